// A person's work outlives a second editor, a kill and a full disk, and can always be reached.
#ifndef _WIN32
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>
#endif

#include "app/editor/rig.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/work_archive.hpp"
#include "output/export/export.hpp"
#include "platform/platform.hpp"

namespace doflab::test {

using namespace editor;

namespace {

/// A run of the editor, as a user who has that home folder starts it.
struct Run {
    Catalog catalog;
    Editor editor;
    Drafts& drafts = editor.code.drafts;

    Run(const Rig& rig, const std::string& home)
        : catalog({rig.folder / (home + "/own/techniques")}), editor(catalog, rig.folder / (home + "/state")) {
        editor.code.own_folder = rig.folder / (home + "/own");
        editor.session.replace(rig.session.document);
        rest();
    }
    void rest() {
        editor.watch_files();
        while (editor.work(false, false)) {
        }
    }
    Draft& answer() { return drafts.open(editor.exercise->answer_file); }
    Draft& code(const char* name) { return editable_draft(editor, selected_technique(editor)->manifest.folder / name); }
    void type(Draft& draft, const std::string& text) {
        draft.text.set_text(text);
        editor.code.run_soon();
        rest();
    }
};

std::set<std::string> versions_of(const Draft& draft) {
    std::set<std::string> texts(draft.others.begin(), draft.others.end());
    texts.insert(draft.text.text());
    return texts;
}

}  // namespace

TEST_CASE_FIXTURE(Rig, "two editors keep each other's drafts, progress and unsaved settings") {
    {
        Run one(*this, "home");
        start_technique(one.editor);
        one.type(one.code("blur.frag"), "unfinished here");
        one.editor.settings()["lens.fstop"] = 3.0;
        one.rest();
        Run other(*this, "home");
        other.editor.session.resume(Path(one.editor.session.memory.resume));
        other.type(other.code("blur.frag"), "unfinished there");
        CHECK(other.code("blur.frag").others.empty());
        one.editor.session.memory.lessons_done.insert("a_frame");
        one.editor.session.memory.text_zoom = 2;
        other.editor.session.memory.lessons_done.insert("catlike");
        one.editor.settings()["lens.fstop"] = 4.0;
        other.editor.settings()["lens.fstop"] = 5.0;
        for (Run* run : {&one, &other}) run->editor.keep_safe();
        CHECK(one.editor.watch_files());
        CHECK(one.editor.session.memory.lessons_done.size() == 2);
    }
    for (int start = 0; start < 2; ++start) {
        Run later(*this, "home");
        CHECK(later.editor.session.memory.lessons_done == std::set<std::string>{"a_frame", "catlike"});
        CHECK(later.editor.session.memory.text_zoom == 2);
        CHECK(versions_of(later.drafts.all().begin()->second) ==
              std::set<std::string>{"unfinished here", "unfinished there"});
        CHECK(list_folder(folder / "home/state/drafts").size() == 2);
        std::string unsaved;
        for (const Path& file : later.editor.session.unsaved_files()) unsaved += read_text(file);
        CHECK((contains(unsaved, "fstop = 4") && contains(unsaved, "fstop = 5")));
    }
}

TEST_CASE_FIXTURE(Rig, "an answer that two editors change at once is not written over") {
    Run one(*this, "home");
    Run other(*this, "home");
    for (Run* run : {&one, &other}) open_exercise(run->editor, "tint");
    other.answer().text.set_text("// there");
    one.type(one.answer(), "// here");
    other.rest();
    CHECK(other.answer().rival == "// here");
    CHECK(other.answer().text.text() == "// there");
    CHECK(read_text(one.answer().file) == "// here");
}

TEST_CASE_FIXTURE(Rig, "a kill before an answer's first save brings it back with no conflict") {
    {
        Run killed(*this, "home");
        open_exercise(killed.editor, "tint");
        killed.answer().text.set_text("// a first line");
        killed.editor.keep_safe();
        REQUIRE(!std::filesystem::exists(killed.answer().file));
    }
    Run later(*this, "home");
    open_exercise(later.editor, "tint");
    CHECK(later.answer().text.text() == "// a first line");
    CHECK(!later.answer().rival);
}

TEST_CASE_FIXTURE(Rig, "the drafts and the progress that format 3's editor stored are all there") {
    const Path answer = folder.write("home/own/answers/tint.frag", "// saved\n");
    folder.write("home/own/answers/tint.passed", "");
    folder.write("home/state/drafts/0123456789abcdef.draft", to_text(answer) + "\nfa375afacca15eed\n// typed since\n");
    folder.write(
        "home/state/editor.toml",
        "format = 3\ntext_zoom = 1\ndrawer_height = 170\nwindow_width = 1280\nwindow_height = 720\nmaximised = false\n"
        "resume = \"\"\nrecent = []\ntall_drawer_height = 270\nall_controls = false\nlessons_done = [\"a_frame\"]\n"
        "course_place = \"exercise tint\"\ncourse_step = 3\n");
    Run run(*this, "home");
    CHECK(run.drafts.open(answer).text.text() == "// typed since\n");
    CHECK(!run.drafts.open(answer).rival);
    CHECK(is_passed(run.editor, "tint"));
    CHECK(run.editor.session.memory.lessons_done.contains("a_frame"));
    CHECK(run.editor.session.memory.course_place == "exercise tint");
}

#ifndef _WIN32
TEST_CASE_FIXTURE(Rig, "what a full disk has refused is written once there is room, with no more typing") {
    Run run(*this, "home");
    open_exercise(run.editor, "tint");
    const std::string solution = run.editor.exercise->definition.solution;
    rlimit roomy{};
    getrlimit(RLIMIT_FSIZE, &roomy);
    const rlimit full{0, roomy.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    const std::string dump = platform::environment("DOFLAB_SHADER_DUMP");  // CI's copies of shaders would fail too
    unsetenv("DOFLAB_SHADER_DUMP");
    setrlimit(RLIMIT_FSIZE, &full);
    run.editor.session.memory.lessons_done.insert("a_frame");
    run.editor.settings()["lens.fstop"] = 3.0;
    run.editor.attempt([&] { run.type(run.answer(), solution); });
    setrlimit(RLIMIT_FSIZE, &roomy);
    std::signal(SIGXFSZ, handler);
    setenv("DOFLAB_SHADER_DUMP", dump.c_str(), 1);

    CHECK(contains(run.editor.unkept, "Your work is not being kept"));
    CHECK(run.editor.error == "");
    CHECK(!std::filesystem::exists(run.answer().file));
    CHECK(run.editor.watch_files());
    CHECK(run.editor.unkept == "");
    CHECK(read_text(run.answer().file) == solution);
    const Session next(techniques, folder / "home/state");
    CHECK(next.memory.lessons_done.contains("a_frame"));
    CHECK(contains(read_text(next.memory.resume), "fstop = 3"));
}
#endif

TEST_CASE_FIXTURE(Rig, "a technique that does not load can be opened, renamed, saved, deleted, restored and mended") {
    const std::string good = read_text(source_folder() / "shaders/template/technique.toml");
    for (const std::string name : {"mine", "none"}) {
        folder.write("home/own/techniques/" + name + "/blur.frag",
                     read_text(source_folder() / "shaders/template/blur.frag"));
        folder.write("home/own/techniques/" + name + "/technique.toml", name == "mine" ? "title = \"no end" : good);
    }
    Run run(*this, "home");
    run.editor.pane() = {"none_broken"};
    rename_technique(run.editor, "kitten");
    CHECK(!run.catalog.find("kitten")->is_stand_in);

    run.editor.pane() = {"mine"};
    run.rest();
    CHECK(contains(run.editor.shown().pane(0).error, "technique.toml:1"));
    CHECK(contains(error_of([&] { run.catalog.schema().at("mine.strength"); }), "until mine is mended"));
    rename_technique(run.editor, "ours");
    run.type(run.code("technique.toml"), "title = \"still no end");
    save_technique_zip(run.editor, folder / "ours.zip");
    ZipReader zip(folder / "ours.zip");
    CHECK(zip.read(zip.entries().at(1)) == "title = \"still no end");
    delete_technique(run.editor);
    CHECK(run.catalog.problems().empty());
    take_technique(run.editor, deleted_techniques(run.editor).at(0));
    CHECK(deleted_techniques(run.editor).empty());
    CHECK(run.code("technique.toml").text.text() == "title = \"still no end");
    run.type(run.code("technique.toml"), good);
    CHECK(run.editor.pane().technique == "ours");
    CHECK(run.editor.shown().pane(0).error == "");

    run.type(run.code("blur.frag"), "void main() { oops }");
    CHECK(contains(error_of([&] { check_exportable(run.catalog, run.editor.pane()); }), "while its code has an error"));
    copy_technique(run.editor);
    CHECK(run.code("blur.frag").text.text() == "void main() { oops }");
}

TEST_CASE_FIXTURE(Rig, "all of a person's work goes into one zip, which gives it back and erases nothing") {
    Run there(*this, "there");
    start_technique(there.editor);
    there.type(there.code("blur.frag"), "unfinished");
    open_exercise(there.editor, "tint");
    const std::string solution = there.editor.exercise->definition.solution;
    there.type(there.answer(), solution);
    there.editor.session.memory.lessons_done.insert("a_frame");
    save_all_work(there.editor, folder / "work.zip");

    Run here(*this, "here");
    open_exercise(here.editor, "tint");
    here.type(here.answer(), "// begun again");
    here.editor.session.memory.lessons_done.insert("catlike");
    for (int drop = 0; drop < 2; ++drop) {
        open_file(here.editor, folder / "work.zip");
        here.rest();
        CHECK(here.answer().text.text() == "// begun again");
        CHECK(here.answer().others == std::vector{solution});
    }
    here.drafts.show_other(here.answer());
    here.drafts.drop_other(here.answer());
    here.rest();
    CHECK(read_text(here.answer().file) == solution);
    CHECK(is_passed(here.editor, "tint"));
    CHECK(here.editor.session.memory.lessons_done.size() == 2);
    here.editor.pane() = {"my_blur"};
    CHECK(versions_of(here.code("blur.frag")) == std::set<std::string>{"unfinished"});
    CHECK(contains(read_text(here.code("blur.frag").file), "void main()"));
}

TEST_CASE_FIXTURE(Rig, "a handed-in file opens in its exercise, and the answer that was there is kept") {
    Run run(*this, "home");
    CHECK(contains(error_of([&] { open_file(run.editor, folder.write("mine.frag", "")); }), "open its exercise first"));
    open_file(run.editor, folder.write("tint (1).frag", "// first"));
    CHECK(open_exercise_id(run.editor) == "tint");
    open_file(run.editor, folder.write("mine.frag", "// second"));
    CHECK(run.answer().text.text() == "// second");
    CHECK(run.answer().others == std::vector<std::string>{"// first"});
}

}  // namespace doflab::test
