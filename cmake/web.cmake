# The editor for a browser: doflab.js and doflab.wasm, which tools/package/make_site.py makes a site of.
target_sources(doflab_files PRIVATE renderer/base/linux/process.cpp)
target_sources(doflab_app PRIVATE app/cli/edit.cpp app/cli/setup.cpp app/cli/view_call.cpp)  # an address takes the command line's options

add_executable(doflab)
doflab_sources(doflab app/web)
target_link_libraries(doflab PRIVATE doflab_app)
target_link_options(doflab PRIVATE -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker -sMIN_WEBGL_VERSION=2
                    -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB -sINITIAL_HEAP=32MB -sDYNAMIC_EXECUTION=0
                    -sEXPORTED_FUNCTIONS=_main,_free -sEXPORTED_RUNTIME_METHODS=FS,GL,stringToNewUTF8
                    -sFORCE_FILESYSTEM -Wno-version-check)
# Code that no time is spent in is better small.
target_compile_options(doflab_app PRIVATE -Os)
target_compile_options(doflab PRIVATE -Os)
