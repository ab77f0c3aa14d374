#include "base/background.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {

std::future<std::optional<Path>> start_asking(const FileQuestion& question,
                                              std::shared_ptr<const std::atomic<bool>> withdrawn) {
    return in_background([question, flag = std::move(withdrawn)] { return ask_for_file(question, *flag); });
}

std::string page_address() {
    return "";
}

}  // namespace doflab::platform
