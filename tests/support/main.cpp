#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdlib>

#include "scene/imported/apart.hpp"

int main(int argc, char** argv) {
    if (argc != 2 || argv[1] != std::string_view(doflab::imported::parser_command))
        return doctest::Context(argc, argv).run();
    doflab::imported::serve_as_parser();
    std::_Exit(0);
}
