// Gives each input to the reader that its content suggests, so that any folder of ordinary files is a corpus.
#include <cstdlib>

#include "base/text.hpp"
#include "image/read.hpp"
#include "scene/load.hpp"
#include "support/damage.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// Null for an image. assimp's formats are left out: a second process parses them, where the fuzzer sees nothing.
const char* model_name_for(std::string_view bytes) {
    if (bytes.starts_with("glTF") || bytes.starts_with('{')) return "model.gltf";
    return contains(bytes, "\nv ") || contains(bytes, "newmtl") ? "model.obj" : nullptr;
}

void read_model(const Scratch& scratch, const char* name, std::string_view bytes) {
    // Each reader skips the other's statements, so one input serves as a model and as its library.
    scratch.write("model.mtl", bytes);
    const Path path = scratch.write(name, bytes);
    Progress progress;
    const std::string message = error_of([&] {
        if (!broken_promise(load_scene(path, progress)).empty()) std::abort();
    });
    if (!is_utf8(message) || (!message.empty() && !contains(message, name))) std::abort();
}

void read_any(std::string_view bytes) {
    static const Scratch scratch;
    error_of([&] {
        if (!is_utf8(decode_text(std::string(bytes)))) std::abort();
    });
    if (const char* name = model_name_for(bytes)) return read_model(scratch, name, bytes);
    const Path path = scratch.write("picture", bytes);
    // These tell the format by its content: TIFF, .npy, .npz, a phone's JPEG and colour profiles among the rest.
    error_of([&] { decode_color(bytes, "picture"); });
    error_of([&] { read_depth(path); });
    error_of([&] { has_depth_layer(path); });
    error_of([&] { read_png_settings(path); });
}

}  // namespace
}  // namespace doflab::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    doflab::test::read_any({reinterpret_cast<const char*>(data), size});
    return 0;
}
