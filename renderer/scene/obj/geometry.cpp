#include "scene/obj/geometry.hpp"

#include <array>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "base/text_scan.hpp"
#include "scene/mesh_repair.hpp"
#include "scene/obj/polygon.hpp"
#include "scene/obj/statements.hpp"
#include "scene/origin.hpp"
#include "scene/texture_baking.hpp"

namespace doflab::obj {
namespace {

enum List { positions, uvs, normals };
using Counts = std::array<std::int64_t, 3>;
using Corner = std::array<std::uint32_t, 3>;  // indices from 1 into the three lists, with 0 for what is absent

struct Faces {
    std::vector<Corner> corners;
    std::vector<std::uint16_t> sizes;
    std::vector<std::uint32_t> smoothing_groups;  // 0 is none, and flat
};

constexpr std::size_t most_corners = 32767;  // the time to cut up a face grows with the square of this

std::size_t count_words(std::string_view text) {
    std::size_t words = 0;
    while (!take_word(text).empty()) ++words;
    return words;
}

std::optional<List> list_of(std::string_view keyword) {
    if (keyword == "v") return positions;
    if (keyword == "vt") return uvs;
    return keyword == "vn" ? std::optional(normals) : std::nullopt;
}

/// What cannot be read counts as 0.
glm::dvec3 rough_position(std::string_view words) {
    glm::dvec3 position(0);
    for (int axis = 0; axis < 3; ++axis) {
        const double number = to_precise_real(take_word(words)).value_or(0);
        if (std::abs(number) < 1e12) position[axis] = number;
    }
    return position;
}

class Reader {
public:
    explicit Reader(SceneBuilder& builder) : builder_(builder) { lists_.fill({glm::vec3(0)}); }

    Geometry run(std::string_view text) {
        count(text);
        for (Statements statement(text); statement.next();) {
            if (statement.line() % 4096 == 0) builder_.report(0.2F + 0.5F * statement.fraction_read());
            read(statement);
        }
        if (has_smoothing_groups_) {
            for (Faces& faces : faces_) smooth_by_groups(faces);
        }
        for (Faces& faces : faces_) result_.meshes.push_back(mesh_of(std::exchange(faces, {})));
        return std::move(result_);
    }

private:
    /// Counts first: a face may come before its vertices, and the limit is checked before memory is taken.
    void count(std::string_view text) {
        std::uint64_t triangles = 0;
        std::vector<glm::dvec3> sample;
        for (Statements statement(text); statement.next();) {
            if (statement.line() % 4096 == 0) builder_.report(0.2F * statement.fraction_read());
            const std::optional<List> list = list_of(statement.keyword());
            if (list) ++total_[*list];
            if (list == positions) colored_ |= count_words(without_comment(statement.arguments())) >= 6;
            if (list == positions && (total_[positions] < 64 || total_[positions] % 64 == 0))
                sample.push_back(rough_position(statement.arguments()));
            if (statement.keyword() != "f") continue;
            triangles += std::max<std::size_t>(count_words(without_comment(statement.arguments())), 2) - 2;
        }
        if (total_[positions] == 0) fail("is not an OBJ model: it has no vertices");
        if (triangles == 0) fail("has no faces; points, lines and curves are not drawn");
        check_triangle_limit(triangles);
        offset_ = origin_for(sample);
        builder_.set_vertex_offset(offset_);
    }

    void read(const Statements& statement) {
        const std::string_view keyword = statement.keyword();
        if (const std::optional<List> list = list_of(keyword)) {
            read_vertex(statement, *list);
        } else if (keyword == "f") {
            read_face(statement);
        } else if (keyword == "s") {
            std::string_view words = statement.arguments();
            const std::string_view group = take_word(words);
            smoothing_group_ = to_number<std::uint32_t>(group).value_or(group == "on" ? 1 : 0);
            has_smoothing_groups_ = true;
        } else if (keyword == "usemtl") {
            material_name_ = statement.arguments();
            material_.reset();
        } else if (keyword == "mtllib") {
            result_.libraries.emplace_back(statement.arguments());
        } else if (keyword == "l" || keyword == "p" || keyword == "curv" || keyword == "surf") {
            builder_.warn("points, lines and curves are not drawn");
        }
    }

