#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "course/markdown.hpp"
#include "editor/ui/theme.hpp"
#include "gl/texture.hpp"

namespace doflab::editor {

/// The pictures in texts, read once for each version of their files.
class Illustrations {
public:
    const gl::SharedTexture& of(const Path& file);

private:
    std::map<std::pair<Path, std::uint64_t>, gl::SharedTexture> textures_;
};

struct ProseStyle {
    Face face = Face::regular;
    ImU32 color = colors::text;
    std::vector<std::string> explained;  // terms that are shown in bold
    Path folder;                         // that pictures are named from
    Illustrations* illustrations = nullptr;
};

struct ProseOutcome {
    std::string link;            // that has been clicked
    bool awaits_answer = false;  // to a question, so what follows that is not shown yet
};

/// Text for someone who is learning. Terms are underlined, and explained under the pointer. A question's answer is kept
/// under ImGui's present id.
ProseOutcome prose(const std::vector<TextBlock>& blocks, const ProseStyle& style);
/// The same for one of doflab's own messages, in which only backticks have a meaning.
void prose(std::string_view text, Face face = Face::regular, ImU32 color = colors::text);

/// A tooltip with a heading, whatever the pointer is on.
void explain(std::string_view name, std::string_view meaning, Face name_face = Face::bold);

}  // namespace doflab::editor
