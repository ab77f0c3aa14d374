#include "base/line_breaks.hpp"

#include <doctest/doctest.h>

namespace doflab::test {

TEST_CASE("a line may end after a space, or between Chinese characters, but never before their punctuation") {
    using Parts = std::vector<std::string_view>;
    CHECK(unbreakable_parts("a lens,  é\n\nb") == Parts{"a ", "lens,  ", "é", "\n", "\n", "b"});
    CHECK(unbreakable_parts("景深，（光圈）f/2。") == Parts{"景", "深，", "（光", "圈）", "f/2。"});
    CHECK(unbreakable_parts("\x80\xE6") == Parts{"\x80\xE6"});
    CHECK(unbreakable_parts("").empty());
}

}  // namespace doflab::test
