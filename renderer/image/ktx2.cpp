#include "image/ktx2.hpp"

#include "base/error.hpp"

#ifdef DOFLAB_HAS_TRANSCODER
#include <basisu_transcoder.h>

#include <mutex>

#include "image/codecs.hpp"

namespace doflab {

bool reads_ktx2() {
    return true;
}

Image8 decode_ktx2(std::string_view bytes, std::string_view name) {
    static std::once_flag tables_made;
    std::call_once(tables_made, basist::basisu_transcoder_init);

    basist::ktx2_transcoder file;
    if (!file.init(bytes.data(), static_cast<std::uint32_t>(bytes.size())) || !(file.is_etc1s() || file.is_uastc()))
        fail("{}: is a damaged KTX2 file, or holds neither ETC1S nor UASTC, as glTF asks", name);
    codecs::check_size(file.get_width(), file.get_height(), name);
    Image8 image(static_cast<int>(file.get_width()), static_cast<int>(file.get_height()), 4);
    if (!file.start_transcoding() ||
        !file.transcode_image_level(0, 0, 0, image.values.data(), file.get_width() * file.get_height(),
                                    basist::transcoder_texture_format::cTFRGBA32)) {
        fail("{}: is a damaged KTX2 file", name);
    }
    // ETC1S keeps the green of a red-green texture where alpha would be.
    if (file.is_etc1s() && file.get_dfd_channel_id1() == basist::KTX2_DF_CHANNEL_ETC1S_GGG) {
        for (std::size_t i = 0; i < image.values.size(); i += 4) image.values[i + 1] = image.values[i + 3];
    }
    codecs::flip_rows(image);
    return image;
}

}  // namespace doflab
#else
namespace doflab {

bool reads_ktx2() {
    return false;
}

Image8 decode_ktx2(std::string_view /*bytes*/, std::string_view name) {
    fail("{}: is KTX2, and this doflab was built without the transcoder for it; see docs/installing.md", name);
}

}  // namespace doflab
#endif
