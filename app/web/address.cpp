#include "web/address.hpp"

#include "base/names.hpp"
#include "cli/edit.hpp"
#include "editor/model/course.hpp"
#include "platform/platform.hpp"
#include "stored/open.hpp"

namespace doflab::web {
namespace {

using cli::Call;

const std::map<std::string, std::string Call::*> options{{"scene", &Call::input},
                                                         {"t", &Call::technique},
                                                         {"technique", &Call::technique},
                                                         {"size", &Call::size},
                                                         {"lesson", &Call::lesson},
                                                         {"exercise", &Call::exercise},
                                                         {"color", &Call::color},
                                                         {"depth", &Call::depth},
                                                         {"depth-range", &Call::depth_range},
                                                         {"depth-encoding", &Call::depth_encoding},
                                                         {"depth-unit", &Call::depth_unit},
                                                         {"depth-in", &Call::depth_in},
                                                         {"reference", &Call::reference}};
const std::map<std::string, std::vector<std::string> Call::*> repeatable{
    {"set", &Call::sets}, {"preset", &Call::presets}, {"caption", &Call::captions}};
const std::map<std::string, bool Call::*> flags{{"present", &Call::present}, {"depth-flip", &Call::depth_flip}};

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
        if (options.contains(name)) {
            address.call.*options.at(name) = value;
        } else if (repeatable.contains(name)) {
            (address.call.*repeatable.at(name)).push_back(value);
        } else if (flags.contains(name)) {
            address.call.*flags.at(name) = value != "false";
        } else if (name == "view") {
            address.view = value;
        } else if (const double step = parse_number(value).value_or(0); name == "step" && step >= 1 && step < 1e6) {
            address.step = static_cast<std::size_t>(step);
        } else if (address.mistake.empty()) {
            address.mistake = fmt::format("{:.40}={:.40}", name, value);
        }
    }
    Call& call = address.call;
    for (std::string* name : {&call.input, &call.lesson, &call.exercise, &call.color, &call.depth, &call.reference})
        find_own_file(*name);
    return address;
}

void open_address(editor::Editor& editor, const Address& address) {
    if (address.view.empty()) {
        cli::open_first(editor, address.call);
    } else {
        editor.open(read_stored_document(parse_toml(address.view, "the link"), editor.catalog.schema(),
                                                    platform::user_data_folder()));
    }
    if (editor.lesson() && address.step > 1)
        editor::go_to_step(editor, std::min(address.step, editor.lesson()->steps.size()) - 1);
    // Course sites add names of their own, so this is no error.
    if (!address.mistake.empty()) editor.notify(fmt::format("In the address, {} is passed over.", address.mistake));
}

}  // namespace doflab::web
