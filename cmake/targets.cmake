find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)

# Adds every .cpp file below the given folders to a target, with the project's warnings.
function(doflab_sources target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.cpp")
        target_sources(${target} PRIVATE ${sources})
    endforeach()
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/renderer")
    if(MSVC)
        target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${DOFLAB_WERROR}>:/WX>)
    else()
        # Description structs leave members out on purpose, so that warning is off.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                               $<$<BOOL:${DOFLAB_WERROR}>:-Werror>)
    endif()
endfunction()

# Parses the headers that nearly every file uses once, which halves the build's time.
function(doflab_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory> <optional>
                              <string> <variant> <vector> <fmt/format.h> <glm/glm.hpp> ${ARGN})
endfunction()
