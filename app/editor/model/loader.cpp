#include "editor/model/loader.hpp"

#include "base/background.hpp"
#include "view/first_view.hpp"

namespace doflab::editor {

std::shared_ptr<const Input> Loader::poll(const Settings& settings, const Schema& schema,
                                          const std::shared_ptr<const Input>& present, bool wants_views) {
    const Settings source = source_settings(settings);
    if (!busy() || source != source_) {
        cancel();
        source_ = source;
        started_.restart();
        progress_ = std::make_shared<Progress>();
        result_ = in_background([settings, schema, present, wants_views, progress = progress_] {
            const bool is_read = present && present->source == source_settings(settings);
            const auto input = is_read ? present : load_input(settings, schema, *progress, present);
            return wants_views || uses_offered_view(*input, settings) ? with_offered_views(input, settings, *progress)
                                                                      : input;
        });
    }
    // The wait leaves the processor to the reading, and still lets the window draw its progress.
    return result_.wait_for(std::chrono::milliseconds(40)) == std::future_status::ready ? result_.get() : nullptr;
}

void Loader::cancel() {
    if (progress_) progress_->cancel();
    result_ = {};
}

}  // namespace doflab::editor
