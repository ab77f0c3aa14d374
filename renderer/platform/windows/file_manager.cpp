#include "platform/file_manager.hpp"

#include "platform/windows/wide.hpp"
// windows.h must come first.
#include <shellapi.h>

namespace doflab::platform {

bool show_folder(const Path& folder) {
    constexpr INT_PTR last_error_code = 32;
    return reinterpret_cast<INT_PTR>(
               ShellExecuteW(nullptr, L"explore", folder.c_str(), nullptr, nullptr, SW_SHOWNORMAL)) > last_error_code;
}

}  // namespace doflab::platform
