#include "base/text.hpp"

#include <doctest/doctest.h>

#include "support/damage.hpp"
#include "support/scratch.hpp"

namespace doflab {
namespace {

template <typename Unit>
std::string wide_bytes(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof(Unit); ++i) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
        }
    }
    return bytes;
}

TEST_CASE("wide text is decoded by its mark") {
    const std::u16string_view utf16 = u"\uFEFFname = \"é景😀\"\r\n";
    const std::u32string_view utf32 = U"\uFEFFname = \"é景😀\"\r\n";
    for (const bool big_endian : {false, true}) {
        CHECK(decode_text(wide_bytes(utf16, big_endian)) == "name = \"é景😀\"\n");
        CHECK(decode_text(wide_bytes(utf32, big_endian)) == "name = \"é景😀\"\n");
    }
}

TEST_CASE("marks go and line ends are unified") {
    CHECK(decode_text("\xEF\xBB\xBFx\r\ny\rz\n\r") == "x\ny\nz\n\n");
    CHECK(decode_text("").empty());
}

TEST_CASE("no legacy code page is guessed") {
    CHECK(decode_text("Geb\xE4ude \xE6\x99") == "Geb\uFFFDude \uFFFD");
    CHECK(decode_unicode("Geb\xE4ude") == "Geb\xE4ude");
}

TEST_CASE("case is folded beyond ASCII") {
    CHECK(fold_case("GEBÄUDE Ёж Ω 景×") == "gebäude ёж ω 景×");
    CHECK(fold_case("GEBA\u0308UDE") == "gebäude");
    CHECK(fold_typography("\u2212１２\u00A0ＭＭ\u200B") == "-12 mm");
}

TEST_CASE("only well-formed UTF-8 counts as such") {
    for (const char* bad : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE6\x99", "\x80"}) CHECK(!is_utf8(bad));
}

TEST_CASE("any bytes decode to UTF-8 without carriage returns") {
    std::mt19937 random(1);
    for (const std::string& sample :
         {std::string("a 1 \xE4\r\n\x83\x5C 2"), wide_bytes<char16_t>(u"\uFEFFa 1 😀\r\n", false)}) {
        for (int round = 0; round < 300; ++round) {
            std::string text;
            const std::string error = test::error_of([&] { text = decode_text(test::damaged(sample, random)); });
            CHECK((error.empty() || test::contains(error, "UTF-16")));
            CHECK(is_utf8(text));
            CHECK(text.find('\r') == std::string::npos);
        }
    }
}

}  // namespace
}  // namespace doflab
