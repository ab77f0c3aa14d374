find_package(doctest REQUIRED)

add_library(doflab_test_support OBJECT)
doflab_sources(doflab_test_support tests/support)
target_include_directories(doflab_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(doflab_test_support PUBLIC DOFLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(doflab_test_support PUBLIC doflab_files doctest::doctest nlohmann_json::nlohmann_json)

# A doctest program of the tests in the given folders.
function(doflab_tests name)
    add_executable(${name})
    doflab_sources(${name} ${ARGN})
    doflab_precompile(${name} <doctest/doctest.h>)
    target_compile_options(${name} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    target_link_libraries(${name} PRIVATE doflab_test_support)
    add_test(NAME ${name} COMMAND ${name})
endfunction()

doflab_tests(file_tests tests/base tests/image tests/scene)
