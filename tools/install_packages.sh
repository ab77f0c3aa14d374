# Sourced by ./run and .ci/run: Debian's names for what doflab needs, and a function that installs what is missing.

BUILD_PACKAGES=(
    g++ ccache cmake ninja-build pkgconf python3-glad
    libglfw3-dev libimgui-dev libglm-dev libegl-dev libgl-dev libopengl-dev libfontconfig-dev
    libassimp-dev libtinygltf-dev libdraco-dev libmeshoptimizer-dev libstb-dev libwebp-dev libopenexr-dev zlib1g-dev
    libutf8proc-dev libutfcpp-dev libpugixml-dev libmd4c-dev
    libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libmuparser-dev libfmt-dev doctest-dev
    libexif-dev libexpat1-dev libembree-dev libgif-dev libzip-dev libtiff-dev liblcms2-dev
    libegl-mesa0 libglx-mesa0 libgl1-mesa-dri fonts-inter fonts-dejavu-core fonts-droid-fallback
)
TEST_PACKAGES=(xvfb xdotool ffmpeg)

install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is no Debian system, so nothing is installed. doflab needs its equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing: ${missing[*]}" >&2
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    # One unreachable source should not stop an install that the others can serve.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
