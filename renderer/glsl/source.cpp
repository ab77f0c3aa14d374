#include "glsl/source.hpp"

#include <algorithm>
#include <regex>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/slips.hpp"
#include "glsl/tokens.hpp"
#include "glsl/words.hpp"
#include "platform/data_folder.hpp"

namespace doflab::glsl {
namespace {

// Some drivers drop #line's file number from their logs, so the file is carried in the line number.
constexpr std::size_t lines_per_file = 10000;

Path locate(const std::string& name, const Path& beside, const Path& folder, std::string_view place,
            const FileTexts& unsaved) {
    std::error_code ignored;  // such as a name that is too long for any file
    for (const Path& base : {beside, folder, data_folder() / "shaders"}) {
        Path file = (base / to_path(name)).lexically_normal();
        if (!base.empty() &&
            (unsaved.contains(file) || std::filesystem::is_regular_file(base / to_path(name), ignored)))
            return file;
    }
    fail("{}there is no shader {:.200} in {} or among doflab's own", place, name, to_text(folder));
}

}  // namespace

std::vector<std::string> code_lines(const std::string& text) {
    std::string code = without_comments(text);
    std::ranges::replace_if(
        code, [](char letter) { return static_cast<unsigned char>(letter) > 126 || letter == 0; }, '?');
    return split(code, '\n');
}

std::optional<std::string> included_name(const std::string& line) {
    if (!trimmed(line).starts_with("#include")) return std::nullopt;
    const std::vector<std::string> parts = split(line, '"');
    return parts.size() < 3 ? "" : parts[1];
}

Source::Source(const std::string& name, const Path& folder, std::string_view named_at, const FileTexts& unsaved)
    : folder_(folder) {
    expand(locate(name, folder, folder, named_at, unsaved), unsaved);
    const std::vector<Token> tokens = scan(expanded_);
    for (std::size_t at = 1; at < tokens.size(); ++at) {
        if (tokens[at].kind != Token::Kind::name && tokens[at].text != "##") continue;
        const std::string& before = tokens[at - 1].text;
        (is_type_name(before) || before == "define" ? declared_ : used_).insert(tokens[at].text);
    }
}

void Source::expand(const Path& file, const FileTexts& unsaved) {
    if (std::ranges::count(files_, file) > 0) return;
    files_.push_back(file);
    const std::size_t base = files_.size() * lines_per_file;
    const std::string text = unsaved.contains(file) ? unsaved.at(file) : read_text(file);
    texts_.push_back(text);

    expanded_ += fmt::format("#line {}\n", base + 1);
    std::size_t number = 0;
    const std::vector<std::string> written = split(text, '\n');
    for (const std::string& line : code_lines(text)) {
        ++number;
        const std::optional<std::string> included = included_name(line);
        if (!included) {
            if (!line.starts_with("#version")) expanded_ += line;
            expanded_ += '\n';
            continue;
        }
        const std::string place = fmt::format("{}:{}: ", to_text(file), number);
        if (included->empty()) fail("{}write #include \"file\"", place);
        // The name is taken as it was written, since it may hold other than ASCII.
        expand(
            locate(included_name(written[number - 1]).value_or(*included), file.parent_path(), folder_, place, unsaved),
            unsaved);
        expanded_ += fmt::format("#line {}\n", base + number + 1);
    }
}

int Source::number_of(const Path& file, int line) const {
    return static_cast<int>((std::ranges::find(files_, file) - files_.begin() + 1) * lines_per_file) + line;
}

std::pair<Path, int> Source::line_of(int number) const {
    if (place_of(number).empty()) return {};
    return {files_[number / lines_per_file - 1], static_cast<int>(number % lines_per_file)};
}

std::string Source::place_of(std::size_t number) const {
    const std::size_t file = number / lines_per_file;
    return file >= 1 && file <= files_.size() ? fmt::format("{}:{}", to_text(files_[file - 1]), number % lines_per_file)
                                              : "";
}

std::string Source::line_at(std::size_t number) const {
    if (place_of(number).empty()) return "";
    const std::vector<std::string> lines = split(texts_[number / lines_per_file - 1], '\n');
    const std::size_t index = number % lines_per_file - 1;
    return index < lines.size() ? lines[index] : "";
}

std::string Source::quoted(std::size_t number, const std::string& words) const {
    if (place_of(number).empty()) return fmt::format("{}: {}", to_text(files_[0]), words);
    return fmt::format("{}: {}\n    {} | {:.160}", place_of(number), words, number % lines_per_file, line_at(number));
}

std::string Source::explain(const std::string& log, const std::string& preamble) const {
    // Mesa writes "0:12(3):", NVIDIA "0(12) :", and AMD and Intel "ERROR: 0:12:".
    static const std::regex position(R"(\d{1,9}[:(](\d{1,9})\)?(\(\d{1,9}\))? ?: ?)");
    std::vector<std::string> errors;
    std::vector<std::string> warnings;
    for (const std::string& line : split(log, '\n')) {
        if (line.empty()) continue;
        std::smatch match;
        std::size_t number = std::regex_search(line, match, position) ? std::stoul(match[1]) : 0;
        const bool placed = !place_of(number).empty();
        std::string message = placed ? match.suffix().str() : line;
        const bool is_warning = lower_case(line).starts_with("warning") || message.starts_with("warning");
        if (errors.empty() && !is_warning) {
            const Slip slip = slip_of(
                message, [&](int offset) { return line_at(number + offset); }, preamble + expanded_);
            number += slip.line_offset;
            if (!slip.words.empty()) message = fmt::format("{}\n    The driver says: {}", slip.words, message);
            if (!line_at(number).empty())
                message += fmt::format("\n    {} | {:.160}", number % lines_per_file, line_at(number));
        }
        (is_warning ? warnings : errors)
            .push_back(fmt::format("{}: {}", placed ? place_of(number) : to_text(files_[0]), message));
    }
    // One slip often sets off a cascade, and warnings only bury it.
    if (errors.empty()) errors = warnings;
    errors.resize(std::min<std::size_t>(errors.size(), 3));
    return join(errors, "\n");
}

}  // namespace doflab::glsl
