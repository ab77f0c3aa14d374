#include "platform/web/page.hpp"

#include <emscripten/em_js.h>
#include <emscripten/em_macros.h>

#include <map>

#include "platform/platform.hpp"

EM_JS(void, doflab_tell, (const char* text), { Module.tell(JSON.parse(UTF8ToString(text))); })

namespace doflab::platform {
namespace {

std::map<std::string, std::function<void(const Message&)>> listeners;
std::string address;
std::optional<std::promise<std::optional<Path>>> open_question;
std::shared_ptr<const std::atomic<bool>> question_withdrawn;

}  // namespace

void tell_page(const std::string& kind, Message message) {
    message["kind"] = kind;
    const std::string text = message.dump(-1, ' ', false, Message::error_handler_t::replace);
    doflab_tell(text.c_str());
}

void listen(const std::string& kind, std::function<void(const Message&)> listener) {
    listeners[kind] = std::move(listener);
}

extern "C" EMSCRIPTEN_KEEPALIVE void doflab_receive(const char* text) {
    try {
        const Message message = Message::parse(text);
        listeners.at(message.at("kind"))(message);
    } catch (const std::bad_alloc&) {
        show_last_words("the browser ran out of memory; try a smaller frame or scene");
    } catch (const std::exception& failure) {
        show_last_words(failure.what());
    }
}

void show_last_words(const std::string& message) {
    tell_page("failure", {{"text", message}});
}

void set_page_address(std::string given) {
    address = std::move(given);
}

std::string page_address() {
    return address;
}

bool has_file_dialog() {
    return true;
}

std::future<std::optional<Path>> start_asking(const FileQuestion& question,
                                              std::shared_ptr<const std::atomic<bool>> withdrawn) {
    question_withdrawn = std::move(withdrawn);
    auto answer = open_question.emplace().get_future();
    if (question.suggested_name.empty()) {
        tell_page("pick", {{"text", question.title}});
    } else {
        // A file that the user has opened may have that name.
        answer_file_question(unused_path(files_folder / to_path(question.suggested_name)));
    }
    return answer;
}

bool answer_file_question(const Path& file) {
    if (!open_question || *question_withdrawn) return false;
    std::exchange(open_question, std::nullopt)->set_value(file);
    return true;
}

}  // namespace doflab::platform
