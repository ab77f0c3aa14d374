#include "scene/imported/prechecks.hpp"

namespace doflab::imported {

std::string prechecked(std::string bytes, const std::string&) {
    return bytes;
}

}  // namespace doflab::imported
