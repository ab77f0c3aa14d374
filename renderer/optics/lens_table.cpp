// Finds out which cell of a lens table is which. Where that cannot be known, it says so and does not guess.
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"
#include "optics/lens_files.hpp"
#include "optics/table_text.hpp"

namespace doflab {
namespace {

enum class Column { other, radius, thickness, index, glass, abbe, diameter, semi_diameter, conic };
using Columns = std::vector<Column>;
using Cells = std::vector<std::string>;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

bool is_blank(std::string_view cell) {
    return cell.find_first_not_of('-') == std::string_view::npos;
}

bool names_stop(std::string_view cell) {
    return is_one_of(cell, {"sto", "stop", "(stop)", "ast", "aperture", "aperture stop", "diaphragm", "iris"});
}

bool names_object_or_image(std::string_view cell) {
    return is_one_of(cell, {"obj", "object", "ima", "ims", "img", "image"});
}

Column column_named(const std::string& heading, const Columns& earlier) {
    const auto has = [&](std::string_view part) { return heading.find(part) != std::string::npos; };
    const std::string symbol(trimmed(heading.substr(0, heading.find_first_of("([/"))));
    const bool half = has("semi") || has("half") || symbol == "sd";
    const bool opening = has("diam") || has("apert") || is_one_of(symbol, {"ap", "ca", "dia", "ø", "φ"});
    if (half || (opening && has("radius"))) return Column::semi_diameter;
    if (opening) return Column::diameter;
    if (has("radi") || is_one_of(symbol, {"r", "roc"})) return Column::radius;
    if (has("abbe") || is_one_of(symbol, {"v", "vd", "v-no", "ν", "νd"})) return Column::abbe;
    if (has("index") || has("refract") || is_one_of(symbol, {"n", "nd", "ior", "eta"})) return Column::index;
    if (has("thick") || has("spac") || has("dist") || is_one_of(symbol, {"t", "sep", "separation", "axpos"}))
        return Column::thickness;
    // Patents call the thickness d.
    if (symbol == "d") return std::ranges::count(earlier, Column::thickness) > 0 ? Column::diameter : Column::thickness;
    if (has("glass") || has("material")) return Column::glass;
    return has("conic") || has("aspher") ? Column::conic : Column::other;
}

bool has(const Columns& columns, Column column) {
    return std::ranges::count(columns, column) > 0;
}

/// What a line's headings name, if they are enough for a lens.
std::optional<Columns> columns_of(const TableLine& line, const std::string& name) {
    Columns columns;
    for (const std::string& heading : line.cells) {
        const Column column = column_named(heading, columns);
        // With two of these, a first column only numbers the rows.
        if (column == Column::index && has(columns, column) && columns[0] == column) columns[0] = Column::other;
        columns.push_back(has(columns, column) ? Column::other : column);
    }
    if (!has(columns, Column::radius) || !has(columns, Column::thickness)) return std::nullopt;
    if (!has(columns, Column::index) && !has(columns, Column::glass)) return std::nullopt;
    if (has(columns, Column::diameter) || has(columns, Column::semi_diameter)) return columns;
    if (columns.back() != Column::other) fail("{}:{}: the table has no column of diameters", name, line.number);
    return std::nullopt;
}

/// Whether the rows start with their surfaces' numbers, among which may be names such as STO.
bool are_numbered(const std::vector<TableLine>& rows) {
    std::set<double> offsets;
    int numbers = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::string& label = rows[i].words[0];
        if (const std::optional<double> number = number_in(label)) {
            offsets.insert(*number - static_cast<double>(i));
            ++numbers;
        } else if (!names_stop(label) && !names_object_or_image(label)) {
            return false;
        }
    }
    return numbers >= 2 && offsets.size() == 1 && std::abs(*offsets.begin()) <= 1 && rows.size() > 2;
}

/// Whether every row has as many cells, so that an empty one stands for a value and not for a wider gap.
bool is_grid(const std::vector<TableLine>& rows) {
    const auto filled = [](const TableLine& row) { return std::ssize(row.cells) - std::ranges::count(row.cells, ""); };
    return std::ranges::all_of(rows, [&](const TableLine& row) {
        return row.cells.size() == rows[0].cells.size() &&
               filled(row) >= std::min<std::ptrdiff_t>(2, std::ssize(row.words));
    });
}

class TableReader {
public:
    TableReader(std::string_view text, const std::string& name) : name_(name) {
        std::optional<TableLine> note;
        Cells headings;
        for (TableLine& line : table_lines(text)) {
            if (!line.is_text) {
                // Text between two rows is likelier a damaged row than a note.
                if (note)
                    number(*note, *std::ranges::find_if(note->words,
                                                        [](const std::string& word) { return !number_in(word); }));
                if (rows_.size() == most_surfaces + 2) fail_as_too_long(place(line));  // with the object and the image
                rows_.push_back(std::move(line));
            } else if (!rows_.empty()) {
                if (line.cells != headings && line.words[0][0] != '#' && !note) note = std::move(line);
            } else if (std::optional<Columns> named = columns_of(line, name)) {
                headed_ = std::move(*named);
                headings = line.cells;
            }
        }
    }

