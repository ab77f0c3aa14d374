# Sourced: builds doflab's libraries, static, for the target `windows`, `linux` or `web`. Each is built once, and cached.

# They are Debian 12's, as in a checkout there. Linux takes Debian 13's GLFW, which serves both X11 and Wayland.
COMPILED_SOURCES=(zlib expat libexif fmtlib muparser utf8proc libwebp giflib meshoptimizer imath openexr draco assimp imgui
    libzip tiff lcms2)
# These have only headers, so the system's own copies serve any target.
HEADER_PACKAGES=(libglm-dev nlohmann-json3-dev libcli11-dev libtomlplusplus-dev libstb-dev libtinygltf-dev libutfcpp-dev)

# Sets `prefix`, `cmake_options` and the compilers.
choose_target() {
    target=$1
    work=$cache/$target
    prefix=$work/prefix
    sources=$cache/sources/bookworm
    tools=
    glfw_suite=trixie
    cmake_options=(-G Ninja -DCMAKE_BUILD_TYPE=Release "-DCMAKE_PREFIX_PATH=$prefix")
    if [ "$target" = windows ]; then
        tools=x86_64-w64-mingw32-
        glfw_suite=bookworm
        cmake_options+=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=x86_64 "-DCMAKE_RC_COMPILER=${tools}windres"
            "-DCMAKE_FIND_ROOT_PATH=$prefix" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY)
    fi
    cc=${tools}gcc${tools:+-posix}
    cxx=${tools}g++${tools:+-posix}
    code_flags=(-O2 -fPIC)
    if [ "$target" = web ]; then
        use_emscripten
        tools=$emscripten/em
        cc=${tools}cc
        cxx=${tools}++
        code_flags=(-Os -fwasm-exceptions)
        cmake_options+=("-DCMAKE_TOOLCHAIN_FILE=$emscripten/cmake/Modules/Platform/Emscripten.cmake"
            "-DCMAKE_FIND_ROOT_PATH=$prefix")
    else
        cmake_options+=("-DCMAKE_C_COMPILER=$cc" "-DCMAKE_CXX_COMPILER=$cxx")
    fi
}

# usage: with_cmake SOURCE_FOLDER OPTION...
with_cmake() {
    local flags="${code_flags[*]} -DNDEBUG -w -ffunction-sections -fdata-sections -ffile-prefix-map=$cache=."
    cmake -S "$1" -B "$work/build" "${cmake_options[@]}" "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_INSTALL_LIBDIR=lib \
        -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF -DCMAKE_{C,CXX}_FLAGS_RELEASE="$flags" "${@:2}"
    cmake --build "$work/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
    cmake --install "$work/build"
}

# usage: describe NAME LINK_FLAGS [COMPILE_FLAGS]
describe() {
    printf 'Name: %s\nDescription: %s\nVersion: 1\nLibs: -L%s %s\nCflags: -I%s %s\n' "$1" "$1" "$prefix/lib" "$2" \
        "$prefix/include" "${3-}" >"$prefix/lib/pkgconfig/$1.pc"
}

