#pragma once

#include <string>
#include <string_view>

// assimp trusts the counts and the nesting in a file: it allocates, recurses or reads by them unchecked.
namespace doflab::imported {

/// The file as assimp should get it, text decoded. Throws for one that is cut off or past a limit.
std::string prechecked(std::string bytes, const std::string& extension);

}  // namespace doflab::imported
