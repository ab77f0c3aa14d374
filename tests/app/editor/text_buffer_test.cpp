#include "editor/code/text_buffer.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>

#include "base/text.hpp"

namespace doflab::test {

using editor::TextBuffer;
using Motion = TextBuffer::Motion;

namespace {

void type_all(TextBuffer& text, std::string_view letters) {
    for (std::size_t at = 0; at < letters.size(); at = editor::after_character(letters, at))
        letters[at] == '\n' ? text.new_line()
                            : text.type(letters.substr(at, editor::after_character(letters, at) - at));
}

void edit_at_random(TextBuffer& text, std::mt19937& random) {
    constexpr std::array pieces{"a", "b", " ", "{", "}", "景", "é", "/", "\t"};
    const auto motion = static_cast<Motion>(random() % 8);
    const bool selecting = random() % 3 == 0;
    const std::size_t place = random() % (text.text().size() + 2);
    // clang-format off
    switch (random() % 16) {
        case 0: return text.move(motion, selecting);
        case 1: return text.move_lines(static_cast<int>(random() % 7) - 3, selecting);
        case 2: return text.select(place, selecting ? random() % 40 : place);
        case 3: return text.erase(motion);
        case 4: return text.new_line();
        case 5: return text.indent();
        case 6: return text.outdent();
        case 7: return text.toggle_comment("//");
        case 8: return text.paste("x\r\n  模糊 y");
        case 9: return text.set_text(selecting ? "影 a\nè" : "a" + text.text());
        case 10: text.find("A", selecting); return;
        default: return text.type(pieces.at(random() % pieces.size()));
    }
    // clang-format on
}

}  // namespace

TEST_CASE("typing indents blocks, and is undone a word at a time") {
    TextBuffer text;
    type_all(text, "void main() {\nx = 1;\n}");
    CHECK(text.text() == "void main() {\n    x = 1;\n}");
    type_all(text, " // 模糊");
    text.undo();
    CHECK(text.text().ends_with("} // "));
    text.redo();
    CHECK(text.column_of(text.cursor()) == 9);
    text.erase(Motion::left);
    CHECK(text.text().ends_with("// 模"));
}

TEST_CASE("comments, indenting and finding act on the selection") {
    TextBuffer text("  a\n\n    B\nb\n");
    text.select(0, 11);
    text.toggle_comment("//");
    CHECK(text.text() == "  // a\n\n  //   B\nb\n");
    text.toggle_comment("//");
    text.indent();
    CHECK(text.text() == "      a\n\n        B\nb\n");
    text.outdent();
    text.outdent();
    CHECK(text.text() == "a\n\nB\nb\n");
    for (const std::size_t start : {5, 3, 5}) {
        CHECK(text.find("b"));
        CHECK(text.selection().start == start);
    }
    CHECK(!text.find("c"));
}

TEST_CASE("moving up and down keeps the column, past short lines and wide characters") {
    TextBuffer text("abcd\n\n景景景");
    text.move(Motion::line_end);
    text.move_lines(1);
    text.move_lines(1);
    CHECK(text.text().substr(text.cursor()) == "景");
}

TEST_CASE("after random edits the text is whole, and undo and redo pass through the same texts") {
    for (unsigned seed = 0; seed < 40; ++seed) {
        INFO(seed);
        std::mt19937 random(seed);
        TextBuffer text("void main() {\n\tx = 1;  // 景深\n}\n");
        std::vector<std::string> seen{text.text()};
        for (int step = 0; step < 150; ++step) {
            if (random() % 10 == 0) text.undo();
            edit_at_random(text, random);
            REQUIRE(is_utf8(text.text().substr(0, text.cursor())));
            REQUIRE(is_utf8(text.text().substr(text.anchor())));
            REQUIRE(text.line_count() == std::ranges::count(text.text(), '\n') + 1);
            REQUIRE(text.offset_at(text.line_of(text.cursor()), text.column_of(text.cursor())) == text.cursor());
            seen.push_back(text.text());
        }
        int steps = 0;
        for (int version = 0; std::exchange(version, text.version()) != text.version(); ++steps) {
            REQUIRE(std::ranges::count(seen, text.text()) > 0);
            text.undo();
        }
        CHECK(text.text() == seen.front());
        while (--steps > 0) text.redo();
        CHECK(text.text() == seen.back());
    }
}

}  // namespace doflab::test
