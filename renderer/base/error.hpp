#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace doflab {

/// An input or the machine failed. The message is for the user: it names the file or key, the cause and the way out.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The call itself was wrong: an unknown name, or a value that its setting cannot take.
class UsageError : public Error {
public:
    using Error::Error;
};

template <typename Kind = Error, typename... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    throw Kind(fmt::format(message, std::forward<Arguments>(arguments)...));
}

}  // namespace doflab