    std::vector<ListedSurface> read() {
        if (rows_.empty()) return {};
        const bool grid = is_grid(rows_);
        const bool by_headings = grid && headed_.size() == rows_[0].cells.size() && has_filled_radius_column();
        if (!by_headings) keep_only_values(grid);
        std::vector<ListedSurface> surfaces;
        for (const TableLine& row : rows_) {
            if (names_object_or_image(row.words[0])) continue;
            const ListedSurface listed = surface_of(row, by_headings ? headed_ : columns_for(row),
                                                    !surfaces.empty() && surfaces.back().surface.index != 1);
            // A first row that lies infinitely far off is the object.
            if (!surfaces.empty() || listed.surface.thickness < 1e9) surfaces.push_back(listed);
        }
        return surfaces;
    }

private:
    std::string place(const TableLine& row) const { return fmt::format("{}:{}", name_, row.number); }

    double number(const TableLine& row, const std::string& cell) const {
        const std::optional<double> value = number_in(cell);
        if (!value) fail("{}: \"{:.40}\" is not a number", place(row), cell);
        return *value;
    }

    /// Tabs that only align a table can give it as many cells as it has headings, but in other places.
    bool has_filled_radius_column() const {
        const auto radius = std::ranges::find(headed_, Column::radius) - headed_.begin();
        return std::ranges::any_of(rows_, [&](const TableLine& row) { return !row.cells[radius].empty(); }) &&
               (!are_numbered(rows_) || radius > 0);
    }

    /// Drops the surfaces' numbers, and the cells that only pad the table.
    void keep_only_values(bool grid) {
        const bool numbered = are_numbered(rows_);
        const auto is_as_full = [&](const TableLine& row) { return row.words.size() == rows_[0].words.size(); };
        if (!grid || std::ranges::all_of(rows_, is_as_full)) {
            for (TableLine& row : rows_) row.cells = row.words;
        } else {
            for (std::size_t column = rows_[0].cells.size(); column-- > 0;) {
                if (std::ranges::any_of(rows_, [&](const TableLine& row) { return !row.cells[column].empty(); }))
                    continue;
                for (TableLine& row : rows_) row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
            }
        }
        for (TableLine& row : rows_) {
            if (numbered) row.cells.erase(row.cells.begin());
        }
    }

