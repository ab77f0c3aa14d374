find_package(embree REQUIRED)  # version 3 or 4
find_package(GIF 5 REQUIRED)
find_package(muparser REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(md4c REQUIRED IMPORTED_TARGET md4c)
pkg_check_modules(imgui IMPORTED_TARGET imgui)
if(imgui_FOUND)
    set(imgui_library PkgConfig::imgui)
else()  # vcpkg's
    find_package(imgui CONFIG REQUIRED)
    set(imgui_library imgui::imgui)
endif()
find_path(IMGUI_BACKENDS_FOLDER imgui_impl_glfw.h PATH_SUFFIXES imgui/backends REQUIRED)

add_library(doflab_renderer STATIC)
doflab_sources(doflab_renderer renderer/optics renderer/settings renderer/gl renderer/metrics
               renderer/rays renderer/viewfinder renderer/light renderer/raster renderer/techniques renderer/input
               renderer/view renderer/stored renderer/pipeline renderer/scoring renderer/course renderer/glsl renderer/output)
doflab_precompile(doflab_renderer <future>)
target_compile_definitions(doflab_renderer PUBLIC DOFLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(doflab_renderer PUBLIC doflab_files nlohmann_json::nlohmann_json doflab_stb
                      PRIVATE embree GIF::GIF PkgConfig::md4c muparser::muparser tomlplusplus::tomlplusplus)
if(NOT MSVC)
    # Vectorised, the metrics' filters are several times faster.
    set_source_files_properties(renderer/metrics/plane.cpp PROPERTIES COMPILE_OPTIONS -ftree-vectorize SKIP_PRECOMPILE_HEADERS ON)
endif()

add_library(doflab_window STATIC)
doflab_sources(doflab_window app/window)
target_include_directories(doflab_window PUBLIC app)
target_compile_definitions(doflab_window PUBLIC GLFW_INCLUDE_NONE)
target_link_libraries(doflab_window PUBLIC doflab_renderer)

add_library(doflab_app STATIC)
doflab_sources(doflab_app app/editor)
doflab_precompile(doflab_app <future> <imgui.h>)
target_include_directories(doflab_app SYSTEM PRIVATE "${IMGUI_BACKENDS_FOLDER}")
target_link_libraries(doflab_app PUBLIC ${imgui_library} doflab_window ${CMAKE_DL_LIBS})
