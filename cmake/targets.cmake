find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)

# Compiles are cached by content, outside the checkout, so that a new clone or branch reuses them.
find_program(CCACHE ccache)
if(CCACHE AND NOT MSVC AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime "${CCACHE}")
    add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

# ./run, the packages and the sanitizers' build compile each folder as one file, which is several times faster.
if(CMAKE_UNITY_BUILD)
    add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}=.")  # so that any checkout can use the cache
    add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)  # it takes included files for headers
endif()

if(WIN32)
    set(other_systems "linux|web")
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
elseif(EMSCRIPTEN)
    set(other_systems "linux|windows|desktop")
    add_compile_options(-fwasm-exceptions -msimd128)
    add_link_options(-fwasm-exceptions)
else()
    set(other_systems "windows|web")
endif()
if(DOFLAB_STANDALONE)
    add_link_options(-static-libstdc++ -static-libgcc -Wl,--gc-sections $<$<BOOL:${WIN32}>:-static>
                     # The graphics driver has its own copies of some of these libraries, and must not meet ours.
                     $<$<NOT:$<BOOL:${WIN32}>>:-Wl,--exclude-libs,ALL>)
    add_compile_options("-ffile-prefix-map=${PROJECT_SOURCE_DIR}=." "-ffile-prefix-map=${CMAKE_PREFIX_PATH}=.")
endif()
if(WIN32)
    # As much as Linux gives, which the readers' limits on nesting count on.
    add_link_options($<IF:$<BOOL:${MSVC}>,/STACK:8388608,-Wl$<COMMA>--stack$<COMMA>8388608>)
endif()

# Adds every .cpp file below the given folders to a target, with the project's warnings. Those in a folder named
# linux, windows or web are for that system alone, and desktop for the first two.
function(doflab_sources target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.cpp")
        list(FILTER sources EXCLUDE REGEX "/(${other_systems})/[^/]*$")
        target_sources(${target} PRIVATE ${sources})
        list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")  # tests use the same short names in every file
        foreach(source IN LISTS sources)
            file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${source}")
            cmake_path(GET group PARENT_PATH group)
            string(MAKE_C_IDENTIFIER "${group}" group)
            set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/renderer")
    if(MSVC)
        target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${DOFLAB_WERROR}>:/WX>)
    else()
        # Description structs leave members out on purpose, so that warning is off.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                               $<$<NOT:$<BOOL:${CMAKE_UNITY_BUILD}>>:-Wshadow>
                               $<$<BOOL:${DOFLAB_WERROR}>:-Werror>)
    endif()
endfunction()

# Parses the headers that nearly every file uses once, which halves the build's time.
# A unity build does without: it gains little, and Clang's header holds the checkout's path, which defeats the cache.
function(doflab_precompile target)
    if(CMAKE_UNITY_BUILD)
        return()
    endif()
    target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory> <optional>
                              <string> <variant> <vector> <fmt/format.h> <glm/glm.hpp> ${ARGN})
endfunction()
