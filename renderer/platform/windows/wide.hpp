#pragma once

#include <windows.h>

#include <string>
#include <string_view>

// Between doflab's UTF-8 and Windows' UTF-16.
namespace doflab::platform {

inline std::wstring wide(std::string_view text) {
    std::wstring converted(text.size(), L'\0');
    converted.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), converted.data(),
                                         static_cast<int>(converted.size())));
    return converted;
}

inline std::string narrow(std::wstring_view text) {
    std::string converted(3 * text.size(), '\0');
    converted.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), converted.data(),
                                         static_cast<int>(converted.size()), nullptr, nullptr));
    return converted;
}

}  // namespace doflab::platform
