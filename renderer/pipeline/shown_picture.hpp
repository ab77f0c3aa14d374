#pragma once

#include "input/own_picture.hpp"
#include "techniques/runner.hpp"

namespace doflab {

/// A pane's own picture as a texture of the frame's size.
class ShownPicture {
public:
    /// Follows the pane and its file. Returns a number that changes with the picture, and is 0 if there is none.
    std::uint64_t update(const Pane& pane, glm::ivec2 frame_px);
    /// Makes it the result, if there is one.
    void put_in(RunResult& result) const;
    /// From its reading, and if it has had to be scaled.
    std::vector<std::string> warnings(glm::ivec2 frame_px) const;

private:
    std::shared_ptr<const OwnPicture> picture_;
    Buffer buffer_;
};

}  // namespace doflab
