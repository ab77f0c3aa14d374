#include "platform/windows/wide.hpp"
// windows.h must come first.
#include <commdlg.h>
#include <objbase.h>

#include "base/names.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {
namespace {

/// The editor's window, which the dialog stays over and disables.
HWND own_window() {
    HWND window = GetForegroundWindow();
    DWORD process = 0;
    GetWindowThreadProcessId(window, &process);
    return process == GetCurrentProcessId() ? window : nullptr;
}

}  // namespace

bool has_file_dialog() {
    return true;
}

std::optional<Path> ask_for_file(const FileQuestion& question, const std::atomic<bool>& /*withdrawn*/) {
    const bool saving = !question.suggested_name.empty();
    const std::string patterns = "*" + join(question.extensions, ";*");
    const std::wstring filter =
        wide((question.extensions.size() > 4 ? "What doflab opens" : patterns) + '\0' + patterns + '\0');
    const std::wstring title = wide(question.title);
    const std::wstring folder = Path(question.folder).make_preferred().wstring();
    const std::wstring extension = wide(question.extensions.empty() ? "" : question.extensions[0].substr(1));
    std::wstring name = wide(question.suggested_name);
    name.resize(32768);

    OPENFILENAMEW dialog{};
    dialog.lStructSize = sizeof dialog;
    dialog.hwndOwner = own_window();
    dialog.lpstrFilter = filter.c_str();
    dialog.lpstrFile = name.data();
    dialog.nMaxFile = static_cast<DWORD>(name.size());
    dialog.lpstrInitialDir = folder.c_str();
    dialog.lpstrTitle = title.c_str();
    dialog.lpstrDefExt = saving && !extension.empty() ? extension.c_str() : nullptr;
    dialog.Flags = OFN_EXPLORER | OFN_NOCHANGEDIR | OFN_HIDEREADONLY | OFN_PATHMUSTEXIST |
                   (saving ? OFN_OVERWRITEPROMPT : OFN_FILEMUSTEXIST);
    const bool joined = SUCCEEDED(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED));
    const bool chosen = (saving ? GetSaveFileNameW(&dialog) : GetOpenFileNameW(&dialog)) != 0;
    const bool failed = !chosen && CommDlgExtendedError() != 0;
    if (joined) CoUninitialize();
    if (failed) return std::nullopt;
    return chosen ? Path(name.substr(0, name.find(L'\0'))) : Path();
}

}  // namespace doflab::platform
