#include "platform/data_folder.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "platform/platform.hpp"

namespace doflab {
namespace {

Path find_data_folder() {
    const Path beside = platform::executable_path().parent_path();
    Path folder = (beside / DOFLAB_DATA_FROM_BIN).lexically_normal();
    // Only a build tree has this file, so an installed program never looks at the checkout.
    if (const Path pointer = beside / "doflab-source-folder.txt"; std::filesystem::exists(pointer)) {
        folder = to_path(trimmed(read_file(pointer)));
    }
    if (const std::string chosen = platform::environment("DOFLAB_DATA"); !chosen.empty()) folder = to_path(chosen);
    if (!std::filesystem::is_directory(folder / "shaders")) {
        fail("doflab's shaders are not in {}; install it again, or set DOFLAB_DATA to their parent", to_text(folder));
    }
    return std::filesystem::absolute(folder);
}

}  // namespace

const Path& data_folder() {
    static const Path folder = find_data_folder();
    return folder;
}

}  // namespace doflab
