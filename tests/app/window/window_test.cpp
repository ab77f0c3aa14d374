// The real window under Xvfb, driven by real key and mouse events. What it did is read from the files that it writes.
#include <thread>

#include "app/support/shell.hpp"
#include "base/names.hpp"
#include "editor/model/memory.hpp"
#include "gpu_support/gpu.hpp"
#include "image/read.hpp"
#include "metrics/metrics.hpp"
#include "stored/open.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

namespace fs = std::filesystem;

class Desktop {
public:
    Scratch home;

    Desktop() {
        REQUIRE_MESSAGE(eventually([&] { return fs::exists(home / "display") && fs::file_size(home / "display") > 0; }),
                        "these tests need Xvfb");
        editor::Memory{.all_controls = true}.write(home / ".local/state/doflab");
        display_ = "export DISPLAY=:" + std::string(trimmed(read_file(home / "display"))) + " && ";
    }

    void start(const std::string& arguments = "test_chart -t catlike,none --size 320x180",
               const std::string& variables = "") {
        editor_.emplace(environment(home) + display_ + variables + " DOFLAB_FRAME_LOG=frames exec doflab " + arguments +
                        " 2>>editor.errors");
        REQUIRE(eventually([&] { return is_idle(); }));
        act("mousemove 480 200");
    }
    /// Sends xdotool's events, and waits until the editor has answered them and come to rest.
    void act(const std::string& events) {
        const std::size_t frames = log().size();
        REQUIRE(shell(home, display_ + "xdotool " + events).status == 0);
        REQUIRE(eventually([&] { return log().size() > frames && stays_idle(); }));
    }
    std::string xdotool(const std::string& words) { return shell(home, display_ + "xdotool " + words).output; }
    void quit() {
        shell(home, display_ + "xdotool key ctrl+q");
        CHECK(editor_.value().wait() == 0);
        CHECK(!contains(errors(), "OpenGL"));
    }
    void crash() {
        editor_.value().crash();
        fs::remove(home / "frames");
    }

    std::string log() const { return fs::exists(home / "frames") ? read_file(home / "frames") : ""; }
    std::string errors() const { return read_file(home / "editor.errors"); }
    Document unsaved() const {
        return open_document(to_text(editor::Memory::read(home / ".local/state/doflab").resume),
                             Catalog({home / ".local/share/doflab/techniques"}).schema());
    }
    /// Presses F12, and returns the file's new place.
    Path screenshot() {
        act("key F12");
        for (const Path& file : list_folder(home.path())) {
            if (to_text(file.filename()).starts_with("doflab-")) fs::rename(file, home / "shot.png");
        }
        return home / "shot.png";
    }
    /// A pixel of the screen itself, from the X server's own frame buffer: 1280×720 pixels of BGRX after a header.
    glm::ivec3 screen_pixel(int x, int y) const {
        const std::string screen = read_file(home / "Xvfb_screen0");
        const auto byte = [&](int i) {
            return static_cast<unsigned char>(screen.at(screen.size() - std::size_t{4} * (1280 * (720 - y) - x) + i));
        };
        return {byte(2), byte(1), byte(0)};
    }

private:
    bool is_idle() const { return log().ends_with("idle\n"); }
    bool stays_idle() const {
        const std::string before = log();
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        return is_idle() && log() == before;
    }

    Process server_{
        environment(home) +
        "exec Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset -fbdir . 3>display 2>/dev/null"};
    std::string display_;
    std::optional<Process> editor_;
};

}  // namespace

