#!/usr/bin/env bash
# Lints the JavaScript, checks its types, and runs every exported technique in Chromium.
# usage: tools/check_export.sh [DOFLAB]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/install_packages.sh
install_packages chromium chromium-driver python3-selenium python3-numpy glslang-tools
command -v npm >/dev/null || install_packages nodejs npm

cmp -s package-lock.json node_modules/.installed-lock || {
    npm ci --silent --ignore-scripts --no-audit --no-fund
    cp package-lock.json node_modules/.installed-lock
}
node_modules/.bin/eslint --max-warnings 0 app/web/site assets/export tests/browser
node_modules/.bin/tsc
PYTHONPATH=tools /usr/bin/python3 -B tests/browser/export_test.py "${1:-build/doflab}"
PYTHONPATH=tools /usr/bin/python3 -B tests/browser/package_test.py "$(./run package npm)"
