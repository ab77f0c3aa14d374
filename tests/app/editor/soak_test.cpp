#include <malloc.h>

#include <algorithm>
#include <random>

#include "app/editor/screen_rig.hpp"
#include "base/schedule.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/export_job.hpp"
#include "image/write.hpp"

namespace doflab::test {

using namespace editor;

namespace {

/// 0 where the C library does not tell.
double heap_in_use_mb() {
#ifdef __GLIBC__
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd) / 1e6;
#else
    return 0;
#endif
}

int objects_but_programs() {
    using enum gl::Kind;
    int count = 0;
    for (const gl::Kind kind : {texture, sampler, buffer, framebuffer, vertex_array, shader, query})
        count += gl::Object::live_count(kind);
    return count;
}

/// What random changes may rightly be refused with: a missing file, and settings that contradict each other.
constexpr std::array provoked_errors{"missing.glb", "camera.near", "camera.index is", "camera.view is",
                                     "its camera cannot"};

struct Soak : FixedSchedule, ScreenRig {
    std::mt19937 random;
    std::vector<Settings> inputs{{{"input.scene", to_text(model)}},
                                 {{"input.scene", "test_chart"}},
                                 {{"input.scene", to_text(folder / "missing.glb")}},
                                 {{"input.color", to_text(folder.write("c.pfm", encode_pfm(Image(9, 5, 3, 1))))},
                                  {"input.depth", to_text(folder.write("d.pfm", encode_pfm(Image(9, 5, 1, 2))))}}};

    std::vector<Path> screenshots{colored_picture("a.png", 200), colored_picture("b.png", 100)};
    std::map<std::string, int> done;  // how often each kind of large step has been taken

    Soak() : FixedSchedule(4) {}

    Path colored_picture(const char* name, std::uint8_t red) const {
        Image8 picture(16, 9, 3, 30);
        for (std::size_t i = 0; i < picture.values.size(); i += 3) picture.values[i] = red;
        return folder.write(name, encode_png(picture));
    }

    template <typename List>
    const auto& any_of(const List& list) {
        return list[random() % list.size()];
    }

    Value any_value(const Declaration& declaration) {
        const double share = std::uniform_real_distribution<>()(random);
        if (declaration.type == ValueType::flag) return share < 0.4;
        if (declaration.type == ValueType::choice) return any_of(declaration.choices);
        if (!declaration.is_numeric()) return glm::dvec3(share, 2 * share * share, 3);
        const double number = std::lerp(declaration.range.low, declaration.range.high, share * share * share);
        return declaration.type == ValueType::integer ? std::round(number) : number;
    }

    void open_something() {
        const unsigned kind = random() % 5;
        const CourseEntry& entry = any_of(bundled_course()->entries);
        if (kind == 0) open_input(editor, any_of(inputs));
        if (kind == 1) open_files(editor, random() % 3 == 0 ? screenshots : std::vector{model});
        if (kind >= 2) open_entry(editor, entry);
        ++done[kind < 2 ? "files" : entry.is_exercise() ? "exercises" : "lessons"];
    }

