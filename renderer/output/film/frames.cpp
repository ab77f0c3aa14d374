#include "base/outputs.hpp"
#include "image/write.hpp"
#include "output/film/writer.hpp"
#include "output/saving.hpp"

namespace doflab {
namespace {

class Frames : public FilmWriter {
public:
    explicit Frames(const Path& folder) : folder_(folder) {}

    void add(const Image8& frame) override { folder_.write(frame_name(++count_), encode_png(frame)); }

    void finish() override {
        retire_frames_after(count_, folder_);
        folder_.finish();
    }

private:
    OutputFolder folder_;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> open_frames(const Path& folder) {
    return std::make_unique<Frames>(folder);
}

}  // namespace doflab
