#include "editor/model/loader.hpp"

#include "base/background.hpp"

namespace doflab::editor {

std::shared_ptr<const Input> Loader::poll(const Settings& source, const Schema& schema,
                                          const std::shared_ptr<const Input>& present) {
    if (!busy() || source != source_) {
        cancel();
        source_ = source;
        started_.restart();
        progress_ = std::make_shared<Progress>();
        result_ = in_background(
            [source, schema, present, progress = progress_] { return load_input(source, schema, *progress, present); });
    }
    // The wait leaves the processor to the reading, and still lets the window draw its progress.
    return result_.wait_for(std::chrono::milliseconds(40)) == std::future_status::ready ? result_.get() : nullptr;
}

void Loader::cancel() {
    if (progress_) progress_->cancel();
    result_ = {};
}

}  // namespace doflab::editor
