#include "view/loader.hpp"

#include "base/background.hpp"
#include "view/offered_views.hpp"

namespace doflab {

std::shared_ptr<const Input> Loader::poll(const Settings& settings, const Schema& schema,
                                          const std::shared_ptr<const Input>& present, Survey survey) {
    const Settings source = source_settings(settings);
    const bool is_new = !busy() || source != source_;
    if (is_new) {
        cancel();
        source_ = source;
        started_.restart();
    }
    if (is_new || (answer_has_come_ && answer_has_come_())) {
        progress_ = std::make_shared<Progress>();
        result_ = in_background([settings, schema, present, survey, progress = progress_] {
            const bool is_read = present && present->source == source_settings(settings);
            const auto input = is_read ? present : load_input(settings, schema, *progress, present);
            const bool surveys =
                survey == Survey::always || (survey == Survey::if_used && uses_offered_view(*input, settings));
            return surveys ? with_offered_views(input, settings, *progress) : input;
        });
    }
    // The wait leaves the processor to the reading, and still lets the window draw its progress.
    if (!result_.valid() || result_.wait_for(std::chrono::milliseconds(40)) != std::future_status::ready)
        return nullptr;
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

Task load_in_background(const Settings& settings, const Schema& schema, Survey survey,
                        std::shared_ptr<const Input>& input) {
    Loader loader;
    const std::shared_ptr<const Input> present = input;
    while (!(input = loader.poll(settings, schema, present, survey))) co_yield loader.fraction();
}

}  // namespace doflab
