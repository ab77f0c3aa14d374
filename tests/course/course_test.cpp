#include "course/course.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "course/exercise.hpp"
#include "course/lessons.hpp"
#include "course/markdown.hpp"
#include "gpu_support/gpu.hpp"
#include "output/handout/words.hpp"
#include "output/manual/course_page.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

const Glossary& glossary() {
    return bundled_course()->glossary;
}

std::set<std::string> terms_in(const std::string& text) {
    std::set<std::string> names;
    for (const TextBlock& block : read_markdown(text, glossary())) {
        for (const Phrase& phrase : block.phrases) {
            if (phrase.term != nullptr) names.insert(phrase.term->name);
        }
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
            known.insert(name);
            CHECK_MESSAGE(terms_in(step.text).contains(name), "\"", name, "\" is not in the text that explains it");
        }
        for (const std::string& name : step.explains) read(glossary().find(name)->meaning);
        for (const std::string& text : {step.title, step.text, step.slide, step.invitation, invitation_on_page(step)})
            read(text);
    }
};

Lesson lesson_of(const Scratch& folder, const std::string& step) {
    return load_lesson(folder.write("a.toml", "[[steps]]\ntitle = 'A'\n" + step), catalog());
}

}  // namespace

TEST_CASE("no lesson or exercise uses a term of the glossary before the course has explained it") {
    Reader reader;
    for (const CourseEntry& entry : bundled_course()->entries) {
        INFO(entry.key());
        if (entry.is_exercise()) {
            reader.read(read_exercise(exercise_folder(entry.name)));
            continue;
        }
        const Lesson lesson = load_lesson(entry.lesson, catalog());
        for (const LessonStep& step : lesson.steps) reader.read(step);
        reader.read(lesson.title);  // it may name what the lesson explains
    }
    for (const Term& term : glossary().terms())
        CHECK_MESSAGE(reader.known.contains(term.name), term.name, " is not explained");
}

TEST_CASE("a student who goes straight to one of the other effects needs only the lessons that it builds on") {
    const auto lesson_named = [](const std::string& name) { return load_lesson(lesson_file(name), catalog()); };
    for (const char* name : {"tone_map", "grading", "bloom", "outlines", "occlusion", "antialiasing", "motion_blur",
                             "why_order_matters"}) {
        INFO(name);
        const Lesson lesson = lesson_named(name);
        Reader reader{{"wipe"}};  // which is on the screen, and explained under the pointer
        for (std::vector<std::string> earlier = lesson.builds_on; !earlier.empty();) {
            const Lesson done = lesson_named(earlier.back());
            earlier.pop_back();
            earlier.insert(earlier.end(), done.builds_on.begin(), done.builds_on.end());
            for (const LessonStep& step : done.steps) reader.known.insert(step.explains.begin(), step.explains.end());
        }
        for (const LessonStep& step : lesson.steps) reader.read(step);
        REQUIRE(!lesson.exercises.empty());
        reader.read(read_exercise(exercise_folder(lesson.exercises[0])));
    }
}

TEST_CASE("the course begins with one step, and then there is something to type") {
    CHECK(load_lesson(bundled_course()->entries[0].lesson, catalog()).steps.size() == 1);
    CHECK(bundled_course()->entries[1].is_exercise());
}

TEST_CASE("the course has every bundled lesson and exercise once, and docs/course.md is what it makes") {
    for (const Path& file : list_folder(source_folder() / "assets/lessons"))
        CHECK(std::ranges::count(bundled_course()->entries, "lesson " + lesson_name(file), &CourseEntry::key) == 1);
    for (const Path& folder : list_folder(source_folder() / "assets/exercises"))
        CHECK(std::ranges::count(bundled_course()->entries, "exercise " + to_text(folder.filename()),
                                 &CourseEntry::key) == 1);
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
    CHECK(lesson_file("A_Frame") == bundled_course()->entries.at(3).lesson);
    CHECK(contains(error_of([] { lesson_file("a_fram"); }), "Did you mean a_frame?"));
}

TEST_CASE("terms are found as whole words, the longest first, and not inside code") {
    CHECK(terms_in("Depth buffers, taps and CoCs") ==
          std::set<std::string>{"depth buffer", "tap", "circle of confusion"});
    CHECK(terms_in("a tape, in_depth, `depth`, flip it").empty());
    const std::vector<Phrase> phrases = read_markdown("a tap, a tap, `x` and a ` alone", glossary()).at(0).phrases;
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

TEST_CASE("the glossary is searched by names first, and then by meanings") {
    const std::vector<const Term*> found = glossary().search(" BLOOM");
    REQUIRE(!found.empty());
    CHECK(found[0]->name == "bloom");
    CHECK(glossary().search("look-up").at(0)->name == "LUT");
    CHECK(glossary().search("sunflower oil").empty());
}

}  // namespace doflab::test
