# Everything that reads users' files, with no OpenGL: it also builds alone, under sanitizers.
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)

add_library(doflab_files STATIC)
doflab_sources(doflab_files renderer/base renderer/image renderer/scene)
doflab_precompile(doflab_files)
target_link_libraries(doflab_files PUBLIC fmt::fmt glm::glm Threads::Threads PRIVATE PkgConfig::stb)
