#!/usr/bin/env bash
# Puts Basis Universal's transcoder, which reads KTX2 textures, where cmake/transcoder.cmake looks for it.
# Only Debian's testing suite has its source. That is 130 MB, nearly all of it sample pictures, which are not kept.
set -euo pipefail
tools=$(dirname "${BASH_SOURCE[0]}")
source "$tools/install_packages.sh"
source "$tools/package/debian_sources.sh"
mkdir -p "$cache"
exec 9>"$cache/transcoder.lock"  # CI builds the site and the program at once
flock 9
[ ! -d "$cache/transcoder" ] || exit 0

install_packages debian-archive-keyring
fetch_upstream testing basis-universal
whole=$cache/sources/testing/basis-universal
find "$whole" -mindepth 1 -maxdepth 1 ! -name transcoder ! -name zstd ! -name LICENSE -exec rm -r {} +
mv "$whole" "$cache/transcoder"
