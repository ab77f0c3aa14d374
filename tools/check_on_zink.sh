#!/usr/bin/env bash
# Runs doflab on a second driver, Zink over lavapipe, with Vulkan's synchronization validation, which finds missing
# barriers. The arguments are doflab's; with none, it runs `doflab check`.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/tools/install_packages.sh"
install_packages mesa-vulkan-drivers vulkan-validationlayers
log=$(mktemp)
trap 'rm -f "$log"' EXIT
unset DISPLAY WAYLAND_DISPLAY
VK_ICD_FILENAMES=$(echo /usr/share/vulkan/icd.d/lvp_icd*.json)
export MESA_LOADER_DRIVER_OVERRIDE=zink LIBGL_ALWAYS_SOFTWARE=1 VK_ICD_FILENAMES VK_LOADER_DEBUG=layer \
    VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT
status=0
stdbuf -oL "${DOFLAB:-$root/build/doflab}" "${@:-check}" >"$log" 2>&1 || status=$?
grep -E '^(GPU|driver|ok|WRONG|doflab|warning|[0-9]+ of)' "$log" || true
if ! grep -q 'Insert.* layer.*VK_LAYER_KHRONOS_validation' "$log"; then
    echo "Zink did not start with the validation layer" >&2
    exit 1
fi
# The layer's other complaints are of Zink's own use of dynamic blend state.
if grep -m 5 SYNC-HAZARD "$log" >&2; then exit 1; fi
exit $status
