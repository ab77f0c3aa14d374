#include "editor/model/loader.hpp"

#include "base/background.hpp"
#include "view/offered_views.hpp"

namespace doflab::editor {

std::shared_ptr<const Input> Loader::poll(const Settings& settings, const Schema& schema,
                                          const std::shared_ptr<const Input>& present, bool wants_views) {
    const Settings source = source_settings(settings);
    const bool is_new = !busy() || source != source_;
    if (is_new) {
        cancel();
        source_ = source;
        started_.restart();
    }
    if (is_new || (answer_has_come_ && answer_has_come_())) {
        progress_ = std::make_shared<Progress>();
        result_ = in_background([settings, schema, present, wants_views, progress = progress_] {
            const bool is_read = present && present->source == source_settings(settings);
            const auto input = is_read ? present : load_input(settings, schema, *progress, present);
            return wants_views || uses_offered_view(*input, settings) ? with_offered_views(input, settings, *progress)
                                                                      : input;
        });
    }
    // The wait leaves the processor to the reading, and still lets the window draw its progress.
    if (!result_.valid() || result_.wait_for(std::chrono::milliseconds(40)) != std::future_status::ready) return nullptr;
    answer_has_come_ = nullptr;
    try {
        return result_.get();
    } catch (const NotYet& not_yet) {
        answer_has_come_ = not_yet.has_come;
        return nullptr;
    }
}

void Loader::cancel() {
    if (progress_) progress_->cancel();
    result_ = {};
    answer_has_come_ = nullptr;
}

}  // namespace doflab::editor