    void read_vertex(const Statements& statement, List list) {
        std::string_view words = without_comment(statement.arguments());
        std::array<float, 6> values{0, 0, 0, 1, 1, 1};
        std::size_t count = 0;
        for (std::string_view word; count < values.size() && !(word = take_word(words)).empty(); ++count) {
            const std::optional<double> written = to_precise_real(word);
            if (!written) fail("line {}: \"{}\" is not a number", statement.line(), printable(word, 40));
            const auto value =
                static_cast<float>(*written - (list == positions && count < 3 ? offset_[static_cast<int>(count)] : 0));
            values[count] = value;
        }
        if (count < (list == uvs ? 1U : 3U)) {
            fail("line {}: \"{}\" has too few numbers", statement.line(), statement.keyword());
        }
        if (count < 6) values[3] = values[4] = values[5] = 1;  // a weight, or nothing
        const bool in_bytes = std::max({values[3], values[4], values[5]}) >= 2;
        for (std::size_t i = 3; in_bytes && i < 6; ++i) values[i] /= 255;

        lists_[list].emplace_back(values[0], values[1], values[2]);
        if (list == positions && colored_) colors_.emplace_back(values[3], values[4], values[5]);
    }

    /// "v", "v/vt", "v//vn" or "v/vt/vn".
    Corner read_corner(std::string_view word, std::size_t line) {
        Corner corner{};
        std::string_view rest = word;
        for (const List list : {positions, uvs, normals}) {
            const std::string_view digits = rest.substr(0, rest.find('/'));
            rest.remove_prefix(std::min(rest.size(), digits.size() + 1));
            if (digits.empty() && list != positions) continue;
            const std::optional<std::int64_t> written = to_number<std::int64_t>(digits);
            if (!written) fail("line {}: \"{}\" is not a corner of a face", line, printable(word, 40));
            const std::int64_t index = *written < 0 ? std::ssize(lists_[list]) + *written : *written;
            if (index >= 1 && index <= total_[list]) {
                corner[list] = static_cast<std::uint32_t>(index);
            } else if (list == positions) {
                fail("line {}: a face uses vertex {}, but they run from 1 to {}", line, *written, total_[list]);
            } else if (*written != 0 && !std::exchange(warned_of_[list], true)) {
                builder_.warn(fmt::format("line {}: a face uses {} {}, which does not exist", line,
                                          list == uvs ? "texture coordinate" : "normal", *written));
            }
        }
        return corner;
    }

    void read_face(const Statements& statement) {
        corners_.clear();
        std::string_view words = without_comment(statement.arguments());
        for (std::string_view word; !(word = take_word(words)).empty();) {
            if (corners_.size() == most_corners)
                fail("line {}: a face has over {} corners", statement.line(), most_corners);
            corners_.push_back(read_corner(word, statement.line()));
        }
        if (corners_.size() < 3) {
            builder_.warn(fmt::format("line {}: a face with fewer than three corners was left out", statement.line()));
            return;
        }
        for (const List list : {uvs, normals}) {
            if (std::ranges::all_of(corners_, [&](const Corner& corner) { return corner[list] > 0; })) continue;
            for (Corner& corner : corners_) corner[list] = 0;
        }
        Faces& faces = faces_of_current_material();
        faces.corners.insert(faces.corners.end(), corners_.begin(), corners_.end());
        faces.sizes.push_back(static_cast<std::uint16_t>(corners_.size()));
        faces.smoothing_groups.push_back(smoothing_group_);
    }