TEST_CASE_FIXTURE(Desktop, "keys, clicks and drags change the view, and it rests when they stop") {
    start();
    act("key Down");
    CHECK(unsaved().panes[0].technique == "ppv2_bokeh");  // the next in its family
    act("mousemove 1150 228 click 1");                    // the list of techniques, which would take the next click
    act("key Escape");
    act("mousemove 120 228 click 1");  // the card at 1 m
    CHECK(unsaved().settings.number("lens.focus") == roughly(1).epsilon(0.02));
    act("mousemove 484 300 mousedown 1 mousemove 400 300 mousemove 264 300 mouseup 1");
    CHECK(unsaved().settings.number("view.wipe") == roughly(0.25).epsilon(0.01));
    act("mousemove 1130 127 mousedown 1 mousemove 1200 127 mouseup 1");
    CHECK(unsaved().settings.number("lens.fstop") > 5);
    act("key ctrl+z");
    CHECK(!unsaved().settings.contains("lens.fstop"));
    act("keydown ctrl click 1 keyup ctrl");
    act("type f/2,8");
    act("key Return");
    CHECK(unsaved().settings.number("lens.fstop") == 2.8);
    act("mousemove 600 300 mousedown 1 mousemove 650 300 mousemove 700 300 mouseup 1");
    CHECK(unsaved().settings.vector("camera.position").x < -0.3);
    act("keydown ctrl click 4 keyup ctrl");
    CHECK(unsaved().settings.number("view.zoom") > 1);
    act("key f key e mousemove 646 16 click 1");
    CHECK(!unsaved().settings.contains("view.zoom"));
    CHECK(unsaved().settings.number("display.exposure") == 0.5);
    CHECK(unsaved().settings.text("view.layout") == "grid");

    const Path saved = screenshot();
    CHECK(read_displayed(saved).width > 2 * 320);
    CHECK(open_document(to_text(saved), catalog().schema()).panes == unsaved().panes);
    quit();
}

TEST_CASE_FIXTURE(Desktop, "the first screen leads into the course, a clicker presents it, and both are remembered") {
    const Path state = home / ".local/state/doflab";
    const auto memory = [&] { return editor::Memory::read(state); };
    const glm::ivec3 panel(27, 29, 34);
    fs::remove_all(state);
    start("--size 96x54");
    CHECK(screen_pixel(900, 684) != panel);  // there is no drawer
    act("key 2");
    CHECK(unsaved().panes[1].technique == "layered");
    act("mousemove 1120 507 click 1");
    CHECK(memory().all_controls);
    CHECK(screen_pixel(900, 684) == panel);
    act("mousemove 1210 16 click 1");
    act("mousemove 1120 165 click 1");
    CHECK(memory().course_place == "lesson a_first_line");

    act("key F5");
    CHECK(screen_pixel(600, 2) != panel);  // nor a menu bar
    act("key Left key Right key Right key space");
    CHECK(memory().course_step == 2);
    CHECK(screen_pixel(300, 400) != glm::ivec3(0));
    act("key b");
    CHECK(screen_pixel(300, 400) == glm::ivec3(0));
    act("key Escape key e");
    CHECK(screen_pixel(600, 2) == panel);
    CHECK(memory().resume.empty());  // what is tried in a lesson does not become the next first screen
    CHECK(!memory().all_controls);
    quit();
}

TEST_CASE_FIXTURE(Desktop, "a double click aims at a point, and keys walk without running their commands") {
    start();
    act("mousemove 120 228 click --repeat 2 --delay 80 1");  // the card at 1 m
    const Settings aimed = unsaved().settings;
    const glm::dvec3 arm = aimed.vector("camera.target") - aimed.vector("camera.position");
    CHECK(arm.x < -0.2);
    CHECK(std::abs(arm.z + 1) < 0.02);
    act("key w");
    act("keydown s sleep 0.4 keyup s");
    const Settings walked = unsaved().settings;
    CHECK(walked.vector("camera.position").z > aimed.vector("camera.position").z + 0.03);
    CHECK(!walked.contains("view.scores"));
    act("mousemove 600 300 mousedown 1 mousemove 650 300 mousemove 700 300 mouseup 1");
    CHECK(unsaved().settings.vector("camera.position") == walked.vector("camera.position"));
    CHECK(unsaved().settings.vector("camera.target").x > walked.vector("camera.target").x);
    act("key Escape key e");
    CHECK(unsaved().settings.number("display.exposure") == 0.5);
    quit();
}

