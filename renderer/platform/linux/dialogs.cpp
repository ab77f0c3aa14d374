// Linux has no dialogs of its own, but its desktops come with programs that show theirs.
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cctype>
#include <csignal>

#include "base/names.hpp"
#include "platform/piped_program.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {
namespace {

/// "" if there is none.
std::string dialog_program() {
    const bool kde = environment("XDG_CURRENT_DESKTOP").find("KDE") != std::string::npos;
    for (const char* name : {kde ? "kdialog" : "zenity", kde ? "zenity" : "kdialog"}) {
        if (const Path program = find_program(name); !program.empty()) return to_text(program);
    }
    return "";
}

struct Answer {
    int status = -1;
    std::string output;
};

/// With no shell between.
Answer run(std::vector<std::string> words, const std::atomic<bool>& withdrawn) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) return {};
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    pid_t child = 0;
    const bool started = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    Answer answer;
    std::array<char, 4096> block{};
    for (pollfd watched{ends[0], POLLIN, 0}; started && !withdrawn;) {
        if (poll(&watched, 1, 50) <= 0) continue;
        const ssize_t count = read(ends[0], block.data(), block.size());
        if (count <= 0) break;
        answer.output.append(block.data(), count);
    }
    close(ends[0]);
    if (started && withdrawn) kill(child, SIGTERM);
    if (int status = 0; started && waitpid(child, &status, 0) == child && WIFEXITED(status))
        answer.status = WEXITSTATUS(status);
    return answer;
}

/// "*.[oO][bB][jJ]", since the patterns heed letter case.
std::string patterns_for(const std::vector<std::string>& extensions) {
    std::string patterns;
    for (const std::string& extension : extensions) {
        patterns += patterns.empty() ? "*" : " *";
        for (const char letter : extension)
            patterns += letter == '.' ? std::string(".")
                                      : std::string{'[', letter, static_cast<char>(std::toupper(letter)), ']'};
    }
    return patterns.empty() ? "*" : patterns;
}

}  // namespace

bool has_file_dialog() {
    return !dialog_program().empty();
}

std::optional<Path> ask_for_file(const FileQuestion& question, const std::atomic<bool>& withdrawn) {
    const std::string program = dialog_program();
    const std::string start = to_text(question.folder / to_path(question.suggested_name));
    const std::string patterns = patterns_for(question.extensions);
    const std::string filter = join(question.extensions, " ");
    const bool saving = !question.suggested_name.empty();
    std::vector<std::string> words{program, "--title=" + question.title};
    if (program.ends_with("kdialog")) {
        words.insert(words.end(), {saving ? "--getsavefilename" : "--getopenfilename", start, patterns + "|" + filter});
    } else {
        words.insert(words.end(), {"--file-selection", "--filename=" + start});
        if (!filter.empty())
            words.push_back("--file-filter=" + (filter.size() < 40 ? filter : "What doflab opens") + " | " + patterns);
        if (saving) words.insert(words.end(), {"--save", "--confirm-overwrite"});
    }
    Answer answer = run(std::move(words), withdrawn);
    if (withdrawn || answer.status == 1) return Path();
    if (answer.status != 0) return std::nullopt;
    if (answer.output.ends_with('\n')) answer.output.pop_back();
    return to_path(answer.output);
}

void show_last_words(const std::string& message) {
    const std::string program = dialog_program();
    if (program.empty() || standard_error_is_terminal() || !has_display()) return;
    const std::atomic<bool> never = false;
    if (program.ends_with("kdialog")) {
        run({program, "--title=doflab", "--error=" + message}, never);
    } else {
        run({program, "--title=doflab", "--error", "--no-markup", "--text=" + message}, never);
    }
}

}  // namespace doflab::platform