# For a library whose own build needs more than it is worth. usage: with_compiler NAME COMPILER ARGUMENT...
with_compiler() {
    (cd "$work/build" && "$2" -c "${code_flags[@]}" -DNDEBUG -w "-ffile-prefix-map=$cache=." "${@:3}" && "${tools}ar" rcs "$prefix/lib/lib$1.a" ./*.o)
}

# usage: header_package CMAKE_NAME HEADERS
header_package() {
    ln -sfn "/usr/include/$2" "$prefix/include/$2"
    mkdir -p "$prefix/lib/cmake/$1"
    printf 'if(NOT TARGET %s)\n  add_library(%s INTERFACE IMPORTED)\n  target_include_directories(%s INTERFACE "%s")\nendif()\n' \
        "$1::$1" "$1::$1" "$1::$1" "$prefix/include" >"$prefix/lib/cmake/$1/$1Config.cmake"
}

build_headers() {
    header_package glm glm
    header_package nlohmann_json nlohmann
    header_package CLI11 CLI
    header_package tomlplusplus toml++
    header_package doctest doctest
    ln -sfn -t "$prefix/include" /usr/include/{stb,tiny_gltf.h,utf8cpp}
}

build_zlib() {
    with_compiler z "$cc" -DHAVE_UNISTD_H "$sources"/zlib/*.c
    cp "$sources"/zlib/{zlib,zconf}.h "$prefix/include"
    describe zlib -lz
}

# Debian's patches break its CMake build.
build_expat() {
    local source=$sources/expat/expat/lib entropy=-DHAVE_GETRANDOM
    [ "$target" != windows ] || entropy=
    [ "$target" != web ] || entropy=-DXML_DEV_URANDOM
    printf '#define BYTEORDER 1234\n#define XML_NS 1\n#define XML_DTD 1\n#define XML_GE 1\n#define XML_CONTEXT_BYTES 1024\n' \
        >"$work/build/expat_config.h"
    with_compiler expat "$cc" -I. -DXML_STATIC $entropy "$source"/xml{parse,role,tok}.c
    cp "$source"/expat{,_external}.h "$prefix/include"
    describe expat -lexpat -DXML_STATIC
}

build_libexif() {
    printf '#define GETTEXT_PACKAGE "libexif"\n#define LOCALEDIR ""\n' >"$work/build/config.h"
    mkdir -p "$prefix/include/libexif"
    echo '#include <stdint.h>' >"$prefix/include/libexif/_stdint.h"
    cp "$sources"/libexif/libexif/*.h "$prefix/include/libexif"
    with_compiler exif "$cc" -I. "-I$sources/libexif" "-I$prefix/include" "$sources"/libexif/libexif/{,*/}*.c
    describe libexif -lexif
}

build_giflib() {
    with_compiler gif "$cc" "$sources"/giflib/{egif_lib,gifalloc,gif_hash,openbsd-reallocarray}.c
    cp "$sources/giflib/gif_lib.h" "$prefix/include"
}

build_utf8proc() {
    with_compiler utf8proc "$cc" -DUTF8PROC_STATIC "$sources/utf8proc/utf8proc.c"
    cp "$sources/utf8proc/utf8proc.h" "$prefix/include"
    describe libutf8proc -lutf8proc -DUTF8PROC_STATIC
}

build_md4c() {
    with_compiler md4c "$cc" "$sources/md4c/src/md4c.c"
    cp "$sources/md4c/src/md4c.h" "$prefix/include"
    describe md4c -lmd4c
}

