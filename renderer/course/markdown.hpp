#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "course/glossary.hpp"
#include "image/image.hpp"

// A lecturer's text, as blocks that the editor and the handouts both draw. HTML in it is only text.
namespace doflab {

/// A stretch of text that is shown in one way.
struct Phrase {
    std::string text;
    const Term* term = nullptr;  // on that term's first use only
    bool is_code = false;
    bool is_strong = false;
    bool is_emphasised = false;
    std::string link;  // a web address, or a lesson's name
};

struct TextBlock {
    /// A question's choices are written as a list of tasks, in which the right ones are ticked.
    enum class Kind { paragraph, heading, code, picture, choice };

    Kind kind = Kind::paragraph;
    std::vector<Phrase> phrases;  // a picture's are its caption
    int depth = 0;                // of the lists and quotations round it
    std::string marker;           // "•" or "1.", if it begins an item of a list
    std::string picture;          // its file, as it was written
    bool is_right = false;        // of a choice
};

/// The glossary must outlive them.
std::vector<TextBlock> read_markdown(std::string_view text, const Glossary& glossary);

/// For a slide: each paragraph becomes an item that has only its first sentence. A question stays whole.
std::vector<TextBlock> as_outline(std::vector<TextBlock> blocks);

/// One that is safe to hand to a browser.
bool is_web_address(std::string_view link);

/// A mistake in a text, with the words by which its line can be found.
class MistakenWords : public Error {
public:
    MistakenWords(std::string written, const std::string& why) : Error(why), words(std::move(written)) {}

    std::string words;
};

/// Throws that if a link, a picture or a question is not sound. Gives the pictures' files.
std::vector<Path> check_markdown(std::string_view text, const Path& folder);

/// As it is shown: RGB, on white where it is see-through, and no wider than a screen.
Image8 read_illustration(const Path& file);

}  // namespace doflab
