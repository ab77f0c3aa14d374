#pragma once

#include <string>

#include "scene/builder.hpp"

// assimp trusts a file's counts and links, so a damaged one can crash it, fill the memory or keep it going for ever.
// It therefore runs in a second copy of this program: a process on a desktop, and a worker in a browser.
namespace doflab::imported {

struct Budget {
    std::uint64_t bytes = 0;
    double seconds = 0;
};

/// Gives what answer_order() gave in the second copy. That is ended if it passes the budget, or on a cancel.
std::string ask_parser(const std::string& order, const Budget& budget, SceneBuilder& builder);
std::string answer_order(std::string_view order);

/// A program that loads models must call serve_as_parser() when this is its one argument.
inline constexpr const char* parser_command = "parse-model";
/// On a desktop the order is a file in the current folder, and `order` is empty.
void serve_as_parser(std::string_view order = {});

}  // namespace doflab::imported
