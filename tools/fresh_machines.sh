#!/usr/bin/env bash
# Tries the committed doflab in clean Debian roots. Run it as root; it needs the network and about 3 GB a root.
#
# usage: tools/fresh_machines.sh FOLDER [bookworm] [trixie] [deb] [linux] [gradescope]
#   bookworm, trixie   clone, then run the README's two commands, with warnings as errors
#   deb                install dist/'s .deb in a clean root of this system's release, and render
#   linux              unpack dist/'s archive in clean roots of both releases that have only Mesa and an X server;
#                      check, render, and open the editor
#   gradescope         make an autograder with dist/'s archive, and run its two scripts within Gradescope's memory
# A root that FOLDER already has is used again; only its clone is made anew.
set -euo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=tools/install_packages.sh
source "$source_folder/tools/install_packages.sh"
folder=$(realpath -m "${1:?usage: tools/fresh_machines.sh FOLDER [bookworm] [trixie] [deb] [linux] [gradescope]}")
shift
[ $# -gt 0 ] || set -- bookworm trixie deb linux gradescope
install_packages debootstrap debian-archive-keyring

make_root() {
    [ ! -f "$1/etc/debian_version" ] || return 0
    mkdir -p "$1"
    debootstrap --variant=minbase "$2" "$1" >"$1.log"
}

# Runs the script on standard input in a root. Its mounts are private, so they end with it.
inside() {
    cat >"$1/script.sh"
    unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount -t tmpfs tmpfs "$0/dev/shm"
        exec chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 bash -eux /script.sh' "$1" </dev/null
}

from_source() {
    local root=$folder/$1
    make_root "$root" "$1"
    rm -rf "$root/doflab.git" "$root/root/doflab"
    git clone --quiet --bare --single-branch "$source_folder" "$root/doflab.git"
    inside "$root" <<'SCRIPT'
apt-get install -y -qq --no-install-recommends git >/dev/null
git clone --quiet file:///doflab.git ~/doflab
cd ~/doflab
export CXXFLAGS=-Werror
./run --version
./run test
SCRIPT
}

from_package() {
    local root=$folder/deb
    make_root "$root" "$(. /etc/os-release && echo "$VERSION_CODENAME")"
    cp "$source_folder"/dist/doflab_*.deb "$root/doflab.deb"
    inside "$root" <<'SCRIPT'
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends /doflab.deb >/dev/null
cd
doflab render night_market -t catlike -o market.png
doflab compare chess -t catlike --size 320x180 --set reference.samples=16 -o report
test -s market.png -a -s report/sheet.png
SCRIPT
}

from_archive() {
    local root=$folder/linux-$1
    make_root "$root" "$1"
    cp "$source_folder"/dist/doflab-*-linux.tar.gz "$root/doflab.tar.gz"
    inside "$root" <<'SCRIPT'
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends libegl1 libgl1 libgl1-mesa-dri xvfb xauth >/dev/null
cd
tar -xf /doflab.tar.gz
doflab=$(echo ./doflab-*-linux/doflab)
ldd "$doflab"
"$doflab" check
"$doflab" render night_market -t layered -o market.png
"$doflab" compare chess -t catlike --size 320x180 --set reference.samples=16 -o report
DOFLAB_FRAME_LOG=frames xvfb-run -a timeout 20 "$doflab" test_chart || test $? = 124
grep -q idle frames
SCRIPT
}

from_autograder() {
    local root=$folder/gradescope
    install_packages unzip
    make_root "$root" bookworm
    rm -rf "$root/autograder"
    mkdir -p "$root"/autograder/{source,submission,results}
    "$source_folder/run" exercise gather,box_blur --gradescope "$source_folder"/dist/doflab-*-linux.tar.gz -o "$root/autograder.zip"
    unzip -q "$root/autograder.zip" -d "$root/autograder/source"
    cp "$source_folder/assets/exercises/gather/solution.frag" "$root/autograder/submission/gather.frag"
    cp "$source_folder/assets/exercises/box_blur/starter.frag" "$root/autograder/submission/box_blur.frag"
    inside "$root" <<'SCRIPT'
cd /autograder
DEBIAN_FRONTEND=noninteractive source/setup.sh >/dev/null
apt-get install -y -qq time >/dev/null
/usr/bin/time -f '%M %e' -o used source/run_autograder
read -r kilobytes seconds <used
# That is the larger of doflab's two processes, so twice it bounds their sum.
test $((2 * kilobytes)) -lt $((384 * 1024))
# The exercises come in the order of their names: box_blur's starter fails, and gather's solution passes.
test "$(grep -o '"score": [0-9]' results/results.json | tr -d '\n')" = '"score": 0"score": 1'
SCRIPT
}

for run in "$@"; do
    case $run in
        deb) from_package ;;
        linux) from_archive bookworm; from_archive trixie ;;
        gradescope) from_autograder ;;
        *) from_source "$run" ;;
    esac
    echo "$run: passed"
done
