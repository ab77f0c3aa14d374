#include "image/byte_order.hpp"
#include "scene/models.hpp"

namespace doflab::test {
namespace {

using namespace std::string_literals;

struct Record {
    std::string name;
    std::vector<std::string> properties;
    std::vector<Record> children;
};

template <typename... Number>
std::string typed(char type, Number... numbers) {
    std::string bytes(1, type);
    (append_number(bytes, numbers), ...);
    return bytes;
}

std::string text(const std::string& letters, char type = 'S') {
    return typed(type, static_cast<std::uint32_t>(letters.size())) + letters;
}

std::string id(std::int64_t number) {
    return typed('L', number);
}

void append_record(std::string& file, const Record& record) {
    const std::size_t start = file.size();
    std::string properties;
    for (const std::string& property : record.properties) properties += property;
    for (const std::size_t size : {std::size_t{0}, record.properties.size(), properties.size()}) {
        append_number(file, static_cast<std::uint32_t>(size));
    }
    file += static_cast<char>(record.name.size()) + record.name + properties;
    for (const Record& child : record.children) append_record(file, child);
    if (!record.children.empty()) file.append(13, '\0');
    file.replace(start, 4, typed(' ', static_cast<std::uint32_t>(file.size())).substr(1));
}

/// A z-up triangle that reaches 2 along x and 3 along z, with an embedded texture.
std::string binary_fbx() {
    const auto link = [](int child, int parent) { return Record{"C", {text("OO"), id(child), id(parent)}}; };
    const Record file_name{"RelativeFilename", {text("card.png")}};
    const Record up_axis{"P", {text("UpAxis"), text("int"), text("Integer"), text(""), typed('I', 2)}};
    const Record geometry{
        "Geometry",
        {id(1), text("\0\1Geometry"s), text("Mesh")},
        {{"Vertices", {typed('d', 9, 0, 72, 0., 0., 0., 2., 0., 0., 0., 0., 3.)}},
         {"PolygonVertexIndex", {typed('i', 3, 0, 12, 0, 1, -3)}},
         {"LayerElementMaterial",
          {typed('I', 0)},
          {{"MappingInformationType", {text("AllSame")}},
           {"ReferenceInformationType", {text("IndexToDirect")}},
           {"Materials", {typed('i', 1, 0, 4, 0)}}}},
         {"Layer",
          {typed('I', 0)},
          {{"LayerElement", {}, {{"Type", {text("LayerElementMaterial")}}, {"TypedIndex", {typed('I', 0)}}}}}}}};
    const Record version{"Version", {typed('I', 232)}};
    const std::vector<Record> records{
        {"FBXHeaderExtension", {}, {{"FBXVersion", {typed('I', 7400)}}}},
        {"GlobalSettings", {}, {{"Properties70", {}, {up_axis}}}},
        {"Objects",
         {},
         {geometry,
          {"Model", {id(2), text("card\0\1Model"s), text("Mesh")}, {version}},
          {"Material", {id(3), text("paper\0\1Material"s), text("")}, {version}},
          {"Texture", {id(4), text("map\0\1Texture"s), text("")}, {file_name}},
          {"Video",
           {id(5), text("map\0\1Video"s), text("Clip")},
           {file_name, {"Content", {text(flat_png({1, 2, 3, 255}), 'R')}}}}}},
        {"Connections",
         {},
         {link(2, 0), link(1, 2), link(3, 2), link(5, 4), {"C", {text("OP"), id(4), id(3), text("DiffuseColor")}}}}};
    std::string file = "Kaydara FBX Binary  \0\x1A"s + typed('\0', 7400);
    for (const Record& record : records) append_record(file, record);
    return file.append(13, '\0');
}

TEST_CASE("a binary FBX file opens upright, with its embedded texture") {
    const Scene scene = open_model("a.fbx", binary_fbx());
    CHECK(scene.bounds.max == glm::vec3(2, 3, 0));
    CHECK(scene.images.at(0).values == std::vector<std::uint8_t>{1, 2, 3, 255});
    CHECK(scene.materials[0].base_color == glm::vec4(1));
    check_refused("a.fbx", binary_fbx().substr(0, 500), "cut off");
    check_withstands_damage("a.fbx", binary_fbx(), 50);
}

}  // namespace
}  // namespace doflab::test
