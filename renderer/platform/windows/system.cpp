#include "platform/windows/wide.hpp"
// windows.h must come first.
#include <fmt/format.h>
#include <io.h>
#include <shellapi.h>

#include <cstdio>
#include <span>

#include "platform/platform.hpp"

// A laptop with two GPUs gives the strong one to a program that exports these.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;
__declspec(dllexport) DWORD AmdPowerXpressRequestHighPerformance = 1;
}

namespace doflab::platform {
namespace {

Path folder_from_environment(const char* variable, const Path& otherwise) {
    return environment(variable).empty() ? otherwise : to_path(environment(variable));
}

bool leads_somewhere(DWORD stream) {
    return GetFileType(GetStdHandle(stream)) != FILE_TYPE_UNKNOWN;
}

/// A program with windows gets no console. Streams that were redirected are left so.
void join_console() {
    const bool output = leads_somewhere(STD_OUTPUT_HANDLE);
    const bool errors = leads_somewhere(STD_ERROR_HANDLE);
    if (AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
    if (!output && std::freopen("CONOUT$", "w", stdout) == nullptr) return;
    if (!errors && std::freopen("CONOUT$", "w", stderr) != nullptr) std::setvbuf(stderr, nullptr, _IONBF, 0);
}

bool is_console(std::FILE* stream) {
    DWORD mode = 0;
    return _fileno(stream) >= 0 &&
           GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode) != 0;
}

}  // namespace

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
    join_console();
    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (const wchar_t* word : std::span(words, count)) arguments.push_back(narrow(word));
    LocalFree(words);
    return arguments;
}

void print(std::FILE* stream, std::string_view text) {
    if (is_console(stream)) {
        // Bytes would be read in the console's own code page.
        const std::wstring letters = wide(text);
        DWORD written = 0;
        WriteConsoleW(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), letters.data(),
                      static_cast<DWORD>(letters.size()), &written, nullptr);
    } else if (_fileno(stream) >= 0) {
        std::fwrite(text.data(), 1, text.size(), stream);
    }
}

std::string environment(const char* variable) {
    std::wstring value(32768, L'\0');
    value.resize(GetEnvironmentVariableW(wide(variable).c_str(), value.data(), static_cast<DWORD>(value.size())));
    return narrow(value);
}

Path executable_path() {
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

Path home_folder() {
    return folder_from_environment("USERPROFILE", ".");
}

Path user_data_folder() {
    return folder_from_environment("APPDATA", home_folder()) / "doflab";
}

Path user_state_folder() {
    return folder_from_environment("LOCALAPPDATA", home_folder()) / "doflab";
}

bool standard_error_is_terminal() {
    return is_console(stderr);
}

void show_last_words(const std::string& message) {
    if (!leads_somewhere(STD_ERROR_HANDLE))
        MessageBoxW(nullptr, wide(message).c_str(), L"doflab", MB_OK | MB_ICONERROR);
}

std::string system_name() {
    OSVERSIONINFOW version{.dwOSVersionInfoSize = sizeof version};
    // GetVersionEx tells a program only of the versions that its manifest knows.
    const auto function = reinterpret_cast<void (*)()>(GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlGetVersion"));
    if (function != nullptr) reinterpret_cast<LONG(WINAPI*)(OSVERSIONINFOW*)>(function)(&version);
    return fmt::format("Windows {}.{}, build {}", version.dwMajorVersion, version.dwMinorVersion,
                       version.dwBuildNumber);
}

void yield_to_other_threads() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

std::uint64_t memory_bytes() {
    MEMORYSTATUSEX status{.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) != 0 ? status.ullTotalPhys : UINT64_MAX;
}

std::vector<FontFile> system_fonts(FontStyle style, char32_t character) {
    std::vector<const char*> names{style == FontStyle::monospace ? "consola.ttf"
                                   : style == FontStyle::bold    ? "seguisb.ttf"
                                                                 : "segoeui.ttf"};
    if (character != 0)
        names.insert(names.end(), {"seguisym.ttf", "msyh.ttc", "malgun.ttf", "YuGothR.ttc", "Nirmala.ttf"});
    std::vector<FontFile> fonts;
    fonts.reserve(names.size());
    for (const char* name : names) fonts.push_back({folder_from_environment("WINDIR", "C:/Windows") / "Fonts" / name});
    return fonts;
}

GlLoader open_windowless_context() {
    return nullptr;
}

bool has_display() {
    return true;
}

}  // namespace doflab::platform
