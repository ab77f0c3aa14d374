#include "image/cube_table.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

class CubeReader {
public:
    explicit CubeReader(std::string_view name) : name_(name) {}

    CubeTable read(std::string_view text) {
        for (const std::string& line : split(text, '\n')) {
            ++line_;
            read_line(std::string_view(line).substr(0, line.find('#')));
        }
        if (wanted_ == 0) fail("{}: has no line LUT_3D_SIZE, so it is no .cube table", name_);
        if (table_.colors.size() < wanted_) {
            line_ = last_row_;
            refuse(fmt::format("the table ends after {} rows, and LUT_3D_SIZE {} needs {}", table_.colors.size(),
                               table_.side, wanted_));
        }
        if (!glm::all(glm::lessThan(table_.domain_min, table_.domain_max)))
            fail("{}: DOMAIN_MIN must be less than DOMAIN_MAX", name_);
        return std::move(table_);
    }

private:
    [[noreturn]] void refuse(std::string_view why) const { fail("{}:{}: {}", name_, line_, why); }

    /// Exactly `count` of them.
    glm::vec3 numbers(std::string_view words, int count, std::string_view what) const {
        glm::vec3 found(0);
        const std::string_view whole = trimmed(words);
        bool fits = true;
        for (int i = 0; i < count; ++i) {
            found[i] = static_cast<float>(to_number<double>(take_word(words)).value_or(NAN));
            fits = fits && std::isfinite(found[i]);
        }
        if (!fits || !take_word(words).empty()) refuse(fmt::format("expected {}, and found \"{:.60}\"", what, whole));
        return found;
    }

    void read_size(std::string_view words) {
        const float side = numbers(words, 1, "one whole number")[0];
        if (wanted_ > 0) refuse("LUT_3D_SIZE is given twice");
        if (side != std::floor(side) || side < 2 || side > most_cube_side)
            refuse(fmt::format("LUT_3D_SIZE must be a whole number from 2 to {}", most_cube_side));
        table_.side = static_cast<int>(side);
        wanted_ = static_cast<std::size_t>(side * side * side);
        last_row_ = line_;
    }

    void read_line(std::string_view line) {
        std::string_view rest = line;
        const std::string keyword = lower_case(take_word(rest));
        if (keyword.empty() || keyword == "title") return;
        if (keyword == "lut_3d_size") return read_size(rest);
        if (keyword == "lut_1d_size")
            refuse("this is a 1D table, or begins with one. Save the look as a 3D table alone");
        if (keyword == "domain_min" || keyword == "domain_max") {
            (keyword == "domain_min" ? table_.domain_min : table_.domain_max) = numbers(rest, 3, "three numbers");
        } else if (keyword == "lut_3d_input_range") {  // DaVinci Resolve's way to say the same
            const glm::vec3 range = numbers(rest, 2, "two numbers");
            table_.domain_min = glm::vec3(range[0]);
            table_.domain_max = glm::vec3(range[1]);
        } else {
            table_.colors.push_back(
                numbers(line, 3, "a row of three numbers with decimal points: red, green and blue"));
            if (wanted_ == 0) refuse("expected LUT_3D_SIZE before the first row");
            if (table_.colors.size() > wanted_)
                refuse(fmt::format("LUT_3D_SIZE {} needs {} rows, and this is one more", table_.side, wanted_));
            last_row_ = line_;
        }
    }

    std::string_view name_;
    CubeTable table_;
    std::size_t wanted_ = 0;  // rows
    int line_ = 0;
    int last_row_ = 0;  // its line
};

}  // namespace

CubeTable parse_cube_table(std::string_view text, std::string_view name) {
    return CubeReader(name).read(text);
}

}  // namespace doflab
