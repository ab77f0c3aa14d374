find_package(doctest REQUIRED)

add_library(doflab_test_support OBJECT)
doflab_sources(doflab_test_support tests/support)
target_include_directories(doflab_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
# In one file only, so that the others compile alike in any checkout and can come from the cache.
set_source_files_properties(support/source_folder.cpp PROPERTIES COMPILE_DEFINITIONS DOFLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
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

doflab_tests(renderer_tests tests/gpu_support tests/settings tests/optics tests/metrics tests/rays tests/raster
             tests/techniques tests/input tests/view tests/stored tests/pipeline tests/scoring tests/course tests/glsl
             tests/output)
target_link_libraries(renderer_tests PRIVATE doflab_window glad)
# Beside the program, where they find shaders and assets as it does.
set_target_properties(renderer_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")

doflab_tests(editor_tests tests/gpu_support tests/app/editor)
target_link_libraries(editor_tests PRIVATE doflab_app glad)
set_target_properties(editor_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")

# These start the program from a shell, and Xvfb for its window.
if(NOT WIN32)
    doflab_tests(app_tests tests/gpu_support tests/app/cli tests/app/support tests/app/window)
    pkg_check_modules(webpdemux REQUIRED IMPORTED_TARGET libwebpdemux)
    target_link_libraries(app_tests PRIVATE doflab_app glad PkgConfig::webpdemux)
    set_target_properties(app_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
    add_dependencies(app_tests doflab)
    set_tests_properties(app_tests PROPERTIES COST 1000)  # the longest starts first
endif()
