#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "settings/schema.hpp"

// A command's options are data, so that the command line and a web page's address can both fill them in.
namespace doflab::cli {

struct Option {
    const char* names;  // "-o,--output"; or "INPUT" for one that is told by its place
    std::variant<std::string*, std::vector<std::string>*, bool*, int*, double*> value;
    const char* value_name;  // in the help
    const char* help;
    bool is_required = false;
    std::optional<Interval> limits;
};
using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// What every command is given. Each adds its own members, and lists them in `Options options()`.
struct Call {
    bool json = false;

    Option json_option() { return {"--json", &json, "", "Results as JSON on standard output"}; }
};

/// For a command that writes a folder.
inline Option overwrite_option(bool& overwrite) {
    return {"--overwrite", &overwrite, "",
            "In the output folder, also replace files that are yours, or that you changed"};
}

struct Command {
    const char* name;
    const char* help;  // "" hides it
    Options options;
    /// Once the options have been filled in. It prints its results, and throws an Error or UsageError on failure.
    std::function<void()> run;
};

template <typename OwnCall>
Command command_of(const char* name, const char* help, void (*run)(const OwnCall&)) {
    const auto call = std::make_shared<OwnCall>();
    return {name, help, call->options() + Options{call->json_option()}, [call, run] { run(*call); }};
}

/// What runs when no command is named.
Command edit_command();
// Each of these is in the file of its name.
Command render_command();
Command compare_command();
Command film_command();
Command handout_command();
Command course_command();
Command site_command();
Command export_command();
Command sweep_command();
Command faults_command();
Command exercise_command();
Command grade_command();
Command bench_command();
Command diff_command();
Command info_command();
Command check_command();
Command list_command();

}  // namespace doflab::cli