    /// In the order of the headings, or else in pbrt's. A row of air may leave out what only glass has.
    Columns columns_for(const TableLine& row) const {
        const std::size_t count = row.cells.size();
        const auto is_air = [](const TableLine& other) {
            return other.cells.size() < 4 || number_in(other.cells[2]).value_or(0) <= 1;
        };
        const auto any_row = [&](const auto& test) { return std::ranges::any_of(rows_, test); };
        Columns columns = headed_;
        std::erase(columns, Column::other);
        if (columns.empty()) {
            columns = {Column::radius, Column::thickness, Column::index, Column::abbe, Column::diameter};
        } else if (columns.size() + 1 == count && !has(columns, Column::abbe)) {
            columns.insert(columns.end() - 1, Column::abbe);
        }
        if (count == columns.size()) return columns;
        if (count == 4 && !is_air(row) && any_row([&](const TableLine& other) { return other.cells.size() == 5; }) &&
            any_row([&](const TableLine& other) { return is_air(other) && other.cells.size() != 4; })) {
            fail(
                "{}: this line has 4 numbers and others have 5, so its Abbe number or its diameter is missing. For no "
                "Abbe number, write 0",
                place(row));
        }
        std::erase(columns, Column::abbe);
        if (count == columns.size()) return columns;
        // No glass has an index over 5, so such a third number is a diameter.
        if (count == 3 && columns.size() == 4 && number_in(row.cells[2]).value_or(0) > 5) {
            std::erase_if(columns, [](Column column) { return column == Column::index || column == Column::glass; });
            return columns;
        }
        fail(
            "{}: a surface has 4 numbers (radius, thickness, index, diameter), or 5 with the Abbe number before the "
            "diameter. This line has {}",
            place(row), count);
    }

    ListedSurface surface_of(const TableLine& row, const Columns& columns, bool follows_glass) const {
        ListedSurface listed{.is_stop = std::ranges::any_of(row.words, names_stop), .place = place(row)};
        GlassSurface& surface = listed.surface;
        std::map<Column, std::string> cells;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const std::string& cell = row.cells[i];
            if (!is_blank(cell) && !names_stop(cell) && !is_word_for_blank(cell)) cells[columns[i]] = cell;
        }
        const auto value = [&](Column column, double blank) {
            return cells.contains(column) ? number(row, cells[column]) : blank;
        };
        if (!cells.contains(Column::index) && cells.contains(Column::glass))
            cells[Column::index] = cells[Column::glass];
        if (const auto glass = cells.contains(Column::index) ? glass_named(cells[Column::index]) : std::nullopt) {
            surface = *glass;
        } else {
            surface.index = value(Column::index, 1);
        }
        if (surface.index == 0) {
            listed.is_stop = true;
            surface.index = 1;
        }
        surface.abbe = value(Column::abbe, surface.abbe);
        surface.radius = value(Column::radius, 0);
        if (std::isinf(surface.radius)) surface.radius = 0;
        surface.thickness = value(Column::thickness, 0);
        surface.diameter = value(Column::diameter, 2 * value(Column::semi_diameter, 0));
        if (surface.thickness >= 1e9 && &row == rows_.data()) return listed;

        if (value(Column::conic, 0) != 0) fail("{}: a conic or aspheric surface is not supported", place(row));
        if (!cells.contains(Column::diameter) && !cells.contains(Column::semi_diameter))
            fail("{}: the diameter is missing", place(row));
        if (!cells.contains(Column::index) && surface.abbe > 0) fail("{}: the index is missing", place(row));
        const std::string& radius = row.cells[std::ranges::find(columns, Column::radius) - columns.begin()];
        if (radius.empty() && (follows_glass || surface.index != 1))
            fail("{}: the radius is missing. For a flat surface, write 0", place(row));
        // The last thickness is never used.
        const bool is_last = &row == &rows_.back() || names_object_or_image((&row + 1)->words[0]);
        if (!cells.contains(Column::thickness) && !is_last) fail("{}: the thickness is missing", place(row));
        return listed;
    }

    const std::string& name_;
    std::vector<TableLine> rows_;
    Columns headed_;  // empty without headings that can be understood
};

}  // namespace

std::vector<ListedSurface> read_lens_table(std::string_view text, const std::string& name) {
    return TableReader(text, name).read();
}

}  // namespace doflab
