#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"
#include "scene/imported/prechecks.hpp"

namespace doflab::imported {
namespace {

void check_depth(std::int64_t depth) {
    if (depth > limits::nesting) fail("is nested deeper than the limit of {}", limits::nesting);
}

/// A binary file is a tree of records: where it ends, its count of properties and their size, its name, its
/// properties, and then its children, closed by a record of zeros.
class RecordWalk {
public:
    explicit RecordWalk(std::string_view file) : file_(file) {}

    void check() {
        skip(23);  // the signature
        wide_ = take<std::uint32_t>() >= 7500;
        while (position_ < file_.size() && check_record(0)) {
        }
    }

private:
    void skip(std::uint64_t bytes) {
        if (bytes > file_.size() - position_) fail("is cut off or damaged: an FBX record runs past the file's end");
        position_ += bytes;
    }
    template <typename Number>
    Number take() {
        skip(sizeof(Number));
        return load_number<Number>(&file_[position_ - sizeof(Number)]);
    }
    std::uint64_t take_size() { return wide_ ? take<std::uint64_t>() : take<std::uint32_t>(); }

    void check_property() {
        const char type = take<char>();
        const auto among = [&](std::string_view types) { return types.find(type) != std::string_view::npos; };
        if (among("SR")) return skip(take<std::uint32_t>());
        if (among("CYIFDL")) return skip(type == 'C' ? 1 : type == 'Y' ? 2 : among("IF") ? 4 : 8);
        if (!among("bcifdl")) fail("is damaged: an FBX property has an unknown type");
        const std::uint64_t unpacked = std::uint64_t{take<std::uint32_t>()} * (among("bc") ? 1 : among("if") ? 4 : 8);
        const bool deflated = take<std::uint32_t>() != 0;
        const std::uint64_t stored = take<std::uint32_t>();
        constexpr std::uint64_t best_ratio = 1032;
        if (deflated ? unpacked > stored * best_ratio : unpacked != stored) {
            fail("is damaged: an FBX array claims more than it holds");
        }
        skip(stored);
    }

    bool check_record(int depth) {
        check_depth(depth);
        const std::uint64_t end = take_size();
        const std::uint64_t properties = take_size();
        take_size();
        skip(take<std::uint8_t>());
        if (end == 0) return false;
        for (std::uint64_t i = 0; i < properties; ++i) check_property();
        while (position_ < end && check_record(depth + 1)) {
        }
        if (position_ != end) fail("is damaged: an FBX record does not end where it says");
        return true;
    }

    std::string_view file_;
    std::uint64_t position_ = 0;
    bool wide_ = false;
};

/// In text, braces nest and "*N" gives an array's length.
void check_text(std::string_view text) {
    std::int64_t depth = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const char letter = rest.front();
        rest.remove_prefix(1);
        if (letter == ';') take_line(rest);
        if (letter == '"') rest.remove_prefix(std::min(rest.size(), rest.find('"') + 1));
        if (letter == '{') check_depth(++depth);
        if (letter == '}') --depth;
        if (letter != '*') continue;
        const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
        if (!digits.empty() && to_number<std::size_t>(digits).value_or(SIZE_MAX) > text.size()) {
            fail("is damaged: an FBX array claims more than it holds");
        }
    }
    if (depth != 0) fail("is cut off or damaged: its braces do not match");
}

}  // namespace

std::string prechecked_fbx(std::string bytes) {
    if (bytes.starts_with("Kaydara FBX Binary")) {
        RecordWalk(bytes).check();
        return bytes;
    }
    std::string text = decode_unicode(std::move(bytes));
    check_text(text);
    return text;
}

}  // namespace doflab::imported
