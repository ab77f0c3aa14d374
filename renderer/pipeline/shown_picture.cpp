#include "pipeline/shown_picture.hpp"

#include "image/resample.hpp"
#include "raster/radiance.hpp"

namespace doflab {

std::uint64_t ShownPicture::update(const Pane& pane, glm::ivec2 frame_px) {
    std::shared_ptr<const OwnPicture> picture = shows_picture(pane) ? own_picture(picture_file(pane)) : nullptr;
    if (!picture) {
        buffer_ = {};
    } else if (picture != picture_ || buffer_.texture->size() != frame_px) {
        Image color = resampled(picture->color, frame_px.x, frame_px.y);
        make_finite(color);
        buffer_ = {gl::make_texture(color, gl::Format::rgba16f), next_version()};
    }
    picture_ = std::move(picture);
    return buffer_.version;
}

void ShownPicture::put_in(RunResult& result) const {
    if (!picture_) return;
    result.result = buffer_;
    for (NamedBuffer& named : result.buffers) {
        if (named.name != "result") continue;
        named.buffer = buffer_;
        named.tone_mapped = picture_->tone_mapped;
    }
}

std::vector<std::string> ShownPicture::warnings(glm::ivec2 frame_px) const {
    if (!picture_) return {};
    std::vector<std::string> warnings = picture_->warnings;
    if (const std::string misfit = picture_->misfit(frame_px); !misfit.empty())
        warnings.push_back(misfit + ". It is scaled to fill it");
    return warnings;
}

}  // namespace doflab
