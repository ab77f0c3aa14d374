// The editor in a browser's worker. It has no loop of its own: the worker sends it a message for each turn.
#include "base/stopwatch.hpp"
#include "cli/setup.hpp"
#include "editor/main_loop.hpp"
#include "editor/model/course.hpp"
#include "editor/model/links.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/work_archive.hpp"
#include "gl/context.hpp"
#include "light/light_job.hpp"
#include "output/figure/screenshot.hpp"
#include "platform/platform.hpp"
#include "platform/web/side_job.hpp"
#include "scene/imported/apart.hpp"
#include "web/address.hpp"
#include "web/exchange.hpp"
#include "window/web/canvas.hpp"

namespace doflab::web {
namespace {

using platform::Message;
using platform::tell_page;

const Path picture_file = "/tmp/picture.png";

class Page {
public:
    explicit Page(const Message& start)
        : address_(read_address(start.at("pairs"))),
          catalog_(cli::load_catalog(address_.call)),
          editor_(catalog_, platform::user_state_folder()) {
        std::erase_if(editor_.session.memory.recent, [](const Path& file) { return !std::filesystem::exists(file); });
        editor_.attempt([&] {
            editor_.read_when_possible([this] { editor::visit(editor_, [this] { open_address(editor_, address_); }); });
        });
        opened_ = editor_.session.document;
        loop_.emplace(window_, editor_, address_.call.present);
    }

    void step(bool redraw) {
        using enum editor::MainLoop::Need;
        const auto need = loop_->step(std::exchange(has_news_, false) || redraw);
        if (wants_picture_) work_on_picture();
        if (!editor_.job) editor_.attempt([&] { exchange_.send_out(); });
        // Once the view has been changed, a reload is to bring back that work, and not what the link named.
        std::optional<std::string> query = editor::place_query(editor_);
        if (query->empty() && opened_ == editor_.session.document) query.reset();
        if (query) opened_.reset();
        if (query && loop_->is_presenting()) *query += query->empty() ? "?present" : "&present";
        const glm::vec4 swiped = loop_->swiped_area();
        tell_page("stepped", {{"need", need == frames || has_news_ ? "frames"
                                       : need == watching          ? "watching"
                                                                   : "nothing"},
                              {"typing", loop_->wants_text()},
                              {"copies", loop_->offers_copy()},
                              {"tracing", editor_.tracing()},
                              {"swiped", {swiped.x, swiped.y, swiped.z, swiped.w}},
                              {"text", loop_->shown_error()},
                              {"query", query ? Message(*query) : Message()}});
    }

    void open(const Message& message) {
        std::vector<Path> given;
        for (const std::string name : message.at("names")) given.push_back(platform::files_folder / to_path(name));
        std::vector<Path> files;
        editor_.attempt([&] {
            files = files_to_open(given);
            if (files.size() != 1 || files[0].filename() != manifest_name) return;
            editor::take_technique(editor_, std::exchange(files, {})[0].parent_path());
        });
        exchange_.note_present();
        // Several files are opened together, as if they had been dropped.
        const bool answered = platform::answer_file_question(files.size() == 1 ? files[0] : Path());
        if (files.size() > 1 || !answered) drop_on_canvas(files);
        has_news_ = true;
    }

    void download_work() {
        editor_.attempt(
            [&] { editor::save_all_work(editor_, unused_path(platform::files_folder / "doflab-work.zip")); });
        has_news_ = true;
    }

    void ask_for_picture() { wants_picture_ = true; }

private:
    void work_on_picture() {
        has_news_ = true;
        if (editor_.job) return;
        if (std::exchange(picture_begun_, false) || !editor_.error.empty()) {
            wants_picture_ = false;
            if (std::filesystem::exists(picture_file)) return tell_page("picture", {{"parcel", to_text(picture_file)}});
            return tell_page("picture", {{"text", editor_.error.empty() ? "It was cancelled." : editor_.error}});
        }
        if (!editor_.ready()) return;
        Document document = editor_.session.document;
        document.settings.erase(key::view::pane);
        editor_.attempt([&] {
            editor_.start_job("Picture", save_screenshot(editor_.lab_for_files(), document, true, picture_file), "");
            picture_begun_ = true;
        });
    }

    Window window_{{}};
    Address address_;
    Catalog catalog_;
    editor::Editor editor_;
    std::optional<editor::MainLoop> loop_;
    Exchange exchange_;
    std::optional<Document> opened_;  // what the address named, until that is changed
    bool has_news_ = false;
    bool wants_picture_ = false;
    bool picture_begun_ = false;
};

Page* page = nullptr;  // it ends with the worker

void start(const Message& message) {
    platform::set_page_address(message.at("address"));
    std::filesystem::current_path(platform::files_folder);
    page = new Page(message);
    if (const std::string warning = gl::driver_shortcoming(); !warning.empty())
        tell_page("warning", {{"text", warning}});
}

void tell_progress(float fraction) {
    static Stopwatch since_told;
    if (since_told.elapsed_ms() < 100) return;
    since_told.restart();
    tell_page("progress", {{"fraction", fraction}});
}

}  // namespace
}  // namespace doflab::web

int main() {
    using namespace doflab;
    using namespace doflab::web;
    Progress::listener = tell_progress;
    platform::SideJob::offer("trace_light", trace_light_in_worker);
    platform::SideJob::offer(imported::parser_command, imported::serve_as_parser);
    listen_to_canvas();
    platform::listen("start", start);
    platform::listen("step", [](const Message& message) { page->step(message.at("redraw")); });
    platform::listen("open", [](const Message& message) { page->open(message); });
    platform::listen("download_work", [](const Message&) { page->download_work(); });
    platform::listen("picture", [](const Message&) { page->ask_for_picture(); });
}
