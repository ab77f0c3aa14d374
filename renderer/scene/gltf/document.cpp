#include "scene/gltf/document.hpp"

#include <algorithm>
#include <climits>
#include <nlohmann/json.hpp>
#include <set>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "image/byte_order.hpp"
#include "scene/builder.hpp"

namespace doflab::gltf {
namespace {

using Json = nlohmann::json;
using Names = std::set<std::string_view>;

bool is_known_extension(std::string_view name) {
    static const Names known{"EXT_mesh_gpu_instancing",    "EXT_meshopt_compression",
                             "EXT_texture_webp",           "KHR_draco_mesh_compression",
                             "KHR_lights_punctual",        "KHR_materials_emissive_strength",
                             "KHR_materials_ior",          "KHR_materials_pbrSpecularGlossiness",
                             "KHR_materials_transmission", "KHR_materials_unlit",
                             "KHR_materials_volume",       "KHR_mesh_quantization",
                             "KHR_meshopt_compression",    "KHR_node_visibility",
                             "KHR_texture_basisu",         "KHR_texture_transform",
                             "KHR_materials_clearcoat",    "KHR_materials_sheen",
                             "KHR_materials_specular"};
    return known.contains(name);
}

struct Chunks {
    std::string_view json;
    std::optional<std::string_view> binary;
};

/// A header of magic, version and length; then chunks of length, type and data.
Chunks split_glb(std::string_view file) {
    constexpr std::size_t header_bytes = 12;
    constexpr std::size_t chunk_header_bytes = 8;
    if (file.size() < header_bytes + chunk_header_bytes) fail("is cut off within its GLB header");
    const auto version = load_number<std::uint32_t>(&file[4]);
    const auto length = load_number<std::uint32_t>(&file[8]);
    if (version != 2) fail("is GLB version {}; export it as glTF 2.0", version);
    if (length > limits::file_bytes) {
        fail("claims {} bytes, which is over the limit of 2 GiB, and has {}", length, file.size());
    }
    if (length > file.size()) fail("is cut off: it has {} of its {} bytes; copy it again", file.size(), length);

    Chunks chunks;
    for (std::string_view rest = file.substr(header_bytes, std::max<std::size_t>(length, header_bytes) - header_bytes);
         rest.size() >= chunk_header_bytes;) {
        const auto size = load_number<std::uint32_t>(rest.data());
        if (size > rest.size() - chunk_header_bytes) fail("is damaged: a GLB chunk runs past the file's end");
        const std::string_view type = rest.substr(4, 4);
        if (type == "JSON" && chunks.json.empty()) chunks.json = rest.substr(chunk_header_bytes, size);
        if (type.starts_with("BIN") && !chunks.binary) chunks.binary = rest.substr(chunk_header_bytes, size);
        rest.remove_prefix(chunk_header_bytes + size);
    }
    if (chunks.json.empty()) fail("is damaged: it has no JSON chunk");
    return chunks;
}

void check_nesting(std::string_view json) {
    std::int64_t depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        const char letter = json[i];
        if (letter == '"') in_string = !in_string;
        if (in_string) {
            i += letter == '\\';
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if ((letter == '[' || letter == '{') && ++depth > limits::nesting) {
            fail("has JSON nested deeper than the limit of {}", limits::nesting);
        }
    }
}

Json parse_json(std::string_view bytes) {
    const std::string json = decode_text(std::string(bytes));
    if (!trimmed(json).starts_with('{')) fail("is not a glTF file: it holds neither JSON nor GLB");
    check_nesting(json);
    try {
        return Json::parse(json);
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        fail("is not valid JSON: {}", printable(cause.substr(cause.find(']') + 1)));
    }
}

void check_version_and_extensions(const Json& root) {
    const Json version = root.value("/asset/version"_json_pointer, Json());
    if (!version.is_string()) fail("is not a glTF file: it has no asset.version");
    if (!version.get<std::string>().starts_with('2')) {
        fail("is glTF version {}; export it as glTF 2.0", printable(version.get<std::string>()));
    }
    std::vector<std::string> lacking;
    for (const Json& name : root.value("extensionsRequired", Json::array())) {
        if (!is_known_extension(name.get<std::string>())) lacking.push_back(printable(name.get<std::string>()));
    }
    if (!lacking.empty()) fail("requires {}, which is not supported; export it without", join(lacking, ", "));
}

void make_whole(Json& value, std::string_view key, int least) {
    if (value.is_structured() || value.is_null()) return;
    const double number = value.is_number() ? value.get<double>() : 0.5;
    if (number != std::floor(number) || number < least || number > INT_MAX) {
        fail("has {} as \"{}\", which must be a whole number from 0 to {}", printable(value.dump()), key, INT_MAX);
    }
    value = static_cast<unsigned>(std::max(number, 0.0));
    if (number < 0) value = nullptr;
}

/// tinygltf wraps an index or size that is too large and ignores one of the wrong type, either of which would draw
/// something else than the file says. What is never used goes too, so that faults in it do no harm.
void check_numbers(Json& value) {
    static const Names sizes{"byteOffset", "byteLength", "byteStride", "count", "texCoord", "componentType"};
    static const Names indices{"buffer", "bufferView", "camera", "index",   "indices", "inverseBindMatrices",
                               "light",  "material",   "mesh",   "sampler", "scene",   "skin",
                               "source"};
    static const Names index_lists{"attributes", "children", "joints", "nodes"};
    if (value.is_array()) std::ranges::for_each(value, check_numbers);
    if (!value.is_object()) return;
    value.erase("extras");
    for (auto& [key, child] : value.get_ref<Json::object_t&>()) {
        if (sizes.contains(key)) make_whole(child, key, 0);
        if (indices.contains(key)) make_whole(child, key, -1);  // some exporters write -1 for none
        if (index_lists.contains(key) && child.is_structured()) {
            for (Json& index : child) make_whole(index, key, 0);
        }
        if (key == "extensions" && child.is_object()) {
            std::erase_if(child.get_ref<Json::object_t&>(),
                          [](auto& entry) { return !is_known_extension(entry.first); });
        }
        check_numbers(child);
    }
    std::erase_if(value.get_ref<Json::object_t&>(), [](auto& entry) { return entry.second.is_null(); });
}

/// tinygltf passes over a factor of the wrong type without a word.
void check_factors(Json& value, std::string_view name, const std::string& owner, std::vector<std::string>& warnings) {
    static const Names others{"alphaCutoff", "emissiveStrength", "strength",           "intensity", "range", "color",
                              "ior",         "attenuationColor", "attenuationDistance"};
    static const std::map<std::string_view, std::size_t> list_sizes{
        {"baseColorFactor", 4}, {"diffuseFactor", 4},    {"emissiveFactor", 3},   {"specularFactor", 3},
        {"color", 3},           {"attenuationColor", 3}, {"sheenColorFactor", 3}, {"specularColorFactor", 3}};
    if (!value.is_object()) return;
    value.erase("extras");
    const auto is_number = [](const Json& number) { return number.is_number(); };
    std::erase_if(value.get_ref<Json::object_t&>(), [&](const auto& entry) {
        const auto& [key, factor] = entry;
        if (!key.ends_with("Factor") && !others.contains(key) && !(key == "scale" && !factor.is_array())) return false;
        // One extension has a colour by this name, and another a number.
        const auto list =
            name == "KHR_materials_specular" && key == "specularFactor" ? list_sizes.end() : list_sizes.find(key);
        if (list == list_sizes.end() ? is_number(factor) : factor.is_array() && std::ranges::all_of(factor, is_number))
            return false;
        warnings.push_back(fmt::format(
            "{} has {} as its {}, which must be {}; the default is used", owner, printable(factor.dump(), 60),
            printable(key), list == list_sizes.end() ? "a number" : fmt::format("{} numbers", list->second)));
        return true;
    });
    for (auto& [key, child] : value.get_ref<Json::object_t&>()) {
        const bool ignored = (key.starts_with("KHR_") || key.starts_with("EXT_")) && !is_known_extension(key);
        if (!ignored) check_factors(child, key, owner, warnings);
    }
}

void check_materials_and_lights(Json& root, std::vector<std::string>& warnings) {
    for (const auto& [kind, place] : {std::pair("material", "/materials"_json_pointer),
                                      std::pair("light", "/extensions/KHR_lights_punctual/lights"_json_pointer)}) {
        if (!root.contains(place) || !root[place].is_array()) continue;
        int index = 0;
        for (Json& item : root[place]) check_factors(item, kind, fmt::format("{} {}", kind, index++), warnings);
    }
}

/// Exporters also write these with the values that change nothing.
bool changes_the_look(const std::string& extension, const Json& values) {
    static const Json switched_off = Json::parse(R"({
        "KHR_materials_anisotropy": {"anisotropyStrength": 0}, "KHR_materials_iridescence": {"iridescenceFactor": 0}})");
    if (!switched_off.contains(extension) || !values.is_object()) return true;
    return std::ranges::any_of(switched_off[extension].get_ref<const Json::object_t&>(),
                               [&](const auto& off) { return values.value(off.first, off.second) != off.second; });
}

void note_undrawn_extensions(const Json& root, std::vector<std::string>& warnings) {
    if (!root.contains("materials")) return;
    std::set<std::string> undrawn;
    for (const Json& material : root["materials"]) {
        if (!material.contains("extensions")) continue;
        for (const auto& entry : material["extensions"].items()) {
            if (!is_known_extension(entry.key()) && changes_the_look(entry.key(), entry.value()))
                undrawn.insert(printable(entry.key(), 60));
        }
    }
    if (!undrawn.empty())
        warnings.push_back("its materials are drawn without " + join({undrawn.begin(), undrawn.end()}, ", "));
}

/// −1 for none.
int index_in(const Json& object, const char* key) {
    Json index = object.value(key, Json());
    make_whole(index, key, -1);
    return index.is_null() ? -1 : index.get<int>();
}

/// The model can be shown without them, so a fault in them is only a warning.
void take_animations(Json& root, Document& document) {
    try {
        for (const Json& animation : root["animations"]) {
            Document::Animation& own =
                document.animations.emplace_back(Document::Animation{animation.value("name", "")});
            for (const Json& channel : animation.at("channels")) {
                const Json& target = channel.at("target");
                const Json& sampler =
                    animation.at("samplers").at(static_cast<std::size_t>(index_in(channel, "sampler")));
                own.channels.push_back({index_in(target, "node"), target.value("path", ""),
                                        sampler.value("interpolation", ""), index_in(sampler, "input"),
                                        index_in(sampler, "output")});
            }
        }
    } catch (const std::exception&) {  // JSON's, or our own
        document.animations.clear();
        document.warnings.emplace_back("its animations are not valid glTF, and are left out");
    }
    root.erase("animations");
}

void take_buffers_and_images(Json& root, Document& document) {
    for (const Json& buffer : root["buffers"]) {
        document.buffers.push_back({buffer.value("uri", ""), buffer.value("byteLength", std::size_t{0})});
    }
    for (const Json& image : root["images"]) {
        document.images.push_back({image.value("uri", ""), image.value("bufferView", -1)});
    }
    root.erase("buffers");
    root.erase("images");
}

/// Runs tinygltf. It refuses indices without a buffer view, which Draco's are, so such accessors borrow one meanwhile.
tinygltf::Model parse_model(Json& root) {
    for (const char* list : {"accessors", "bufferViews", "skins"}) {
        if (!root[list].is_array()) root[list] = Json::array();
    }
    for (Json& skin : root["skins"]) skin.emplace("inverseBindMatrices", -1);  // optional, but not to tinygltf
    const auto views = static_cast<int>(root["bufferViews"].size());
    for (Json& accessor : root["accessors"]) {
        const int view = accessor.value("bufferView", -1);
        if (view >= views) fail("refers to buffer view {}, but has only {}", view, views);
        if (view < 0) accessor["bufferView"] = views;
    }
    root["bufferViews"].push_back({{"buffer", 0}, {"byteLength", 1}});

    const std::string json = root.dump();
    root = nullptr;
    tinygltf::Model model;
    std::string error;
    std::string warning;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &error, &warning, json.data(),
                                                  static_cast<unsigned>(json.size()), "")) {
        fail("is not valid glTF: {}", printable(error));
    }
    model.bufferViews.resize(views);
    for (tinygltf::Accessor& accessor : model.accessors) {
        if (accessor.bufferView == views) accessor.bufferView = -1;
    }
    return model;
}

}  // namespace

Document parse_document(std::string_view file) {
    Chunks chunks{file};
    if (file.starts_with("glTF")) {
        chunks = split_glb(file);
        while (chunks.json.ends_with('\0')) chunks.json.remove_suffix(1);  // padding of the wrong kind
    }
    Json root = parse_json(chunks.json);
    Document document;
    document.binary_chunk = chunks.binary;
    try {
        check_version_and_extensions(root);
        take_animations(root, document);
        note_undrawn_extensions(root, document.warnings);
        check_materials_and_lights(root, document.warnings);
        check_numbers(root);
        take_buffers_and_images(root, document);
        document.model = parse_model(root);
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        fail("is not valid glTF: a value has the wrong type: {}", printable(cause.substr(cause.find(']') + 1)));
    }
    return document;
}

}  // namespace doflab::gltf