TEST_CASE_FIXTURE(Desktop, "a thumbnail or an arrow key opens a buffer in the pane") {
    start("test_chart -t catlike --size 320x180 --set catlike.least_radius=0");
    act("mousemove 242 595 click 1");
    CHECK(unsaved().panes[0].buffer == "coc");
    const glm::ivec3 near_card = screen_pixel(120, 228);
    const glm::ivec3 far_wall = screen_pixel(600, 100);
    CHECK(near_card.r > 3 * near_card.b);
    CHECK(far_wall == glm::ivec3(64, 153, 255));
    act("key Right");
    CHECK(unsaved().panes[0].buffer == "half");
    quit();
}

TEST_CASE_FIXTURE(Desktop, "the file browser opens a model, and a broken one leaves the scene as it was") {
    home.write("broken.obj", "no model\n");
    home.write("景 ##1.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    start();
    act("key ctrl+o");
    act("type broken.obj");
    act("key Return");
    CHECK(contains(errors(), "broken.obj"));
    act("key Escape key e");
    CHECK(unsaved().settings.text("input.scene") == "test_chart");
    act("key ctrl+o");
    act("mousemove 500 245 click --repeat 2 --delay 20 1");
    act("key e");
    CHECK(unsaved().settings.text("input.scene").ends_with("景 ##1.obj"));
    quit();
}

TEST_CASE_FIXTURE(Desktop, "Enter confirms the Export dialog, and the window follows a new size") {
    start("test_chart -t none --size 64x36");
    act("key ctrl+e");
    act("key Return");
    act("key Return");  // takes the name that is offered
    CHECK(eventually([&] { return fs::exists(home / "figure.png"); }));
    act("search --class doflab windowsize 800 500");
    act("search --class doflab windowsize 1280 720");
    CHECK(screen_pixel(1270, 710) != glm::ivec3(0));
    quit();
}

TEST_CASE_FIXTURE(Desktop, "the system's file dialog is asked first, and the browser stands in if it fails") {
    home.write("景 $(a).obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    fs::permissions(home.write("bin/zenity", "#!/bin/sh\ncase \"$*\" in *--save*) exit 5;; esac\nls \"$HOME\"/*.obj\n"),
                    fs::perms::owner_all);
    start("test_chart -t none --size 320x180", "XDG_CURRENT_DESKTOP= DOFLAB_FILE_DIALOG= PATH=$HOME/bin:$PATH");
    act("key ctrl+o");
    REQUIRE(eventually([&] { return !editor::Memory::read(home / ".local/state/doflab").recent.empty(); }));
    act("key ctrl+s sleep 1");
    act("key Return");
    CHECK(open_document(to_text(home / "景 $(a).toml"), catalog().schema())
              .settings.text("input.scene")
              .ends_with("景 $(a).obj"));
    quit();
}

TEST_CASE_FIXTURE(Desktop,
                  "the drawer's tabs stay under the pointer, and its height and the window's size are remembered") {
    start();
    act("mousemove 120 684 click 1");
    CHECK(unsaved().settings.text("view.panel") == "lens");
    act("click 1");
    CHECK(unsaved().settings.text("view.panel") == "hidden");
    act("click 1");
    CHECK(!unsaved().settings.contains("lens.focus"));
    act("mousemove 300 531 mousedown 1 mousemove 300 500 mousemove 300 431 mouseup 1");
    act("search --name doflab windowsize 1000 600");
    quit();
    CHECK(std::abs(editor::Memory::read(home / ".local/state/doflab").drawer_height - 270) <= 1);
    fs::remove(home / "frames");
    start();
    CHECK(contains(xdotool("search --name doflab getwindowgeometry"), "1000x600"));
    quit();
}

TEST_CASE_FIXTURE(Desktop, "where the frame follows the pane, each of its pixels is one of the screen's") {
    start("test_chart -t none --set scene.antialiasing=off", "DOFLAB_FOLLOW_PANE=1");
    REQUIRE(shell(home, "doflab render test_chart -t none --set scene.antialiasing=off --size 882x496 -o pane.png")
                .status == 0);
    const Image pane = read_displayed(home / "pane.png");
    for (int x = 0; x < pane.width; x += 7)
        CHECK(std::abs(screen_pixel(43 + x, 32 + 200).g - 255 * pane.at(x, 495 - 200)[1]) < 1.5);
    quit();
}

TEST_CASE_FIXTURE(Desktop,
                  "by keys alone: write a blur, make a slip, see its line marked, mend it, and find it after a kill") {
    const std::string blur =
        "void main() {\n    vec4 sum = vec4(0);\n    for (int i = -8; i <= 8; i++) sum += texture(in_color, uv + "
        "vec2(i, 0) / frame_size);\n    out_result = vec4(0, 1, 0, 1) * sum / 17;\n}";
    const Path file = home / ".local/share/doflab/techniques/my_blur/blur.frag";
    const auto marked_rows = [&] {
        std::vector<int> rows;
        for (int y = 96; y < 300; y += 6) {
            if (screen_pixel(654, y) == glm::ivec3(255, 122, 112)) rows.push_back(y);
        }
        return rows;
    };
    start("test_chart -t none --size 320x180");
    act("key n");
    act("key ctrl+a");
    for (const std::string& line : split(blur, '\n')) {
        act("type '" + line + "'");
        if (line != "}") act("key Return");
    }
    CHECK(read_file(file) == blur);
    CHECK(screen_pixel(300, 280).r == 0);
    CHECK(screen_pixel(300, 280).g > 50);
    CHECK(marked_rows().empty());
    CHECK(!unsaved().settings.contains("display.exposure"));  // which the letter e changes elsewhere

    act("key ctrl+Home Down End BackSpace");
    REQUIRE(!marked_rows().empty());
    CHECK(marked_rows().front() >= 142);  // line 2, where the semicolon was
    CHECK(marked_rows().back() < 163);
    CHECK(screen_pixel(300, 280).g > 50);
    act("key semicolon");
    CHECK(marked_rows().empty());

    act("type ' oops'");
    crash();
    start("");
    CHECK(!marked_rows().empty());
    act("key c");
    act("key ctrl+s Escape");
    CHECK(contains(read_file(file), "vec4(0); oops\n"));
    quit();
}

TEST_CASE_FIXTURE(Desktop, "unsaved changes survive a crash") {
    start();
    act("key e key e");
    crash();
    start("");
    act("key ctrl+s");
    act("key Return");
    const Document saved = open_document(to_text(home / "test_chart.toml"), catalog().schema());
    CHECK(saved.settings.number("display.exposure") == 1);
    CHECK(saved.settings.text("input.scene") == "test_chart");
    quit();
}

TEST_CASE_FIXTURE(Desktop,
                  "a copied technique reloads when it is saved, and a failed reload keeps the last good version") {
    start("test_chart -t catlike --size 320x180");
    act("key c");
    act("key space");
    act("key Escape");
    REQUIRE(unsaved().panes[0].technique == "my_catlike");
    act("mousemove 680 48 click 1");  // the tab Controls
    const std::string shader = ".local/share/doflab/techniques/my_catlike/blend.frag";
    home.write(shader, "void main() { out_result = vec4(0, 0.5, 0, 1); }");
    const auto is_green = [&] { return screen_pixel(300, 400) == glm::ivec3(0, 188, 0); };
    CHECK(eventually(is_green));

    const auto red_text_pixels = [&] {
        int count = 0;
        for (int x = 200; x < 760; x += 2) count += screen_pixel(x, 88).r > 150 ? 1 : 0;
        return count;
    };
    home.write(shader, "void main() {\n    out_result = oops;\n}");
    CHECK(eventually([&] { return red_text_pixels() > 10 && screen_pixel(484, 82).g < 100; }));
    act("key e key shift+e");
    CHECK(is_green());
    quit();
}

}  // namespace doflab::test
