find_package(CLI11 REQUIRED)
find_package(embree REQUIRED)  # version 3 or 4
find_package(GIF 5 REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(muparser REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(imgui IMPORTED_TARGET imgui)
if(imgui_FOUND)
    set(imgui_library PkgConfig::imgui)
else()  # vcpkg's
    find_package(imgui CONFIG REQUIRED)
    set(imgui_library imgui::imgui)
endif()
find_path(IMGUI_BACKENDS_FOLDER imgui_impl_glfw.h PATH_SUFFIXES imgui/backends REQUIRED)

find_program(GLAD_GENERATOR glad REQUIRED)
set(glad_folder "${CMAKE_BINARY_DIR}/glad")
add_custom_command(OUTPUT "${glad_folder}/src/gl.c" "${glad_folder}/include/glad/gl.h"
                   COMMAND "${GLAD_GENERATOR}" --quiet --api gl:core=4.5 --extensions= --reproducible --out-path "${glad_folder}" c
                   COMMENT "Generating the OpenGL 4.5 loader" VERBATIM)
add_library(glad STATIC "${glad_folder}/src/gl.c")
target_include_directories(glad SYSTEM PUBLIC "${glad_folder}/include")

add_library(doflab_renderer STATIC)
doflab_sources(doflab_renderer renderer/platform renderer/optics renderer/settings renderer/gl renderer/metrics
               renderer/survey renderer/light renderer/raster renderer/post renderer/lab renderer/film renderer/report)
doflab_precompile(doflab_renderer <future> <glad/gl.h>)
file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_PREFIX}/${data_folder}")
target_compile_definitions(doflab_renderer PRIVATE DOFLAB_DATA_FROM_BIN="${data_from_bin}"
                           PUBLIC DOFLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(doflab_renderer PUBLIC doflab_files glad nlohmann_json::nlohmann_json doflab_stb
                      PRIVATE embree GIF::GIF muparser::muparser tomlplusplus::tomlplusplus)
target_link_libraries(doflab_renderer PRIVATE ${CMAKE_DL_LIBS})
if(NOT MSVC)
    # Vectorised, the metrics' filters are several times faster.
    set_source_files_properties(renderer/metrics/plane.cpp PROPERTIES COMPILE_OPTIONS -ftree-vectorize SKIP_PRECOMPILE_HEADERS ON)
endif()

add_library(doflab_window STATIC)
doflab_sources(doflab_window app/window)
target_include_directories(doflab_window PUBLIC app)
target_compile_definitions(doflab_window PUBLIC GLFW_INCLUDE_NONE)
target_link_libraries(doflab_window PUBLIC doflab_renderer glfw)

add_library(doflab_app STATIC)
doflab_sources(doflab_app app/cli app/editor)
doflab_precompile(doflab_app <future> <glad/gl.h> <imgui.h>)
target_include_directories(doflab_app SYSTEM PRIVATE "${IMGUI_BACKENDS_FOLDER}")
target_link_libraries(doflab_app PUBLIC ${imgui_library} doflab_window ${CMAKE_DL_LIBS})

add_executable(doflab WIN32 app/main.cpp)
doflab_sources(doflab)
if(WIN32)
    configure_file(packaging/doflab.rc.in doflab.rc)
    target_sources(doflab PRIVATE "${CMAKE_BINARY_DIR}/doflab.rc")
    target_link_options(doflab PRIVATE $<$<BOOL:${MSVC}>:/ENTRY:mainCRTStartup /MANIFEST:NO>)
    add_executable(doflab_console)
    doflab_sources(doflab_console app/windows)
    set_target_properties(doflab_console PROPERTIES OUTPUT_NAME doflab SUFFIX .com ARCHIVE_OUTPUT_NAME doflab_console
                          PDB_NAME doflab_console RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
    add_dependencies(doflab doflab_console)
endif()
target_link_libraries(doflab PRIVATE doflab_app CLI11::CLI11)
if(NOT MSVC)
    # No time is spent in the program's own code, and this halves what it takes to compile.
    target_compile_options(doflab_app PRIVATE $<$<CONFIG:Release>:-Og>)
    target_compile_options(doflab PRIVATE -O0)
endif()
set_target_properties(doflab PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
# Tells a program in the build tree where its shaders and assets are. It is never installed.
file(GENERATE OUTPUT "$<TARGET_FILE_DIR:doflab>/doflab-source-folder.txt" CONTENT "${PROJECT_SOURCE_DIR}\n")
