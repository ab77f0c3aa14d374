# Sourced: fetches Debian's source packages into doflab's cache, and leaves the system's apt alone.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/doflab

# apt-get with a private list of one suite's sources, on the mirror that this system uses.
source_apt() {
    local state=$cache/apt/$1
    apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state/cache" -o Debug::NoLocking=1 \
        -o APT::Sandbox::User="$(id -un)" -o APT::Update::Error-Mode=any "${@:2}"
}

list_sources() {
    local state=$cache/apt/$1 mirror=${DOFLAB_DEBIAN_MIRROR-}
    # shellcheck disable=SC2016
    [ -n "$mirror" ] || mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    if [ -z "$mirror" ]; then
        echo "apt knows no Debian mirror. Run apt-get update, or name one in DOFLAB_DEBIAN_MIRROR." >&2
        return 1
    fi
    mkdir -p "$state/lists/partial" "$state/cache"
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main" >"$state/sources.list"
    source_apt "$1" update
}

# usage: fetch_sources SUITE PACKAGE...    Each ends up, with Debian's patches, in $cache/sources/SUITE/PACKAGE.
fetch_sources() {
    local suite=$1 folder=$cache/sources/$1 package listed=
    for package in "${@:2}"; do
        [ ! -d "$folder/$package" ] || continue
        [ -n "$listed" ] || list_sources "$suite"
        listed=yes
        echo "Fetching $package" >&2
        rm -rf "$folder/.partial"
        mkdir -p "$folder/.partial"
        (cd "$folder/.partial" && source_apt "$suite" source --only-source --download-only "$package" >/dev/null &&
            dpkg-source --no-check -x ./*.dsc unpacked >/dev/null)
        mv "$folder/.partial/unpacked" "$folder/$package"
        rm -rf "$folder/.partial"
    done
}

# usage: fetch_upstream SUITE PACKAGE    The same, for one that needs none of Debian's patches.
fetch_upstream() {
    local folder=$cache/sources/$1
    [ ! -d "$folder/$2" ] || return 0
    list_sources "$1"
    echo "Fetching $2" >&2
    rm -rf "$folder/.partial"
    mkdir -p "$folder/.partial/unpacked"
    (cd "$folder/.partial" && source_apt "$1" source --only-source --download-only --tar-only "$2" >/dev/null &&
        tar -xf ./*.orig.tar.* -C unpacked --strip-components=1)
    mv "$folder/.partial/unpacked" "$folder/$2"
    rm -rf "$folder/.partial"
}
