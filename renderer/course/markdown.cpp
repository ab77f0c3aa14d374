#include "course/markdown.hpp"

#include <md4c.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/line_breaks.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "image/read.hpp"
#include "image/resample.hpp"
#include "scoring/plain_picture.hpp"
#include "settings/document.hpp"

namespace doflab {
namespace {

using BlockKind = TextBlock::Kind;

std::string attribute_text(const MD_ATTRIBUTE& attribute) {
    return attribute.size == 0 ? "" : std::string(attribute.text, attribute.size);
}

/// Turns md4c's nested events into a flat list of blocks.
struct BlockGatherer {
    std::vector<TextBlock> blocks;
    TextBlock next;        // what the next text begins
    bool is_open = false;  // so text goes on in the last block
    std::vector<Phrase> styles{{}};
    std::vector<int> numbers;  // of each open list's next item; -1 for bullets
    bool follows_line_end = false;

    void end_block() {
        is_open = follows_line_end = false;
        next = {.depth = next.depth};
    }

    void enter_block(MD_BLOCKTYPE type, const void* detail) {
        if (is_open) end_block();
        if (type == MD_BLOCK_H) next.kind = BlockKind::heading;
        if (type == MD_BLOCK_CODE) next.kind = BlockKind::code;
        if (type == MD_BLOCK_UL) numbers.push_back(-1);
        if (type == MD_BLOCK_OL)
            numbers.push_back(static_cast<int>(static_cast<const MD_BLOCK_OL_DETAIL*>(detail)->start));
        if (type == MD_BLOCK_LI || type == MD_BLOCK_QUOTE) ++next.depth;
        if (type != MD_BLOCK_LI) return;
        const auto& item = *static_cast<const MD_BLOCK_LI_DETAIL*>(detail);
        next.marker = numbers.back() < 0 ? "•" : fmt::format("{}.", numbers.back()++);
        next.kind = item.is_task != 0 ? BlockKind::choice : BlockKind::paragraph;
        next.is_right = item.is_task != 0 && item.task_mark != ' ';
    }

    void leave_block(MD_BLOCKTYPE type) {
        if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) numbers.pop_back();
        if (type == MD_BLOCK_LI || type == MD_BLOCK_QUOTE) --next.depth;
        end_block();
    }

    void enter_span(MD_SPANTYPE type, const void* detail) {
        Phrase style = styles.back();
        style.is_code = type == MD_SPAN_CODE;
        style.is_strong = style.is_strong || type == MD_SPAN_STRONG;
        style.is_emphasised = style.is_emphasised || type == MD_SPAN_EM;
        if (type == MD_SPAN_A) style.link = attribute_text(static_cast<const MD_SPAN_A_DETAIL*>(detail)->href);
        styles.push_back(style);
        if (type != MD_SPAN_IMG) return;
        end_block();
        blocks.push_back({.kind = BlockKind::picture,
                          .depth = next.depth,
                          .picture = attribute_text(static_cast<const MD_SPAN_IMG_DETAIL*>(detail)->src)});
        is_open = true;
    }

    void leave_span(MD_SPANTYPE type) {
        styles.pop_back();
        if (type == MD_SPAN_IMG) end_block();
    }

    void append(std::string_view text, const Phrase& style) {
        std::vector<Phrase>& phrases = blocks.back().phrases;
        const auto look = [](const Phrase& one) {
            return std::tie(one.is_code, one.is_strong, one.is_emphasised, one.link);
        };
        if (phrases.empty() || look(phrases.back()) != look(style)) phrases.push_back(style);
        phrases.back().text += text;
    }

