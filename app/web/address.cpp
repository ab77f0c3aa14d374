#include "web/address.hpp"

#include "base/names.hpp"
#include "editor/model/course.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "stored/open.hpp"

namespace doflab::web {
namespace {

/// An address has the editor's options without their hyphens. It may not name a folder of techniques.
std::optional<cli::Option> option_named(cli::EditCall& call, const std::string& name) {
    const std::string typed = name == "scene" ? "INPUT" : (name.size() == 1 ? "-" : "--") + name;
    for (const cli::Option& option : call.options()) {
        if (name != "techniques" && std::ranges::count(split(option.names, ','), typed) > 0) return option;
    }
    return std::nullopt;
}

/// The site's own files lie in the user's data folder, and are named from there.
void find_own_file(std::string& name) {
    std::error_code ignored;
    const Path file = platform::user_data_folder() / to_path(name);
    if (!is_bundled_name(name) && std::filesystem::exists(file, ignored)) name = to_text(file);
}

}  // namespace

Address read_address(const platform::Message& pairs) {
    Address address;
    for (const auto& [name, value] : pairs.get<std::vector<std::pair<std::string, std::string>>>()) {
        if (const std::optional<cli::Option> option = option_named(address.call, name)) {
            if (auto* const* text = std::get_if<std::string*>(&option->value)) **text = value;
            if (auto* const* list = std::get_if<std::vector<std::string>*>(&option->value)) (*list)->push_back(value);
            if (auto* const* flag = std::get_if<bool*>(&option->value)) **flag = value != "false";
        } else if (name == "view") {
            address.view = value;
        } else if (const double step = parse_number(value).value_or(0); name == "step" && step >= 1 && step < 1e6) {
            address.step = static_cast<std::size_t>(step);
        } else if (address.mistake.empty()) {
            address.mistake = fmt::format("{:.40}={:.40}", name, value);
        }
    }
    cli::EditCall& call = address.call;
    if (!call.course.empty()) call.course = to_text(platform::user_data_folder() / to_path(call.course));
    for (std::string* name : {&call.input, &call.lesson, &call.exercise, &call.color, &call.depth, &call.reference})
        find_own_file(*name);
    return address;
}

void open_address(editor::Editor& editor, const Address& address) {
    const cli::EditCall& call = address.call;
    if (address.view.empty() || !call.lesson.empty()) {
        cli::open_first(editor, call);
    } else if (!call.course.empty()) {
        editor::take_course(editor, to_path(call.course));
    }
    if (editor.lesson() && address.step > 1)
        editor::go_to_step(editor, std::min(address.step, editor.lesson()->steps.size()) - 1);
    if (!address.view.empty()) {
        Document view = read_stored_document(parse_toml(address.view, "the link"), editor.catalog.schema(),
                                             platform::user_data_folder());
        if (editor.lesson()) {  // as changes to its step, so that a link that is copied from here carries them too
            editor.session.document = completed(std::move(view), editor.catalog);
        } else {
            editor.open(std::move(view));
        }
    }
    // Course sites add names of their own, so this is no error.
    if (!address.mistake.empty()) editor.notify(fmt::format("In the address, {} is passed over.", address.mistake));
}

}  // namespace doflab::web
