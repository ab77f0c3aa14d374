#include "course/course.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "course/exercise.hpp"
#include "course/glossary.hpp"
#include "course/lessons.hpp"
#include "gpu_support/gpu.hpp"
#include "output/handout/words.hpp"
#include "output/manual/course_page.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

std::set<std::string> terms_in(const std::string& text) {
    std::set<std::string> names;
    for (const Phrase& phrase : phrases_of(text)) {
        if (phrase.term != nullptr) names.insert(phrase.term->name);
    }
    return names;
}

/// A student who reads the course in order.
struct Reader {
    std::set<std::string> known;

    void read(const std::string& text) const {
        for (const std::string& name : terms_in(text))
            CHECK_MESSAGE(known.contains(name), "\"", name, "\" is used before it is explained, in: ", text);
    }

    void read(const Exercise& exercise) const {
        read(exercise.title);
        read(exercise.task);
        for (const std::string& hint : exercise.hints) read(hint);
    }

    void read(const LessonStep& step) {
        for (const std::string& name : step.explains) {
            CHECK_MESSAGE(known.insert(name).second, "\"", name, "\" is explained twice");
            CHECK_MESSAGE(terms_in(step.text).contains(name), "\"", name, "\" is not in the text that explains it");
        }
        for (const std::string& name : step.explains) read(std::ranges::find(glossary(), name, &Term::name)->meaning);
        for (const std::string& text : {step.title, step.text, step.invitation, invitation_on_page(step)}) read(text);
    }
};

Lesson lesson_of(const Scratch& folder, const std::string& step) {
    return load_lesson(folder.write("a.toml", "[[steps]]\ntitle = 'A'\n" + step), catalog());
}

}  // namespace

TEST_CASE("no lesson or exercise uses a term of the glossary before the course has explained it") {
    Reader reader;
    for (const CourseEntry& entry : course()) {
        INFO(entry.key());
        if (entry.is_exercise()) {
            reader.read(read_exercise(exercise_folder(entry.name)));
            continue;
        }
        const Lesson lesson = load_lesson(entry.lesson, catalog());
        for (const LessonStep& step : lesson.steps) reader.read(step);
        reader.read(lesson.title);  // it may name what the lesson explains
    }
    for (const Term& term : glossary()) CHECK_MESSAGE(reader.known.contains(term.name), term.name, " is not explained");
}

TEST_CASE("the course has every bundled lesson and exercise once, and docs/course.md is what it makes") {
    for (const Path& file : list_folder(source_folder() / "assets/lessons"))
        CHECK(std::ranges::count(course(), "lesson " + lesson_name(file), &CourseEntry::key) == 1);
    for (const Path& folder : list_folder(source_folder() / "assets/exercises"))
        CHECK(std::ranges::count(course(), "exercise " + to_text(folder.filename()), &CourseEntry::key) == 1);
    CHECK_MESSAGE((read_text(source_folder() / "docs/course.md") == course_page(catalog())),
                  "run: doflab list --course > docs/course.md");
}

TEST_CASE("the changelog's table leads from each lesson number that there was to a lesson") {
    const std::string changes = read_text(source_folder() / "CHANGELOG.md");
    for (int number = 1; number <= 17; ++number) {
        const std::size_t name = changes.find('`', changes.find(fmt::format("| {} |", number))) + 1;
        REQUIRE(name > 0);
        CHECK(std::filesystem::exists(lesson_file(changes.substr(name, changes.find('`', name) - name))));
    }
    CHECK(contains(error_of([] { lesson_file("6"); }), "lessons go by name"));
    CHECK(lesson_file("A_Frame") == course().at(1).lesson);
    CHECK(contains(error_of([] { lesson_file("a_fram"); }), "Did you mean a_frame?"));
}

TEST_CASE("terms are found as whole words, the longest first, and not inside code") {
    CHECK(terms_in("Depth buffers, taps and CoCs") ==
          std::set<std::string>{"depth buffer", "tap", "circle of confusion"});
    CHECK(terms_in("a tape, in_depth, `depth`, flip it").empty());
    const std::vector<Phrase> phrases = phrases_of("a tap, a tap, `x` and a ` alone");
    REQUIRE(phrases.size() == 5);
    CHECK(phrases[1].term->name == "tap");
    CHECK(phrases[2].text == ", a tap, ");
    CHECK(phrases[3].is_code);
    CHECK(phrases[4].text == " and a ` alone");
}

TEST_CASE("a step quotes lines of a technique's real file, and of no other") {
    const Scratch folder;
    const auto quoted = [&](const std::string& keys) {
        return lesson_of(folder, "text = 'B'\ncode = { " + keys + " }").steps[0].code;
    };
    const CodeExcerpt code = quoted("file = 'grey_distance/grey.frag', from = 'float grey', to = 'out_grey'");
    CHECK(code.first_line == 4);
    REQUIRE(code.lines.size() == 2);
    CHECK(code.lines[0] == "float grey = mean * u_brightness;");
    CHECK(quoted("file = 'grey_distance/grey.frag'").lines.size() == 6);
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"file = 'grey_distance/grey.frag', from = 'out_grey', to = 'main'", "has \"main\""},
             {"file = 'catlik/coc.frag'", "catlike"},
             {"file = 'catlike/technique.toml'", "too many"},
             {"file = 'common/../../assets/default.toml'", "code.file cannot be"},
             {"file = 'common/..\\..\\assets\\default.toml'", "code.file cannot be"}})
        CHECK(contains(error_of([&] { quoted(refusal.first); }), refusal.second));
    CHECK(contains(error_of([&] { lesson_of(folder, "text = 'B'\nexplains = ['texl']"); }), "Did you mean texel?"));
}

TEST_CASE("a handout leaves out what can be tried only in the editor") {
    CHECK(invitation_on_page({.invitation = "drag the wipe. It shifts."}) == "drag the wipe. It shifts.");
    CHECK(invitation_on_page({.invitation = "raise it. Hold Shift, too. It is sharp."}) == "raise it.");
    CHECK(invitation_on_page({.invitation = "click a card. It is sharp."}).empty());
    CHECK(invitation_on_page({.invitation = "click a card.", .invitation_on_page = "slide."}) == "slide.");
}

TEST_CASE("lines of Chinese in a lesson are joined without a space") {
    const Scratch folder;
    CHECK(lesson_of(folder, "text = '''\n景深，\n光圈\nf/2\n\n好'''").steps[0].text == "景深，光圈 f/2\n\n好");
}

}  // namespace doflab::test
