#include "platform/file_manager.hpp"

#include "platform/windows/wide.hpp"
// windows.h must come first.
#include <shellapi.h>

namespace doflab::platform {
namespace {

bool ask_shell(const wchar_t* verb, const wchar_t* place) {
    constexpr INT_PTR last_error_code = 32;
    return reinterpret_cast<INT_PTR>(ShellExecuteW(nullptr, verb, place, nullptr, nullptr, SW_SHOWNORMAL)) >
           last_error_code;
}

}  // namespace

bool show_folder(const Path& folder) {
    return ask_shell(L"explore", folder.c_str());
}

bool show_web_page(const std::string& address) {
    return ask_shell(L"open", to_path(address).c_str());
}

}  // namespace doflab::platform