    /// Gives normals to the faces that have none. Those of one group share theirs at a vertex, whatever their material.
    void smooth_by_groups(Faces& faces) {
        std::vector<glm::vec3>& sums = lists_[normals];
        std::size_t first = 0;
        for (std::size_t face = 0; face < faces.sizes.size(); first += faces.sizes[face++]) {
            const std::span corners = std::span(faces.corners).subspan(first, faces.sizes[face]);
            if (corners[0][normals] > 0) continue;
            if (face % 4096 == 0) builder_.report(0);
            const auto point = [&](std::size_t i) {
                return glm::dvec3(lists_[positions][corners[i % corners.size()][positions]]);
            };
            glm::dvec3 area(0);
            for (std::size_t i = 2; i < corners.size(); ++i)
                area += glm::cross(point(i - 1) - point(0), point(i) - point(0));
            const std::uint64_t group = faces.smoothing_groups[face];
            if (group == 0) sums.push_back(unit_or_zero(area));
            for (std::size_t i = 0; i < corners.size(); ++i) {
                std::uint32_t& normal = corners[i][normals];
                normal = static_cast<std::uint32_t>(sums.size() - 1);
                if (group == 0) continue;
                const auto [known, is_new] =
                    shared_normals_.try_emplace(group << 32U | corners[i][positions], normal + 1);
                if (is_new) sums.emplace_back(0);
                normal = known->second;
                sums[normal] +=
                    unit_or_zero(area) * corner_angle(point(i + corners.size() - 1), point(i), point(i + 1));
            }
        }
    }

    Mesh mesh_of(const Faces& faces) {
        Mesh mesh;
        for (const Corner& corner : faces.corners) {
            mesh.positions.push_back(lists_[positions][corner[positions]]);
            if (total_[uvs] > 0) mesh.uv0.emplace_back(lists_[uvs][corner[uvs]]);
            if (lists_[normals].size() > 1) mesh.normals.push_back(lists_[normals][corner[normals]]);
            if (colored_) mesh.colors.emplace_back(colors_[corner[positions]], 1);
        }
        if (std::ranges::none_of(faces.corners, [](const Corner& corner) { return corner[uvs] > 0; })) mesh.uv0 = {};
        std::uint32_t first = 0;
        for (const std::uint16_t size : faces.sizes) {
            if (size > 4) builder_.report(0);
            cut_into_triangles(std::span(mesh.positions).subspan(first, size), first, mesh.indices);
            first += size;
        }
        weld_vertices(mesh);
        // Scanners and painting tools store colours as displayed.
        for (glm::vec4& color : mesh.colors) color = {linear_from_srgb(color), 1};
        return mesh;
    }

    Faces& faces_of_current_material() {
        if (!material_) {
            const auto [known, is_new] = material_numbers_.try_emplace(material_name_, faces_.size());
            if (is_new) {
                faces_.emplace_back();
                result_.materials.push_back(material_name_);
            }
            material_ = known->second;
        }
        return faces_[*material_];
    }

    SceneBuilder& builder_;
    glm::dvec3 offset_{0};  // taken from each position, so that floats keep its digits
    Geometry result_;
    Counts total_{};
    std::array<std::vector<glm::vec3>, 3> lists_;  // each begins with a zero, for what is absent
    std::vector<glm::vec3> colors_{glm::vec3(0)};
    std::array<bool, 3> warned_of_{};
    bool colored_ = false;
    bool has_smoothing_groups_ = false;
    std::uint32_t smoothing_group_ = 0;
    std::unordered_map<std::uint64_t, std::uint32_t> shared_normals_;  // by group and position
    std::string material_name_;
    std::optional<std::size_t> material_;
    std::map<std::string, std::size_t> material_numbers_;
    std::vector<Faces> faces_;  // for each material
    std::vector<Corner> corners_;
};

}  // namespace

Geometry read_geometry(std::string_view text, SceneBuilder& builder) {
    return Reader(builder).run(text);
}

}  // namespace doflab::obj
