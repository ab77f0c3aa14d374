#include <malloc.h>

#include <algorithm>
#include <random>

#include "app/editor/rig.hpp"
#include "base/schedule.hpp"
#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"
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
constexpr std::array provoked_errors{"missing.glb", "camera.near", "camera.index is", "camera.view is"};

/// The whole editor, panels too, with nothing drawn to a window.
struct Soak : FixedSchedule, Rig {
    Ui ui{editor};
    Screen screen;
    std::mt19937 random;
    std::vector<Settings> inputs{{{"input.scene", to_text(model)}},
                                 {{"input.scene", "test_chart"}},
                                 {{"input.scene", to_text(folder / "missing.glb")}},
                                 {{"input.color", to_text(folder.write("c.pfm", encode_pfm(Image(9, 5, 3, 1))))},
                                  {"input.depth", to_text(folder.write("d.pfm", encode_pfm(Image(9, 5, 1, 2))))}}};

    Soak() : FixedSchedule(4) { ImGui::CreateContext(); }
    ~Soak() { ImGui::DestroyContext(); }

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

    void change() {
        const unsigned kind = random() % 200;
        const Declaration& declaration = any_of(techniques.schema().declarations());
        if (kind == 0) {
            open_input(editor, any_of(inputs));
        } else if (kind < 25) {
            choose_technique(editor, any_of(techniques.techniques())->manifest.id);
        } else if (kind < 55) {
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
        if (kind % 20 == 0 || editor.number("frame.width") > 64 || editor.number("frame.height") > 64) {
            editor.settings()["frame.width"] = 1.0 + random() % 64;
            editor.settings()["frame.height"] = 1.0 + random() % 64;
        }
        editor.settings()["reference.samples"] = 3.0;
        // Tracing takes a second, and nothing here can cut it short.
        if (kind != 199) editor.settings()["scene.light"] = "direct";
    }

    void frame(bool gesture) {
        editor.work(gesture, random() % 4 != 0);
        ImGuiIO& io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = random() % 10 == 0 ? ImVec2(200, 90) : ImVec2(1280, 720);
        if (update_theme(1, 1, 1)) io.Fonts->Build();
        ImGui::NewFrame();
        screen.draw(ui);
        ImGui::Render();
        CHECK(ui.panel_error == "");
        const std::string error = std::exchange(editor.error, "");
        const auto provoked = [&](const char* words) { return contains(error, words); };
        if (!error.empty()) CHECK_MESSAGE(std::ranges::any_of(provoked_errors, provoked), error);
    }

    /// The same changes each time, ending on the same view.
    void play(int changes) {
        random.seed(7);
        const Document start = session.document;
        editor.player = {};
        editor.picking = {};
        ui.walking = {};
        for (int i = 0; i < changes; ++i) {
            change();
            frame(random() % 5 == 0);
        }
        for (const Settings& input : {inputs[1], inputs[0]}) {
            session.replace({start.settings.with(input), start.panes});
            screen = {};
            editor.scorer = {};
            rest();
        }
    }
};

}  // namespace

TEST_CASE_FIXTURE(Soak,
                  "1500 random changes, played again, leave no GL error and no more GL objects or texture memory") {
    play(1500);
    const int objects = objects_but_programs();
    const int programs = gl::Object::live_count(gl::Kind::program);
    const std::uint64_t texture_bytes = gl::Reservation::total_bytes();
    double heap_mb = heap_in_use_mb();
    const auto next_random = random();
    play(1500);
    REQUIRE_MESSAGE(random() == next_random, "both plays must make the same changes");
    MESSAGE("GL objects ", objects, " then ", objects_but_programs(), "; programs ", programs, " then ",
            gl::Object::live_count(gl::Kind::program), "; heap MB ", heap_mb, " then ", heap_in_use_mb());
    CHECK(objects_but_programs() <= objects);
    CHECK(gl::Reservation::total_bytes() <= texture_bytes);
    CHECK(gl::Object::live_count(gl::Kind::program) <= programs);
    // The driver's share settles only when its cache on disk has every shader. A leak grows with every play.
    const auto heap_has_grown = [&] { return heap_in_use_mb() > 1.02 * heap_mb; };
    if (heap_has_grown()) {
        heap_mb = heap_in_use_mb();
        play(1500);
        MESSAGE("heap MB ", heap_in_use_mb(), " after a third play");
    }
    CHECK_FALSE_MESSAGE(heap_has_grown(), "the heap, which the driver shares, may grow by 2 %");
}

}  // namespace doflab::test
