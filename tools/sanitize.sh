#!/usr/bin/env bash
# Builds doflab with AddressSanitizer and UndefinedBehaviorSanitizer, runs tests in it, and then the fuzzer.
# usage: sanitize.sh [FUZZER'S OPTIONS]    With none, the fuzzer's run is short and the same each time.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/install_packages.sh
install_packages "${BUILD_PACKAGES[@]}" clang libclang-rt-dev
# Clang 14 cannot compile a coroutine with the check of functions' types.
cmake -S . -B build-sanitized -G Ninja -DDOFLAB_FUZZ=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-gline-tables-only \
    -DCMAKE_CXX_FLAGS="-fsanitize=address,undefined -fno-sanitize=function -fno-sanitize-recover=all" >/dev/null
cmake --build build-sanitized --parallel "$(nproc)" --target file_tests renderer_tests editor_tests fuzz_files | tail -n 20

seeds=$(mktemp -d)
trap 'rm -rf "$seeds"' EXIT
[ $# -gt 0 ] || set -- -seed=1 -runs=4000
test_readers() {
    DOFLAB_FUZZ_SEEDS=$seeds build-sanitized/tests/file_tests &&
        build-sanitized/tests/fuzz/fuzz_files "$seeds" -max_len=20000 -timeout=60 -rss_limit_mb=4096 -artifact_prefix=build-sanitized/ "$@" 2>&1 | tail -n 30
}

# Of the tests that draw, those run that reach most code with fewest pixels. The driver keeps memory until the end.
test_drawing() { ASAN_OPTIONS=detect_leaks=0 "build-sanitized/$1" "${@:2}"; }

status=0
test_drawing editor_tests --source-file-exclude='*/soak_test*' --test-case-exclude='every step of every lesson*,*follows its pane*' &
test_drawing renderer_tests --source-file='*/settings/*,*/engine_test*,*/catalog_test*,*/passes_test*,*/mistakes_test*,*/temporal_test*,*/report_test*' || status=1
test_readers "$@" || status=1
wait $! || status=1
exit $status
