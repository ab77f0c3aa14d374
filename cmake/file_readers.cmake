# Everything that reads users' files, with no OpenGL: the fuzzer links it alone.
pkg_check_modules(stb QUIET IMPORTED_TARGET stb)
pkg_check_modules(assimp REQUIRED IMPORTED_TARGET assimp)
pkg_check_modules(openexr REQUIRED IMPORTED_TARGET OpenEXR)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(webp REQUIRED IMPORTED_TARGET libwebp)
pkg_check_modules(exif REQUIRED IMPORTED_TARGET libexif)
pkg_check_modules(expat REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(tiff REQUIRED IMPORTED_TARGET libtiff-4)  # version 4.5 or later
pkg_check_modules(lcms REQUIRED IMPORTED_TARGET lcms2)
find_package(meshoptimizer REQUIRED)
find_package(ZLIB REQUIRED)
find_path(TINYGLTF_FOLDER tiny_gltf.h REQUIRED)
# Debian 13's draco.pc gives relative paths, which CMake refuses.
find_path(DRACO_FOLDER draco/compression/decode.h REQUIRED)
find_library(DRACO_LIBRARY draco REQUIRED)
add_library(doflab_draco INTERFACE)
target_include_directories(doflab_draco SYSTEM INTERFACE "${DRACO_FOLDER}")
target_link_libraries(doflab_draco INTERFACE "${DRACO_LIBRARY}")

# Compiles a header-only library's code, once.
function(doflab_header_library name folder code)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${code}")
    add_library(${name} STATIC "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    target_include_directories(${name} SYSTEM PUBLIC "${folder}")
    target_compile_options(${name} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)
endfunction()

# Debian's libdraco exports another version of tinygltf, whose functions displace those of libtinygltf and corrupt
# memory. Code within the program cannot be displaced.
doflab_header_library(doflab_tinygltf "${TINYGLTF_FOLDER}"
                      "#include <nlohmann/json.hpp>\n#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
target_compile_definitions(doflab_tinygltf PUBLIC TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE
                           TINYGLTF_NO_INCLUDE_STB_IMAGE TINYGLTF_NO_INCLUDE_STB_IMAGE_WRITE TINYGLTF_NO_INCLUDE_JSON)
target_link_libraries(doflab_tinygltf PRIVATE nlohmann_json::nlohmann_json)

if(stb_FOUND)
    add_library(doflab_stb ALIAS PkgConfig::stb)
else()  # vcpkg and the packages have only the headers
    find_path(STB_FOLDER stb_image.h PATH_SUFFIXES stb REQUIRED)
    doflab_header_library(doflab_stb "${STB_FOLDER}" "#define STB_IMAGE_IMPLEMENTATION\n#include <stb_image.h>
#define STB_IMAGE_WRITE_IMPLEMENTATION\n#include <stb_image_write.h>
#define STB_TRUETYPE_IMPLEMENTATION\n#include <stb_truetype.h>\n")
endif()

add_library(doflab_files STATIC)
doflab_sources(doflab_files renderer/base renderer/platform renderer/image renderer/scene)
doflab_precompile(doflab_files)
# stb comes before Draco, which exports a copy of that too.
target_link_libraries(doflab_files
    PUBLIC fmt::fmt glm::glm Threads::Threads
    PUBLIC PkgConfig::openexr  # the tests write layered files with it
    PRIVATE doflab_stb doflab_tinygltf meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json ZLIB::ZLIB
            PkgConfig::assimp doflab_draco PkgConfig::exif PkgConfig::expat PkgConfig::utf8proc PkgConfig::webp
            PkgConfig::zip PkgConfig::tiff PkgConfig::lcms PkgConfig::pugixml ${CMAKE_DL_LIBS})
include("${CMAKE_CURRENT_LIST_DIR}/transcoder.cmake")
file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_PREFIX}/${data_folder}")
target_compile_definitions(doflab_files PRIVATE DOFLAB_DATA_FROM_BIN="${data_from_bin}")

if(BUILD_TESTING)
    add_subdirectory("${PROJECT_SOURCE_DIR}/tests/fuzz")
endif()
