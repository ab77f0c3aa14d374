#include "base/error.hpp"
#include "film/writer.hpp"
#include "image/write.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

std::string frame_name(int number) {
    return fmt::format("{:04}.png", number);
}

/// Frames gather in a hidden folder, and take the place of an earlier film's only when they are all there.
class Frames : public FilmWriter {
public:
    explicit Frames(const Path& folder) : folder_(folder), partial_(folder / partial_name()) {
        std::error_code ignored;
        is_new_ = !fs::exists(folder_, ignored);
        make_folder(folder_);
        make_folder(partial_);
    }
    ~Frames() override {
        std::error_code ignored;
        fs::remove_all(partial_, ignored);
        if (is_new_) fs::remove(folder_, ignored);  // only if it is empty
    }

    void add(const Image8& frame) override { write_file(partial_ / frame_name(++count_), encode_png(frame)); }

    void finish() override {
        std::error_code error;
        const bool replaces =
            fs::exists(folder_ / frame_name(1), error) && fs::exists(folder_ / frame_name(count_), error);
        for (int number = 1; number <= count_; ++number) {
            fs::rename(partial_ / frame_name(number), folder_ / frame_name(number), error);
            if (error) fail("{}: cannot be written: {}", to_text(folder_ / frame_name(number)), error.message());
        }
        // The rest of a longer film would pass for this one's end.
        for (int number = count_ + 1; replaces && fs::remove(folder_ / frame_name(number), error);) ++number;
    }

private:
    Path folder_;
    Path partial_;
    bool is_new_ = false;
    int count_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> open_frames(const Path& folder) {
    return std::make_unique<Frames>(folder);
}

}  // namespace doflab
