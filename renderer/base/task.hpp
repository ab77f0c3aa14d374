#pragma once

#include <chrono>
#include <coroutine>
#include <exception>
#include <future>
#include <memory>
#include <string>
#include <utility>

namespace doflab {

/// Long work that must stay on the OpenGL thread, cut into short steps so that a window can stay alive between them.
/// A coroutine yields the fraction that it has done, a label for what it is doing, or another Task to run first.
/// What that one throws is thrown at the co_yield, as from a call. Destroying a Task cancels it.
class [[nodiscard]] Task {
public:
    struct promise_type {
        float fraction = 0;
        std::string label;
        std::unique_ptr<Task> child;
        std::exception_ptr error;

        Task get_return_object() { return Task(Handle::from_promise(*this)); }
        std::suspend_always initial_suspend() { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(float done) {
            fraction = done;
            return {};
        }
        std::suspend_always yield_value(const std::string& doing) {
            label = doing;
            return {};
        }
        auto yield_value(Task&& first) {
            struct Outcome : std::suspend_always {
                std::unique_ptr<Task>& task;
                void await_resume() const {
                    if (const std::exception_ptr thrown = std::exchange(task, nullptr)->handle_.promise().error)
                        std::rethrow_exception(thrown);
                }
            };
            child = std::make_unique<Task>(std::move(first));
            return Outcome{{}, child};
        }
        void return_void() {}
        void unhandled_exception() { error = std::current_exception(); }
    };

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Task& operator=(Task&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Task() {
        if (!handle_) return;
        handle_.promise().child.reset();  // first, because it may refer to this coroutine's variables
        handle_.destroy();
    }

    /// Returns whether there is more to do. Throws what the work threw, and does so again at every later call.
    bool step() {
        const bool more = advance();
        if (handle_.promise().error) std::rethrow_exception(handle_.promise().error);
        return more;
    }
    void finish() {
        while (step()) {
        }
    }

    /// Both describe the innermost task that has given itself a label.
    float fraction() const { return speaker().fraction; }
    const std::string& label() const { return speaker().label; }

private:
    using Handle = std::coroutine_handle<promise_type>;
    explicit Task(Handle handle) : handle_(handle) {}

    bool advance() {
        const promise_type& promise = handle_.promise();
        if (promise.child && promise.child->advance()) return true;
        if (!handle_.done()) handle_.resume();
        return !handle_.done();
    }

    const promise_type& speaker() const {
        const promise_type& own = handle_.promise();
        return own.child && !own.child->label().empty() ? own.child->speaker() : own;
    }

    Handle handle_;
};

/// Lets a task wait for another thread.
template <typename Result>
Task wait_for(const std::future<Result>& future) {
    while (future.wait_for(std::chrono::milliseconds(2)) != std::future_status::ready) co_yield 0.0F;
}

}  // namespace doflab
