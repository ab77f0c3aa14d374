#include "base/outputs.hpp"
#include "image/write.hpp"
#include "output/film/writer.hpp"
#include "output/saving.hpp"

namespace doflab {
namespace {

class Frames : public FilmWriter {
public:
    Frames(const Path& folder, int frames, bool overwrite) : folder_(folder, {}, overwrite) {
        claim_frames(frames, folder_);
    }

    void add(const Image8& frame) override { folder_.write(frame_name(++count_), encode_png(frame)); }

    void finish() override { folder_.finish("frames"); }

private:
    OutputFolder folder_;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> open_frames(const Path& folder, int frames, bool overwrite) {
    return std::make_unique<Frames>(folder, frames, overwrite);
}

}  // namespace doflab
