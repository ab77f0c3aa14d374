# Sourced: installs Emscripten from conda-forge into doflab's cache, and puts it to use. Debian 12's is too old.

EMSCRIPTEN_VERSION=4.0.9
BINARYEN_VERSION=121  # that Emscripten comes with 117, which cannot optimise its programs

# usage: from_conda_forge PACKAGE VERSION    It ends up in $cache/PACKAGE-VERSION.
from_conda_forge() {
    local folder=$cache/$1-$2
    [ ! -f "$folder/.complete" ] || return 0
    if ! command -v micromamba >/dev/null; then
        echo "The browser's build takes $1 from conda-forge, and needs micromamba for that." >&2
        echo "Install it (https://mamba.readthedocs.io), and run this again." >&2
        return 1
    fi
    echo "Installing $1 $2" >&2
    rm -rf "$folder"
    micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$1=$2" >&2
    touch "$folder/.complete"
}

# Sets `emscripten`, the folder of emcc.
use_emscripten() {
    local home=$cache/emscripten-$EMSCRIPTEN_VERSION
    from_conda_forge emscripten "$EMSCRIPTEN_VERSION"
    from_conda_forge binaryen "$BINARYEN_VERSION"
    emscripten=$home/lib/emscripten-$EMSCRIPTEN_VERSION
    export EMSDK_PYTHON=$home/bin/python3 EM_BINARYEN_ROOT=$cache/binaryen-$BINARYEN_VERSION
}
