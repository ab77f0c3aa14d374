#include <CLI/CLI.hpp>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/outputs.hpp"
#include "cli/command.hpp"
#include "cli/marking_desk.hpp"
#include "input/input.hpp"
#include "platform/platform.hpp"
#include "scene/imported/apart.hpp"

namespace {

using namespace doflab;

std::vector<cli::Command> commands() {
    using namespace cli;
    return {render_command(),
            compare_command(),
            film_command(),
            handout_command(),
            course_command(),
            site_command(),
            export_command(),
            sweep_command(),
            faults_command(),
            exercise_command(),
            grade_command(),
            bench_command(),
            diff_command(),
            info_command(),
            check_command(),
            list_command(),
            {worker_command, "", {}, mark_at_desk},
            {imported::parser_command, "", {}, [] { imported::serve_as_parser(); }}};
}

void declare_option(CLI::App& command, const cli::Option& option) {
    const auto declare = [&]<typename Value>(Value* value) {
        if constexpr (std::is_same_v<Value, bool>) {
            return command.add_flag(option.names, *value, option.help);
        } else {
            return command.add_option(option.names, *value, option.help)->allow_extra_args(false);
        }
    };
    CLI::Option& declared = *std::visit(declare, option.value);
    declared.required(option.is_required);
    if (option.limits) declared.check(CLI::Range(option.limits->low, option.limits->high).description(""));
    if (*option.value_name != '\0') declared.type_name(option.value_name);
}

/// A first word that is no file or scene but nearly a command was meant as one.
void refuse_misspelt_command(const CLI::App& app, const std::string& word, std::size_t argument_count) {
    std::error_code ignored;
    if (word.empty() || word.find_first_of("-./\\_") != std::string::npos ||
        std::filesystem::exists(to_path(word), ignored))
        return;
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    const std::string nearest = nearest_name(word, names);
    const bool alike = lower_case(word).starts_with(nearest.substr(0, 2));
    if (nearest != word && (alike || argument_count > 2) &&
        std::ranges::count(bundled_scenes(), lower_case(word)) == 0) {
        fail<UsageError>("there is no command or scene {}. Did you mean {}?", word, nearest);
    }
}

/// Names the nearest option for each that the command does not have.
void refuse_extras(const CLI::App& command) {
    for (const std::string& extra : command.remaining()) {
        if (!extra.starts_with('-')) fail<UsageError>("{} was not expected: there is room for one input only", extra);
        std::vector<std::string> names;
        for (const CLI::Option* option : command.get_options()) {
            for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
        }
        if (extra != "--")
            fail<UsageError>("{} has no option {}. Did you mean {}?", command.get_name(), extra,
                             nearest_name(extra, names));
    }
}

int run(const std::vector<std::string>& arguments, bool& is_editor) {
    const cli::Command editor = cli::edit_command();
    CLI::App app(editor.help, editor.name);
    app.set_version_flag("--version", "doflab " DOFLAB_VERSION);
    app.require_subcommand(0, 1)->allow_extras();
    app.allow_windows_style_options(false);  // which would take /models/a.glb for one
    for (const cli::Option& option : editor.options) declare_option(app, option);
    const std::vector<cli::Command> named = commands();
    const cli::Command* command = &editor;
    for (const cli::Command& one : named) {
        CLI::App& declared = *app.add_subcommand(one.name, one.help)->callback([&command, &one] { command = &one; });
        if (*one.help == '\0') declared.group("");
        for (const cli::Option& option : one.options) declare_option(declared, option);
    }
    if (arguments.size() > 1) refuse_misspelt_command(app, arguments[1], arguments.size());
    try {
        app.parse(std::vector(arguments.rbegin(), arguments.rend() - 1));  // CLI11 takes them last first
    } catch (const CLI::Success& help_or_version) {
        std::ostringstream text;
        app.exit(help_or_version, text);
        platform::print(stdout, text.str());
        return 0;
    } catch (const CLI::ParseError& error) {
        fail<UsageError>("{}. See doflab --help", error.what());
    }
    refuse_extras(app);
    for (const CLI::App* chosen : app.get_subcommands()) refuse_extras(*chosen);
    is_editor = command == &editor;
    // Options before a command's name would be the editor's, and so do nothing.
    if (!is_editor && !app.parse_order().empty())
        fail<UsageError>("{} must come first, before its input and options", command->name);
    command->run();
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        fail("the results could not be written to standard output");
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    int status = 1;
    std::string failure;
    bool is_editor = false;
    try {
        status = run(platform::start_program(argc, argv), is_editor);
    } catch (const UsageError& error) {
        failure = error.what();
        status = 2;
    } catch (const NotOursToReplace& error) {
        failure = fmt::format("{}, or add --overwrite", error.what());
    } catch (const std::bad_alloc&) {
        failure = "the machine ran out of memory; try a smaller frame or scene";
    } catch (const std::exception& error) {
        failure = error.what();
    }
    if (!failure.empty()) platform::print(stderr, fmt::format("doflab: {}\n", failure));
    if (status == 1 && is_editor) platform::show_last_words(failure);
    // Cancelled background work may still be running, so static objects must not be destroyed under it.
    std::fflush(nullptr);
    std::_Exit(status);
}