    void take_text(MD_TEXTTYPE type, std::string_view text) {
        if (type == MD_TEXT_SOFTBR) follows_line_end = is_open;
        if (type == MD_TEXT_SOFTBR || type == MD_TEXT_NULLCHAR || text.empty()) return;
        if (!std::exchange(is_open, true)) blocks.push_back(next);
        // Chinese and Japanese have no space where a line of the file ends.
        if (const std::vector<Phrase>& earlier = blocks.back().phrases;
            std::exchange(follows_line_end, false) && !earlier.empty() &&
            !(is_unspaced_script(characters_of(earlier.back().text).back()) &&
              is_unspaced_script(characters_of(text).front())))
            append(" ",
                   earlier.back().is_code || !earlier.back().link.empty()
                       ? Phrase()
                       : Phrase{.is_strong = earlier.back().is_strong, .is_emphasised = earlier.back().is_emphasised});
        Phrase style = styles.back();
        style.is_code = type == MD_TEXT_CODE;
        append(text, style);
    }
};

std::vector<TextBlock> parse_blocks(std::string_view text) {
    static constexpr auto of = [](void* gatherer) { return static_cast<BlockGatherer*>(gatherer); };
    const MD_PARSER parser{
        .flags = MD_FLAG_NOHTML | MD_FLAG_NOINDENTEDCODEBLOCKS | MD_FLAG_TASKLISTS,
        .enter_block = [](MD_BLOCKTYPE type, void* detail, void* to) { return of(to)->enter_block(type, detail), 0; },
        .leave_block = [](MD_BLOCKTYPE type, void*, void* to) { return of(to)->leave_block(type), 0; },
        .enter_span = [](MD_SPANTYPE type, void* detail, void* to) { return of(to)->enter_span(type, detail), 0; },
        .leave_span = [](MD_SPANTYPE type, void*, void* to) { return of(to)->leave_span(type), 0; },
        .text =
            [](MD_TEXTTYPE type, const MD_CHAR* part, MD_SIZE size, void* to) {
                return of(to)->take_text(type, {part, size}), 0;
            }};
    BlockGatherer gatherer;
    if (!text.empty() && md_parse(text.data(), static_cast<MD_SIZE>(text.size()), &parser, &gatherer) != 0)
        fail("its Markdown could not be read");
    return gatherer.blocks;
}

/// Gives the first use of each term a phrase of its own.
void mark_terms(TextBlock& block, const Glossary& glossary, std::set<const Term*>& used) {
    for (const Phrase& whole : std::exchange(block.phrases, {})) {
        std::size_t taken = 0;
        const auto take_up_to = [&](std::size_t end, const Term* term) {
            if (end == taken) return;
            Phrase& part = block.phrases.emplace_back(whole);
            part.text = whole.text.substr(taken, end - taken);
            part.term = term;
            taken = end;
        };
        for (const TermUse& use : glossary.uses_in(whole.is_code || !whole.link.empty() ? "" : whole.text)) {
            if (!used.insert(use.term).second) continue;
            take_up_to(use.begin, nullptr);
            take_up_to(use.end, use.term);
        }
        take_up_to(whole.text.size(), nullptr);
    }
}

void keep_first_sentence(std::vector<Phrase>& phrases) {
    for (auto phrase = phrases.begin(); phrase != phrases.end(); ++phrase) {
        const std::size_t end = std::min(phrase->text.find(". "), phrase->text.find("? "));
        if (phrase->is_code || end == std::string::npos) continue;
        phrase->text.resize(end + 1);
        phrases.erase(phrase + 1, phrases.end());
        return;
    }
}

void check_question(const std::vector<TextBlock>& blocks) {
    const auto first = std::ranges::find(blocks, BlockKind::choice, &TextBlock::kind);
    const auto is_choice = [](const TextBlock& block) { return block.kind == BlockKind::choice; };
    const auto end = std::find_if_not(first, blocks.end(), is_choice);
    if (std::any_of(end, blocks.end(), is_choice))
        fail("there is room for one question only, with its choices together");
    if (first != end && std::none_of(first, end, std::mem_fn(&TextBlock::is_right)))
        throw MistakenWords("[ ]", "no choice of the question is marked as right: write - [x] before one");
}

}  // namespace

std::vector<TextBlock> read_markdown(std::string_view text, const Glossary& glossary) {
    std::vector<TextBlock> blocks = parse_blocks(text);
    std::set<const Term*> used;
    for (TextBlock& block : blocks) {
        if (block.kind == BlockKind::code && block.phrases.back().text.ends_with('\n'))
            block.phrases.back().text.pop_back();
        mark_terms(block, glossary, used);
    }
    return blocks;
}

std::vector<TextBlock> as_outline(std::vector<TextBlock> blocks) {
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const bool asks = i + 1 < blocks.size() && blocks[i + 1].kind == BlockKind::choice;
        if (blocks[i].kind != BlockKind::paragraph || blocks[i].depth > 0 || asks) continue;
        keep_first_sentence(blocks[i].phrases);
        blocks[i].depth = 1;
        blocks[i].marker = "•";
    }
    return blocks;
}

bool is_web_address(std::string_view link) {
    const std::string lowered = lower_case(link);
    return lowered.starts_with("https://") || lowered.starts_with("http://") || lowered.starts_with("mailto:");
}

std::vector<Path> check_markdown(std::string_view text, const Path& folder) {
    const std::vector<TextBlock> blocks = parse_blocks(text);
    check_question(blocks);
    std::vector<Path> pictures;
    for (const TextBlock& block : blocks) {
        for (const Phrase& phrase : block.phrases) {
            if (!phrase.link.empty() && !is_web_address(phrase.link) &&
                (!is_bundled_name(phrase.link) || phrase.link.find(':') != std::string::npos))
                throw MistakenWords(
                    phrase.link,
                    fmt::format(
                        "the link to {:.80} is neither a lesson's name nor an address that starts with https://",
                        phrase.link));
        }
        if (block.kind != BlockKind::picture) continue;
        if (is_web_address(block.picture))
            throw MistakenWords(
                block.picture,
                fmt::format("the picture {:.80} is on the web. Save it beside the lesson, and name that file",
                            block.picture));
        pictures.push_back((folder / to_path(block.picture)).lexically_normal());
        if (std::error_code ignored; !std::filesystem::is_regular_file(pictures.back(), ignored))
            throw MistakenWords(block.picture, "there is no picture " + to_text(pictures.back()));
    }
    return pictures;
}

Image8 read_illustration(const Path& file) {
    constexpr int widest_px = 1600;
    const std::string bytes = read_file(file);
    const std::string name = to_text(file);
    Image8 picture = plain_picture(decode_color(bytes, name).values, Show::color, 1);
    // Diagrams are often black on nothing, which a dark page would hide.
    if (extension_of(file) == ".png" || extension_of(file) == ".webp") {
        const Image8 rgba = decode_image8(bytes, name);
        const bool is_upright = rgba.width == picture.width && rgba.height == picture.height;
        for (std::size_t pixel = 0; is_upright && 4 * pixel < rgba.values.size(); ++pixel) {
            const int alpha = rgba.values[4 * pixel + 3];
            for (std::size_t i = 0; alpha < 255 && i < 3; ++i)
                picture.values[3 * pixel + i] =
                    static_cast<std::uint8_t>(rgba.values[4 * pixel + i] * alpha / 255 + 255 - alpha);
        }
    }
    if (picture.width <= widest_px) return picture;
    return resampled(picture, widest_px, std::max(picture.height * widest_px / picture.width, 1));
}

}  // namespace doflab
