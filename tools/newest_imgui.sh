#!/usr/bin/env bash
# Builds doflab with the Dear ImGui of Debian unstable, in build-imgui, and runs the editor's tests on that.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/tools/install_packages.sh"
source "$root/tools/package/debian_sources.sh"
install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" dpkg-dev debian-archive-keyring
fetch_sources sid imgui
imgui=$cache/sources/sid/imgui
build=$root/build-imgui
mkdir -p "$build/imgui"
cd "$build/imgui"
if [ ! -f imgui.pc ]; then
    g++ -c -O1 -w "-I$imgui" "$imgui"/imgui{,_draw,_tables,_widgets}.cpp "$imgui"/backends/imgui_impl_{glfw,opengl3}.cpp
    ar rcs libnewimgui.a ./*.o
    printf 'Name: imgui\nDescription: imgui\nVersion: 1\nLibs: -L%s -lnewimgui -lX11\nCflags: -I%s\n' "$PWD" "$imgui" >imgui.pc
fi
grep 'define IMGUI_VERSION ' "$imgui/imgui.h"
PKG_CONFIG_PATH=$PWD cmake -S "$root" -B "$build" -G Ninja -DDOFLAB_WERROR=ON "-DIMGUI_BACKENDS_FOLDER=$imgui/backends" >/dev/null
cmake --build "$build" --target app_tests editor_tests
"$build/editor_tests"
"$build/app_tests" --source-file='*window*'