# assimp compiles its own copy, which is headers only. Another version beside that would clash with it.
build_pugixml() {
    cp "$sources"/assimp/contrib/pugixml/src/* "$prefix/include"
    describe pugixml ""
}

build_fmtlib() { with_cmake "$sources/fmtlib" -DFMT_{DOC,TEST}=OFF; }
build_muparser() { with_cmake "$sources/muparser" -DENABLE_{SAMPLES,OPENMP}=OFF; }
build_meshoptimizer() { with_cmake "$sources/meshoptimizer"; }
build_imath() { with_cmake "$sources/imath"; }
build_glfw3() { with_cmake "$cache/sources/$glfw_suite/glfw3" -DGLFW_BUILD_{EXAMPLES,TESTS,DOCS}=OFF; }

# Its own build spends minutes on trying the compiler, and on files for other processors.
build_libwebp() {
    local source=$sources/libwebp files
    mapfile -t files < <(find "$source"/{sharpyuv,src/{dec,demux,dsp,enc,utils}} -name '*.c' | grep -vE '_(mips|msa)[^/]*$' | sort)
    with_compiler webp "$cc" "-I$source" "${files[@]}"
    mkdir -p "$prefix/include/webp"
    cp "$source"/src/webp/*.h "$prefix/include/webp"
    describe libwebp -lwebp
    describe libwebpdemux -lwebp
}

build_libzip() {
    with_cmake "$sources/libzip" -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF \
        -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA}=OFF
    describe libzip "-lzip -lz"
}

# It keeps LZW, Deflate and PackBits, which need no further library.
build_tiff() {
    with_cmake "$sources/tiff" -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,libdeflate,jbig,jpeg,old-jpeg,lerc,lzma,webp,zstd}=OFF
    describe libtiff-4 "-ltiff -lz"
}

build_lcms2() {
    with_compiler lcms2 "$cc" "-I$sources/lcms2/include" "$sources"/lcms2/src/*.c
    cp "$sources/lcms2/include/lcms2.h" "$prefix/include"
    describe lcms2 -llcms2
}

build_openexr() {
    with_cmake "$sources/openexr" -DOPENEXR_{BUILD_TOOLS,INSTALL_TOOLS,INSTALL_EXAMPLES}=OFF
    describe OpenEXR "-lOpenEXR-3_1 -lIlmThread-3_1 -lIex-3_1 -lImath-3_1 -lz" "-I$prefix/include/OpenEXR -I$prefix/include/Imath"
}

build_draco() {
    # Only the tests encode. Without them, the decoder alone builds in a fraction of the time, as one file.
    if [ "$target" = web ]; then
        cp -a "$sources/draco/src/draco" "$prefix/include"
        printf '#define DRACO_%s_SUPPORTED\n' {POINT_CLOUD,MESH}_COMPRESSION NORMAL_ENCODING {STANDARD,PREDICTIVE}_EDGEBREAKER \
            BACKWARDS_COMPATIBILITY ATTRIBUTE_{INDICES,VALUES}_DEDUPLICATION >"$prefix/include/draco/draco_features.h"
        find "$prefix"/include/draco/{attributes,compression,core,mesh,metadata,point_cloud} -name '*.cc' \
            ! -name '*test*' ! -name '*encoder*' ! -name '*encode.cc' ! -name '*encoding.cc' -printf '#include "%p"\n' | sort >"$work/build/draco.cc"
        with_compiler draco "$cxx" "-I$prefix/include" draco.cc
        mkdir -p "$prefix/lib/cmake/draco"  # assimp asks for this, though only its glTF reader would use it
        echo 'add_library(draco::draco INTERFACE IMPORTED)' >"$prefix/lib/cmake/draco/dracoConfig.cmake"
        return
    fi
    cp -a "$sources/draco" "$work/source"  # its build writes into its sources
    with_cmake "$work/source" -DDRACO_JS_GLUE=OFF
}

# Debian's source lacks its unzip, which zlib's has, and the resource file of its DLL. Only the tests export.
build_assimp() {
    cp -a "$sources/assimp" "$work/source"
    cp -a "$sources/zlib/contrib/minizip" "$work/source/contrib/unzip"
    touch "$work/source/contrib/unzip/crypt.c"
    sed -i '/res\/assimp.rc/d' "$work/source/code/CMakeLists.txt"
    [ "$target" != web ] || local no_export=-DASSIMP_NO_EXPORT=ON
    with_cmake "$work/source" ${no_export-} -DASSIMP_{BUILD_ALL_IMPORTERS_BY_DEFAULT,BUILD_ASSIMP_TOOLS,BUILD_TESTS,BUILD_ZLIB}=OFF \
        -DASSIMP_{BUILD_ALL_EXPORTERS_BY_DEFAULT,WARNINGS_AS_ERRORS,INSTALL_PDB}=OFF -DASSIMP_BUILD_MINIZIP=ON \
        -DASSIMP_BUILD_{OBJ,FBX,COLLADA,PLY,STL}_{IMPORTER,EXPORTER}=ON "-DCMAKE_C_FLAGS=-DNOUNCRYPT -I$prefix/include" \
        "-DCMAKE_CXX_FLAGS=-I$prefix/include -I$prefix/include/utf8cpp -I$prefix/include/stb"
    describe assimp "-lassimp -lz"
}

# Triangles and instances only, with its own threads, and for SSE2: MinGW cannot align AVX's values on the stack.
build_embree() {
    cp -a "$sources/embree" "$work/source"  # its build writes into its sources
    sed -i 's/INCLUDE (msvc)/INCLUDE (gnu)/' "$work/source/CMakeLists.txt"  # it takes MinGW for Visual C++
    sed -i '/embree\.rc/d' "$work/source/kernels/CMakeLists.txt"            # only its DLL needs resources
    touch "$work/source/readme.pdf"                                         # it installs this, which Debian leaves out
    if [ "$target" = web ]; then  # with no threads, and with WebAssembly's own exceptions
        local code_flags=(-O2 -fwasm-exceptions)
        sed -i 's/ -mno-sse4.2//; / -pthread"/d; / -fexceptions"/d' "$work/source/common/cmake/clang.cmake"
        # Two printers that are never used name members that do not exist, which a new Clang refuses.
        sed -i -E 's/return cout << "(QuadraticBezierCurve|Line).*/return cout;/' "$work/source"/kernels/{subdiv/bezier_curve,geometry/pointi}.h
    fi
    with_cmake "$work/source" -DEMBREE_STATIC_LIB=ON -DEMBREE_TASKING_SYSTEM=INTERNAL -DEMBREE_MAX_ISA=SSE2 \
        -DEMBREE_{TUTORIALS,ISPC_SUPPORT,RAY_PACKETS,IGNORE_CMAKE_CXX_FLAGS}=OFF \
        -DEMBREE_GEOMETRY_{QUAD,CURVE,SUBDIVISION,USER,GRID,POINT}=OFF
}

