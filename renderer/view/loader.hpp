#pragma once

#include <future>
#include <memory>

#include "base/stopwatch.hpp"
#include "base/task.hpp"
#include "input/input.hpp"

namespace doflab {

/// Whether to look for a model's views too, which takes a moment.
enum class Survey { never, if_used, always };

/// Reads a document's files, and finds its views, on another thread.
class Loader {
public:
    ~Loader() { cancel(); }

    /// Starts reading what the settings name, unless it is doing so already. Returns the input once it is there, and
    /// null until then. Throws what the reading threw.
    std::shared_ptr<const Input> poll(const Settings& settings, const Schema& schema,
                                      const std::shared_ptr<const Input>& present, Survey survey);
    void cancel();

    bool busy() const { return result_.valid() || answer_has_come_; }
    /// Whether it has been busy for long enough to show its progress.
    bool is_slow() const { return busy() && started_.elapsed_ms() > 300; }
    float fraction() const { return progress_ ? progress_->fraction() : 0; }

private:
    Settings source_;
    Stopwatch started_;
    std::shared_ptr<Progress> progress_;
    std::future<std::shared_ptr<const Input>> result_;
    std::function<bool()> answer_has_come_;  // in a browser, while another worker parses the model
};

/// The same as a task. What `input` holds at first is not read again. The arguments must outlive the task.
Task load_in_background(const Settings& settings, const Schema& schema, Survey survey,
                        std::shared_ptr<const Input>& input);

}  // namespace doflab
