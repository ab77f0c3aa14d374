#include "base/code_pages.hpp"

#include <windows.h>

#include <climits>
#include <map>

#include "base/text_scan.hpp"

namespace doflab {
namespace {

/// 0 for one that Windows does not have.
UINT code_page_named(std::string_view name) {
    static const std::map<std::string_view, UINT> named{
        {"GB18030", 54936}, {"GB2312", 936},      {"BIG5", 950},           {"UHC", 949},      {"EUC-KR", 949},
        {"EUC-JP", 20932},  {"MACINTOSH", 10000}, {"MAC-CYRILLIC", 10007}, {"KOI8-R", 20866}, {"TIS-620", 874}};
    if (const auto found = named.find(name); found != named.end()) return found->second;
    for (const auto& [prefix, first] :
         {std::pair<std::string_view, UINT>("CP", 0), {"IBM", 0}, {"WINDOWS-", 0}, {"ISO-8859-", 28590}}) {
        if (name.starts_with(prefix)) return first + to_number<UINT>(name.substr(prefix.size())).value_or(-first);
    }
    return 0;
}

/// Windows has only its superset, GBK, which fits far more by chance.
bool is_within_gb2312(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const auto lead = static_cast<unsigned char>(bytes[i]);
        if (lead < 0x80) continue;
        if (lead < 0xA1 || lead > 0xF7 || (lead > 0xA9 && lead < 0xB0) || ++i == bytes.size() ||
            static_cast<unsigned char>(bytes[i]) < 0xA1)
            return false;
    }
    return true;
}

/// From "UTF-16LE", "UTF-32BE" and the like.
std::wstring from_wide_units(std::string_view bytes, std::string_view encoding) {
    const std::size_t unit = encoding.starts_with("UTF-32") ? 4 : 2;
    std::wstring text;
    for (; bytes.size() >= unit; bytes.remove_prefix(unit)) {
        char32_t code = 0;
        for (std::size_t i = 0; i < unit; ++i)
            code = code << 8 | static_cast<unsigned char>(bytes[encoding.ends_with("BE") ? i : unit - 1 - i]);
        if (code > 0x10FFFF) code = 0xFFFD;
        if (code > 0xFFFF) text += static_cast<wchar_t>(0xD7C0 + (code >> 10));
        text += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
    }
    return bytes.empty() ? text : text + L'\xFFFD';
}

}  // namespace

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding, std::size_t skip_bytes) {
    const std::string_view name = encoding;
    if (bytes.empty()) return "";
    if (bytes.size() > INT_MAX || (name == "GB2312" && !is_within_gb2312(bytes))) return std::nullopt;
    std::wstring text;
    if (name.starts_with("UTF-16") || name.starts_with("UTF-32")) {
        text = from_wide_units(bytes, name);
    } else if (UINT page = code_page_named(name); page != 0) {
        if (page == 54936 && IsValidCodePage(page) == 0) page = 936;  // GBK holds all that is in common use
        const auto size = static_cast<int>(bytes.size());
        text.resize(bytes.size());
        text.resize(MultiByteToWideChar(page, skip_bytes == 0 ? MB_ERR_INVALID_CHARS : 0, bytes.data(), size,
                                        text.data(), size));
    }
    const auto convert = [&](char* into, int room) {
        return WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), into, room, nullptr,
                                   nullptr);
    };
    if (text.empty()) return std::nullopt;
    std::string converted(convert(nullptr, 0), '\0');
    convert(converted.data(), static_cast<int>(converted.size()));
    return converted;
}

}  // namespace doflab
