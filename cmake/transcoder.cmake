# Basis Universal's transcoder, for KTX2 textures. Debian has no library of it, so it is compiled here, from the source
# that tools/fetch_transcoder.sh keeps in the cache. Without that source, doflab builds and reads no KTX2.
set(user_cache "$ENV{XDG_CACHE_HOME}")
if(NOT user_cache)
    set(user_cache "$ENV{HOME}/.cache")
endif()
set(DOFLAB_TRANSCODER "${user_cache}/doflab/transcoder" CACHE PATH "A folder with Basis Universal's transcoder/ and zstd/")
file(GLOB transcoder_sources CONFIGURE_DEPENDS "${DOFLAB_TRANSCODER}/transcoder/basisu_transcoder.cpp"
     "${DOFLAB_TRANSCODER}/zstd/zstddeclib.c")
if(NOT transcoder_sources)
    message(STATUS "No transcoder in ${DOFLAB_TRANSCODER}, so KTX2 textures will not be read")
    return()
endif()

add_library(doflab_transcoder STATIC ${transcoder_sources})
set_target_properties(doflab_transcoder PROPERTIES UNITY_BUILD OFF C_VISIBILITY_PRESET hidden)
target_include_directories(doflab_transcoder SYSTEM PUBLIC "${DOFLAB_TRANSCODER}/transcoder")
# Only plain RGBA is wanted of it, which leaves out most of its tables. It does not compile without its newer formats.
foreach(format DXT1 DXT5A BC7 BC7_MODE5 PVRTC1 PVRTC2 ETC2_EAC_A8 ETC2_EAC_RG11 ASTC ATC FXT1)
    target_compile_definitions(doflab_transcoder PUBLIC BASISD_SUPPORT_${format}=0)
endforeach()
target_compile_definitions(doflab_transcoder PRIVATE NDEBUG ZSTDLIB_VISIBLE= ZSTDERRORLIB_VISIBLE= INTERFACE DOFLAB_HAS_TRANSCODER)
if(NOT MSVC)
    target_compile_options(doflab_transcoder PRIVATE -w -Os -fno-strict-aliasing -fno-sanitize=undefined -ffunction-sections
                           "-ffile-prefix-map=${DOFLAB_TRANSCODER}=.")
endif()
target_link_libraries(doflab_files PRIVATE doflab_transcoder)