    /// Some are cancelled.
    void export_something() {
        const Path output = folder / "exported";
        std::filesystem::remove_all(output);
        const unsigned kind = random() % 4;
        if (!editor.ready() || !editor.has_geometry() || editor.exercise) return;
        editor.settings() = editor.settings().with({{"move.seconds", 1.0}, {"move.fps", 2.0}});
        if (kind == 0) start_screenshot(editor, output / "a.png", random() % 2 == 0, glm::ivec2(24, 16));
        if (kind == 1) start_film(editor, output / "a.gif", true, {16, 16});
        if (kind > 1) editor.pane() = {kind == 2 ? "catlike" : "urp_gaussian"};
        if (kind == 2) start_export(editor, ExportKind::glsl, output);
        if (kind == 3) start_export(editor, ExportKind::three, output);
        for (int steps = random() % 3 == 0 ? 2 : 10'000; editor.job && steps > 0; --steps) editor.work(false, false);
        editor.job.reset();
        ++done["exports"];
    }

    void change() {
        const unsigned kind = random() % 200;
        const Declaration& declaration = any_of(techniques.schema().declarations());
        if (kind < 4) {
            open_something();
        } else if (kind < 7) {
            editor.attempt([&] { export_something(); });
        } else if (editor.exercise && kind < 30) {
            // An answer is typed, or the student goes on.
            const Exercise& exercise = editor.exercise->definition;
            editor.code.drafts.open(editor.exercise->answer_file)
                .text.set_text(any_of(std::array{exercise.solution, exercise.starter, std::string("oops")}));
            editor.code.run_soon();
            if (kind < 20) close_exercise(editor);
        } else if (kind < 30) {
            choose_technique(editor, any_of(techniques.techniques())->manifest.id);
        } else if (kind < 60) {
            const Command& command = any_of(commands());
            if (command.menu != std::string("File") && !command.strokes.empty()) press(ui, any_of(command.strokes));
            ui.dialogs.open(Dialog::none);
            ui.code_has_keyboard = false;  // typing would make techniques, which the replay would then start with
            ui.tab = static_cast<SideTab>(random() % 5);
        } else if (!declaration.is_free_text() && group_of(declaration.key) != "input") {
            (core_schema().find(declaration.key) != nullptr ? editor.settings()
                                                            : editor.pane().settings)[declaration.key] =
                any_value(declaration);
        }
        if (kind % 20 == 0 || editor.settings().get_or(key::frame::width, 99) > 64 ||
            editor.settings().get_or(key::frame::height, 99) > 64) {
            editor.settings()["frame.width"] = 1.0 + random() % 64;
            editor.settings()["frame.height"] = 1.0 + random() % 64;
        }
        editor.settings()["reference.samples"] = 3.0;
        // Tracing takes a second, and nothing here can cut it short.
        if (kind != 199) editor.settings()["scene.light"] = "direct";
    }

    void frame(bool gesture) {
        editor.work(gesture, random() % 4 != 0);
        draw(random() % 10 == 0 ? ImVec2(200, 90) : ImVec2(1280, 720));
        CHECK(ui.panel_error == "");
        const std::string error = std::exchange(editor.error, "");
        const auto provoked = [&](const char* words) { return contains(error, words); };
        if (!error.empty()) CHECK_MESSAGE(std::ranges::any_of(provoked_errors, provoked), error);
    }

    /// The same changes each time, ending on the same view.
    void play(int changes) {
        random.seed(7);
        const Document start = session.document;
        ui.walking = {};
        ui.lecture = {};
        for (int i = 0; i < changes; ++i) {
            change();
            frame(random() % 5 == 0);
        }
        for (const Settings& input : {inputs[1], inputs[0]}) {
            editor.open({start.settings.with(input), start.panes});
            release_drawn_textures();
            screen = {};
            editor.faults = {};
            editor.scorer = {};
            rest();
        }
    }
};

}  // namespace

TEST_CASE_FIXTURE(Soak, "random changes, openings, lessons, exercises and exports, played again, leak nothing") {
    // The first play fills the driver's cache of shaders, and the second its own tables. The third is measured, once.
    constexpr int changes = 1000;
    play(changes);
    for (const char* kind : {"files", "lessons", "exercises", "exports"}) CHECK_MESSAGE(done[kind] >= 2, kind);
    play(changes);
    const int objects = objects_but_programs();
    const int programs = gl::Object::live_count(gl::Kind::program);
    const std::uint64_t texture_bytes = gl::Reservation::total_bytes();
    const double heap_mb = heap_in_use_mb();
    const auto next_random = random();
    play(changes);
    REQUIRE_MESSAGE(random() == next_random, "both plays must make the same changes");
    MESSAGE("GL objects ", objects, " then ", objects_but_programs(), "; programs ", programs, " then ",
            gl::Object::live_count(gl::Kind::program), "; heap MB ", heap_mb, " then ", heap_in_use_mb());
    CHECK(objects_but_programs() <= objects);
    CHECK(gl::Reservation::total_bytes() <= texture_bytes);
    CHECK(gl::Object::live_count(gl::Kind::program) <= programs);
    // The driver shares the heap, and may still be replacing what earlier tests left in its cache. A leak would go on.
    const double later_mb = heap_in_use_mb();
    if (later_mb <= 1.02 * heap_mb) return;
    play(changes);
    CHECK_MESSAGE(heap_in_use_mb() <= 1.01 * later_mb, "the heap has grown in two plays running");
}

}  // namespace doflab::test
