#include "techniques/technique.hpp"

#include <algorithm>

namespace doflab {

bool Pass::has_history() const {
    return std::ranges::any_of(reads, &Read::last_frame);
}

bool Pass::averages() const {
    return std::ranges::any_of(writes, &BufferDeclaration::averaged);
}

const Parameter* Technique::find_parameter(std::string_view name) const {
    const auto found = std::ranges::find(parameters, name, &Parameter::name);
    return found == parameters.end() ? nullptr : &*found;
}

}  // namespace doflab
