#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab::obj {

/// Steps through the statements of OBJ or MTL text with "\n" line ends, past blank lines and comments.
class Statements {
public:
    explicit Statements(std::string_view text) : rest_(text), size_(text.size()) {}

    bool next();
    std::string_view keyword() const { return keyword_; }
    /// Trimmed. A comment after them is still there, as "#" is common in names.
    std::string_view arguments() const { return arguments_; }
    std::size_t line() const { return line_; }
    float fraction_read() const { return 1 - static_cast<float>(rest_.size()) / static_cast<float>(size_ + 1); }

private:
    std::string_view rest_;
    std::size_t size_;
    std::size_t line_ = 0;
    std::string joined_;
    std::string_view keyword_;
    std::string_view arguments_;
};

/// Without a comment that a space sets off from them.
std::string_view without_comment(std::string_view arguments);

/// Also takes a decimal comma, and the ways in which Windows programs print NaN and infinity.
std::optional<float> to_real(std::string_view word);
std::optional<double> to_precise_real(std::string_view word);

}  // namespace doflab::obj
