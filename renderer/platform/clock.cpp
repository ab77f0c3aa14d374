#include <array>
#include <ctime>

#include "platform/platform.hpp"

namespace doflab::platform {

std::string timestamp() {
    const std::time_t now = std::time(nullptr);
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), "%Y%m%d-%H%M%S", std::localtime(&now))};
}

}  // namespace doflab::platform
