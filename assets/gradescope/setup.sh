#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder. Mesa draws without a graphics card.
set -euo pipefail
apt-get update
apt-get install -y --no-install-recommends libegl1 libegl-mesa0 libgl1-mesa-dri
mkdir -p /opt/doflab
tar -xzf /autograder/source/doflab.tar.gz -C /opt/doflab --strip-components=1
