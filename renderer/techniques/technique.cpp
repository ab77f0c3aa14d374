#include "techniques/technique.hpp"

#include <algorithm>

namespace doflab {

bool Pass::has_history() const {
    return std::ranges::any_of(reads, &Read::last_frame);
}

bool Pass::averages() const {
    return std::ranges::any_of(writes, &BufferDeclaration::averaged);
}

bool Technique::reads(std::string_view buffer) const {
    for (const Pass& pass : passes) {
        const auto names_it = [&](const Read& read) { return std::ranges::count(read.buffers, buffer) > 0; };
        if (std::ranges::any_of(pass.reads, names_it)) return true;
        // From here on, its own buffer hides the frame's.
        if (std::ranges::count(pass.writes, buffer, &BufferDeclaration::name) > 0) return false;
    }
    return false;
}

bool Technique::uses_motion() const {
    return reads("motion") && std::ranges::none_of(passes, &Pass::has_history);
}

const Parameter* Technique::find_parameter(std::string_view name) const {
    const auto found = std::ranges::find(parameters, name, &Parameter::name);
    return found == parameters.end() ? nullptr : &*found;
}

}  // namespace doflab
