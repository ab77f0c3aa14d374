#include "base/text.hpp"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

#include "base/code_pages.hpp"
#include "base/names.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

bool is_ascii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

struct WideEncoding {
    const char* name;
    std::string_view mark;
    std::size_t low_byte;  // where in a unit an ASCII letter lies
};

// UTF-32LE comes first because its mark begins with UTF-16LE's.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"UTF-32LE", "\xFF\xFE\0\0"sv, 0},
                                                      {"UTF-32BE", "\0\0\xFE\xFF"sv, 3},
                                                      {"UTF-16LE", "\xFF\xFE"sv, 0},
                                                      {"UTF-16BE", "\xFE\xFF"sv, 1}}};

/// Without a mark, wide text shows by the zero bytes around its ASCII letters.
bool looks_like(std::string_view bytes, const WideEncoding& encoding) {
    const std::size_t unit = encoding.mark.size();
    const std::size_t units = std::min<std::size_t>(bytes.size() / unit, 2048);
    std::size_t letters = 0;
    for (std::size_t i = 0; i < units; ++i) {
        const std::string_view letter = bytes.substr(i * unit, unit);
        letters += letter[encoding.low_byte] != 0 && std::ranges::count(letter, '\0') + 1 == std::ssize(letter);
    }
    return letters * 3 > units;
}

const WideEncoding* wide_encoding_of(std::string_view bytes) {
    for (const WideEncoding& encoding : wide_encodings) {
        if (bytes.starts_with(encoding.mark)) return &encoding;
    }
    for (const WideEncoding& encoding : wide_encodings) {
        if (looks_like(bytes, encoding)) return &encoding;
    }
    return nullptr;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
        } else if (i + 1 == text.size() || text[i + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

/// Accents stand alone or in pairs between ASCII letters; other scripts give long runs of high bytes.
bool looks_western(std::string_view bytes) {
    int run = 0;
    for (const char byte : bytes) {
        run = is_ascii(byte) ? 0 : run + 1;
        if (run > 2) return false;
    }
    return true;
}

std::string guess_code_page(std::string_view bytes) {
    // Only the text around high bytes is evidence; megabytes of numbers would drown it.
    std::string sample;
    std::size_t sampled_to = 0;
    for (std::size_t i = 0; i < bytes.size() && sample.size() < 65536; ++i) {
        if (is_ascii(bytes[i])) continue;
        const std::size_t from = std::max(sampled_to, i - std::min<std::size_t>(i, 16));
        sampled_to = std::min(bytes.size(), i + 16);
        sample += bytes.substr(from, sampled_to - from);
    }
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string_view guess = uchardet_get_charset(detector.get());

    // Windows' own Shift-JIS keeps the backslash, which the standard one turns into a yen sign.
    if (guess == "SHIFT_JIS" ||
        (guess.empty() && !looks_western(sample) && to_utf8(bytes, "CP932") && !to_utf8(bytes, "GB2312"))) {
        return "CP932";
    }
    if (looks_western(sample)) return guess == "WINDOWS-1250" && sample.size() > 512 ? "CP1250" : "CP1252";
    // A few Chinese words are too little for statistics, but little else fits GB2312's narrow ranges by chance.
    const bool multibyte = guess == "BIG5" || guess == "UHC" || guess.starts_with("EUC-");
    if (!(multibyte && sample.size() > 128) && to_utf8(bytes, "GB2312")) return "GB18030";
    return guess.empty() ? "GB18030" : std::string(guess);
}

std::string from_code_page(std::string_view bytes) {
    if (auto text = to_utf8(bytes, guess_code_page(bytes).c_str())) return std::move(*text);
    return to_utf8(bytes, "CP1252", 1).value_or("");
}

}  // namespace

bool is_utf8(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[i++]);
        if (lead < 0x80) continue;
        const std::size_t following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        if (lead < 0xC2 || lead > 0xF4 || following > bytes.size() - i) return false;
        char32_t code = lead & (0x3FU >> following);
        for (const char byte : bytes.substr(i, following)) {
            if ((byte & 0xC0) != 0x80) return false;
            code = code << 6 | (byte & 0x3F);
        }
        constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
        if (code < least[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return false;
        i += following;
    }
    return true;
}

std::string decode_unicode(std::string bytes) {
    if (const WideEncoding* wide = wide_encoding_of(bytes)) {
        bytes = to_utf8(bytes, wide->name, wide->mark.size()).value_or("");
    }
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::size_t start = 0;
    while (std::string_view(bytes).substr(start).starts_with(mark)) start += mark.size();
    bytes.erase(0, start);
    if (bytes.ends_with('\x1A')) bytes.pop_back();  // DOS's end of file
    unify_line_ends(bytes);
    return bytes;
}

std::string decode_text(std::string bytes) {
    std::string text = decode_unicode(std::move(bytes));
    if (is_utf8(text)) return text;
    return from_code_page(text);
}

std::string read_text(const Path& path) {
    return decode_text(read_file(path));
}

std::vector<std::string> possible_readings(std::string_view bytes) {
    std::vector<std::string> readings{is_utf8(bytes) ? std::string(bytes) : from_code_page(bytes)};
    if (std::ranges::all_of(bytes, is_ascii)) return readings;
    for (const char* code_page : {"CP1252", "GB18030", "CP932", "CP950", "CP949", "CP1251", "CP1250", "CP1253",
                                  "CP1254", "CP1257", "CP874", "CP850", "CP866", "MACINTOSH", "EUC-JP"}) {
        auto reading = to_utf8(bytes, code_page);
        if (reading && std::ranges::find(readings, *reading) == readings.end()) readings.push_back(std::move(*reading));
    }
    return readings;
}

std::string fold_case(std::string_view text) {
    std::string folded = lower_case(text);
    for (std::size_t i = 0; i + 1 < folded.size(); ++i) {
        if ((folded[i] & 0xE0) != 0xC0 || (folded[i + 1] & 0xC0) != 0x80) continue;
        int code = (folded[i] & 0x1F) << 6 | (folded[i + 1] & 0x3F);
        const bool latin = code >= 0xC0 && code <= 0xDE && code != 0xD7;
        if (latin || (code >= 0x391 && code <= 0x3AB) || (code >= 0x410 && code <= 0x42F)) code += 0x20;
        if (code >= 0x400 && code <= 0x40F) code += 0x50;
        folded[i] = static_cast<char>(0xC0 | code >> 6);
        folded[++i] = static_cast<char>(0x80 | (code & 0x3F));
    }
    return folded;
}

}  // namespace doflab
