find_package(CLI11 REQUIRED)
find_package(glfw3 3.3 REQUIRED)

find_program(GLAD_GENERATOR glad REQUIRED)
set(glad_folder "${CMAKE_BINARY_DIR}/glad")
add_custom_command(OUTPUT "${glad_folder}/src/gl.c" "${glad_folder}/include/glad/gl.h"
                   COMMAND "${GLAD_GENERATOR}" --quiet --api gl:core=4.5 --extensions= --reproducible --out-path "${glad_folder}" c
                   COMMENT "Generating the OpenGL 4.5 loader" VERBATIM)
add_library(glad STATIC "${glad_folder}/src/gl.c")
target_include_directories(glad SYSTEM PUBLIC "${glad_folder}/include")

target_link_libraries(doflab_renderer PRIVATE glad)
target_link_libraries(doflab_window PUBLIC glfw)
doflab_sources(doflab_app app/cli)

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
if(DOFLAB_STANDALONE AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_sources(doflab PRIVATE packaging/older_glibc.c)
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