build_imgui() {
    local source=$sources/imgui system_libraries=
    mkdir -p "$prefix/include/imgui/backends"
    cp "$source"/*.h "$prefix/include/imgui"
    cp "$source"/backends/imgui_impl_{glfw,opengl3}.h "$prefix/include/imgui/backends"
    # 1.86 refills its buffers in place, which garbles text on some Intel and NVIDIA drivers (ocornut/imgui 4468, 4832, 5127).
    sed -E 's/glBufferSubData\((GL_[A-Z_]+), 0, (.*)\);/glBufferData(\1, \2, GL_STREAM_DRAW);/' \
        "$source/backends/imgui_impl_opengl3.cpp" >"$work/build/imgui_impl_opengl3.cpp"
    if grep '^ *glBufferSubData' "$work/build/imgui_impl_opengl3.cpp"; then return 1; fi
    [ "$target" != web ] || local api=-DIMGUI_IMPL_OPENGL_ES3
    with_compiler imgui "$cxx" "-I$source" "-I$source/backends" "-I$prefix/include" -DGLFW_INCLUDE_NONE ${api-} \
        "$source"/imgui{,_draw,_tables,_widgets}.cpp "$source/backends/imgui_impl_glfw.cpp" imgui_impl_opengl3.cpp
    [ "$target" != windows ] || system_libraries=-limm32
    describe imgui "-limgui $system_libraries" "-I$prefix/include/imgui"
}

# A checksum of all that says how a library is built. When it changes, that library is built anew.
recipe_of() {
    { declare -f "build_$1" with_cmake with_compiler describe header_package && echo "${cmake_options[*]} ${code_flags[*]}"; } | cksum
}

build_libraries() {
    local name glfw=glfw3
    [ "$target" != web ] || glfw=  # there, app/window/web stands in for it
    fetch_sources bookworm "${COMPILED_SOURCES[@]}"
    fetch_sources "$glfw_suite" $glfw
    fetch_upstream bookworm embree
    fetch_upstream bookworm md4c
    mkdir -p "$prefix"/{include,lib/pkgconfig} "$work/built"
    for name in headers embree md4c $glfw "${COMPILED_SOURCES[@]}" pugixml; do
        [ "$(cat "$work/built/$name" 2>/dev/null)" != "$(recipe_of "$name")" ] || continue
        echo "Building $name for $target; the log is $work/$name.log" >&2
        rm -rf "$work"/{build,source}
        mkdir "$work/build"
        "build_$name" >"$work/$name.log" 2>&1
        recipe_of "$name" >"$work/built/$name"
    done
    rm -rf "$work"/{build,source}
}
