#!/usr/bin/env bash
# Makes a package in dist/. ./run package calls it.
#
# usage: make.sh deb|linux|windows|web|npm|godot [test]
#   test   also build the tests for linux or windows, and run them; Windows' run under Wine
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/tools/install_packages.sh"
source "$root/tools/package/debian_sources.sh"
source "$root/tools/package/emscripten.sh"
source "$root/tools/package/libraries.sh"
version=$(sed -n 's/^project(doflab VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")
kind=${1-}
testing=$([ "${2-}" = test ] && echo ON || echo OFF)
build=$root/build-$kind
dist=$root/dist
name=doflab-$version-$kind
FONT_PACKAGES=(fonts-inter fonts-dejavu-core fonts-droid-fallback)
OLDEST_GLIBC=2.35  # Ubuntu 22.04's

make_deb() {
    install_packages dpkg-dev file
    "$root/tools/fetch_transcoder.sh"
    "$root/run" build
    cpack --config "$root/build/CPackConfig.cmake" -B "$build" >&2
    mkdir -p "$dist"
    cp "$build/doflab_$version"_*.deb "$dist"
    ls "$dist/doflab_$version"_*.deb
}

# usage: add_licences FOLDER PACKAGE...    The packages are those of the compiler's own libraries.
add_licences() {
    local library
    mkdir -p "$1/common"
    for library in "${COMPILED_SOURCES[@]}"; do cp "$sources/$library/debian/copyright" "$1/$library.txt"; done
    cp "$sources/embree/LICENSE.txt" "$1/embree.txt"
    cp "$sources/md4c/LICENSE.md" "$1/md4c.txt"
    cp "$cache/transcoder/LICENSE" "$1/basis-universal.txt"
    cp "$cache/transcoder/zstd/LICENSE" "$1/zstd.txt"
    [ "$kind" = web ] || cp "$cache/sources/$glfw_suite/glfw3/debian/copyright" "$1/glfw3.txt"
    for library in "${HEADER_PACKAGES[@]}" "${FONT_PACKAGES[@]}" python3-glad "${@:2}"; do
        cp "/usr/share/doc/$library/copyright" "$1/${library%-dev}.txt"
    done
    # Debian's notices refer to these by name.
    cp /usr/share/common-licenses/{Apache-2.0,GPL-3,LGPL-2.1} "$1/common"
    cat >"$1/README.txt" <<TEXT
doflab contains these libraries and fonts. The libraries were built from Debian's source packages, which are in
Debian's archive. libexif is under the LGPL: to link doflab with another version of it, use \`./run package\` in doflab's
source, which is under the MIT licence.

$(for library in "${COMPILED_SOURCES[@]}"; do sed -n '1s/).*/)/p' "$sources/$library/debian/changelog"; done)
TEXT
}

# usage: build_program CMAKE_OPTION...
build_program() {
    install_packages dpkg-dev debian-archive-keyring "${HEADER_PACKAGES[@]}" "${FONT_PACKAGES[@]}"
    "$root/tools/fetch_transcoder.sh"
    choose_target "$kind"
    build_libraries
    # CMake would go on using libraries that it had found in an earlier place.
    grep -qsF "=$prefix" "$build/CMakeCache.txt" || rm -rf "$build"
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig cmake -S "$root" -B "$build" "${cmake_options[@]}" -DCMAKE_UNITY_BUILD=ON \
        "-DBUILD_TESTING=$testing" "$@" >&2
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" >&2
}

# Leaves the program and all that it needs in $build/$name.
make_tree() {
    build_program -DDOFLAB_STANDALONE=ON "$@"
    rm -rf "${build:?}/$name"
    cmake --install "$build" --prefix "$build/$name" --strip >/dev/null
    mkdir -p "$dist"
}

# usage: check_glibc PROGRAM
check_glibc() {
    local newest
    newest=$({ echo "GLIBC_$OLDEST_GLIBC" && objdump -p "$1" | grep -o 'GLIBC_[0-9A-Z_.]*'; } | sort -V | tail -n 1)
    [ "$newest" != "GLIBC_$OLDEST_GLIBC" ] || return 0
    echo "$1 needs $newest, and must run on glibc $OLDEST_GLIBC. Build it on Debian 12, or add these to packaging/older_glibc.c:" >&2
    objdump -T "$1" | grep -F "$newest" >&2
    return 1
}

make_linux() {
    install_packages xorg-dev libwayland-dev libxkbcommon-dev
    make_tree
    check_glibc "$build/$name/bin/doflab"
    add_licences "$build/$name/share/doc/doflab/licences" libstdc++6
    ln -s bin/doflab "$build/$name/doflab"
    [ "$testing" = OFF ] || ctest --test-dir "$build" --output-on-failure >&2
    tar -czf "$dist/$name.tar.gz" --owner=0 --group=0 -C "$build" "$name"
    echo "$dist/$name.tar.gz"
}

make_windows() {
    install_packages g++-mingw-w64-x86-64-posix nsis zip
    make_tree -DCMAKE_CROSSCOMPILING_EMULATOR=wine
    add_licences "$build/$name/licences" gcc-mingw-w64-base mingw-w64-common
    if [ "$testing" = ON ]; then
        install_packages wine wine64 xvfb xauth
        WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8 DOFLAB_DATA=Z:$build/$name/share/doflab \
            xvfb-run -a ctest --test-dir "$build" --output-on-failure >&2
    fi
    rm -f "$dist/$name.zip"
    (cd "$build" && zip -qr "$dist/$name.zip" "$name")
    # The uninstaller removes what was installed and nothing else, wherever that was put.
    (cd "$build/$name" && find . -type f -printf 'Delete "$INSTDIR\\%P"\n' && find . -mindepth 1 -depth -type d -printf 'RMDir "$INSTDIR\\%P"\n') |
        tr / '\\' >"$build/remove.nsh"
    makensis -V2 "-DVERSION=$version" "-DTREE=$build/$name" "-DREMOVE=$build/remove.nsh" "-DOUTPUT=$dist/$name-setup.exe" \
        "$root/packaging/installer.nsi" >&2
    ls "$dist/$name.zip" "$dist/$name-setup.exe"
}

# usage: export_layered KIND FOLDER    With a plain lens, and nothing of the user's own techniques.
export_layered() {
    "$root/run" build
    rm -rf "$2"
    mkdir -p "$dist"
    XDG_DATA_HOME=$2.none "$root/build/doflab" export test_chart -t layered --to "$1" -o "$2" "${@:3}" \
        --set lens.focus=2 --set lens.fstop=1.4 --set lens.blades=0 >&2
}

make_npm() {
    export_layered three "$root/build-npm/package"
    tar -czf "$dist/doflab-layered.tgz" --owner=0 --group=0 --exclude='.*' -C "$root/build-npm" package
    echo "$dist/doflab-layered.tgz"
}

# One folder with the addon and a demo in it, as Godot's Asset Library has them.
make_godot() {
    install_packages zip
    export_layered godot "$root/build-godot/doflab-layered"
    cp -r "$root/packaging/godot_demo/." "$root/build-godot/doflab-layered"
    rm -f "$dist/doflab-layered-godot.zip"
    (cd "$root/build-godot" && zip -qr "$dist/doflab-layered-godot.zip" doflab-layered -x '*/.*')
    echo "$dist/doflab-layered-godot.zip"
}

make_web() {
    build_program -DBUILD_TESTING=OFF "-DDOFLAB_WERROR=${DOFLAB_WERROR-OFF}"
    /usr/bin/python3 -B "$root/tools/package/make_site.py" "$build" "$dist/web"
    make_npm >/dev/null
    make_godot >/dev/null
    cp "$dist/doflab-layered.tgz" "$dist/doflab-layered-godot.zip" "$dist/web"
    add_licences "$dist/web/licences"
    cp "$emscripten/LICENSE" "$dist/web/licences/emscripten.txt"
    cp "$emscripten/system/lib/libc/musl/COPYRIGHT" "$dist/web/licences/musl.txt"
    cp "$root/LICENSE" "$dist/web/licences/doflab.txt"
    echo "$dist/web/index.html"
}

case $kind in
    deb | linux | windows | web | npm | godot) "make_$kind" ;;
    *)
        echo "usage: ./run package deb|linux|windows|web|npm|godot [test]" >&2
        exit 2
        ;;
esac
