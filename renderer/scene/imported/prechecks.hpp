#pragma once

#include <string>

// assimp trusts the counts and the nesting in a file: it allocates, recurses and reads by them unchecked.
// Each of these returns the file as assimp should get it, or throws for one that is cut off or past a limit.
namespace doflab::imported {

std::string prechecked_dae(std::string bytes);
std::string prechecked_fbx(std::string bytes);
std::string prechecked_ply(std::string bytes);
std::string prechecked_stl(std::string bytes);

}  // namespace doflab::imported
