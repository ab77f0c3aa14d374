#include "base/names.hpp"
#include "base/text.hpp"
#include "course/course.hpp"
#include "course/lessons.hpp"
#include "gpu_support/models.hpp"
#include "image/read.hpp"
#include "output/saving.hpp"
#include "pipeline/reference_pane.hpp"
#include "settings/lesson.hpp"
#include "stored/open.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

const Path fixtures = source_folder() / "tests/fixtures";

Document open(const Path& file) {
    return open_document(to_text(file), catalog().schema());
}

/// The document shows the picture that its release made, and so does the file that it is saved as.
void check_shows(Document document, const Path& released) {
    const Scratch folder;
    for (const char* name : {"opened.png", "saved again.png"}) {
        INFO(to_text(released.filename()), " ", name);
        Lab lab(catalog(), load(document.settings), document.settings);
        Pipeline pipeline;
        pipeline.finish(lab, document.panes.at(0)).finish();
        save_buffer(folder / name, lab, pipeline, {with_view_pinned(document.settings, lab.view()), document.panes});
        // Drivers round differently.
        CHECK(max_difference(read_displayed(folder / name), read_displayed(released)) < 3.5F / 255);
        CHECK(read_png_settings(folder / name).value_or("").starts_with(fmt::format("format = {}\n", file_format)));
        document = open(folder / name);
    }
}

}  // namespace

TEST_CASE("files of format 1 open whole") {
    const Document settings = open(fixtures / "format1.toml");
    CHECK(settings.settings.text("input.scene") == "test_chart");
    CHECK(settings.settings.vector("camera.position") == glm::dvec3(0.25, 1.5, 0.5));
    CHECK(settings.settings.text("scene.light") == "direct");
    CHECK(settings.settings.size() == 12 + 2);
    CHECK(settings.panes ==
          std::vector<Pane>{{"depth_fog+catlike", "", {{"catlike.kernel", "large"}, {"catlike.tone_down", true}}},
                            {"linear_mask", "blur:2"}});
    const Document png = open(fixtures / "format1.png");
    CHECK(png.settings.number("lens.fstop") == 1.8);
    CHECK(png.settings.vector("depth_fog.color") == glm::dvec3(0.5, 0.6, 0.7));
    CHECK(png.panes == std::vector{settings.panes[0]});
}

TEST_CASE_FIXTURE(Gpu, "settings, PNGs and lessons of format 1 keep the view, light and tone map that they had") {
    const Path old = fixtures / "format1";
    check_shows(open(old / "model.toml"), old / "model.png");
    check_shows(open(old / "model.png"), old / "model.png");
    check_shows(open(old / "photo.png"), old / "photo.png");
    const Lesson lesson = read_stored_lesson(old / "lesson.toml", catalog().schema());
    check_shows(lesson.steps.at(0).document, old / "model.png");
    check_shows(lesson.steps.at(1).document, old / "photo.png");
}

TEST_CASE_FIXTURE(Gpu, "PNGs and lessons of format 2 keep their view, their scale and their reading of pictures") {
    const Path old = fixtures / "format2";
    const Lesson lesson = read_stored_lesson(old / "lesson.toml", catalog().schema());
    std::size_t step = 0;
    for (const char* picture : {"box.png", "tunnel.png", "photo.png"}) {
        check_shows(open(old / picture), old / picture);
        check_shows(lesson.steps.at(step++).document, old / picture);
    }
    Settings tunnel = lesson.steps.at(1).document.settings;
    CHECK(resolve_view(*load(tunnel), tunnel).settings.get(key::scene::scale) == 1);
    tunnel.erase(key::scene::scale);
    tunnel.erase(key::camera::view);
    CHECK(resolve_view(*load(tunnel), tunnel).settings.get(key::scene::scale) < 1);
}

TEST_CASE_FIXTURE(Gpu, "PNGs of format 3 keep their pictures, also those that it made from older files") {
    for (const char* picture : {"of_format1_model.png", "of_format1_photo.png", "of_format2_tunnel.png",
                                "of_format2_photo.png", "filled.png"})
        check_shows(open(fixtures / "format3" / picture), fixtures / "format3" / picture);
}

TEST_CASE_FIXTURE(Gpu, "in format 3, a focus with no view keeps the file's camera and its units") {
    const Path old = fixtures / "format3";
    check_shows(open(old / "bare_focus.toml"), old / "bare_focus.png");
    const Document today = read_stored_document(
        parse_toml(replaced(read_text(old / "bare_focus.toml"), "format = 3", ""), "a.toml"), catalog().schema(), old);
    CHECK(resolve_view(*load(today.settings), today.settings).settings.get(key::scene::scale) < 1);
}

TEST_CASE("a pane on a buffer that has been renamed shows it still") {
    for (const auto& [stored, wanted] :
         {std::pair("filled:1", "guess:1"), {"filled:4", "guess"}, {"filled.a", "guess.a"}}) {
        const std::string text = fmt::format("format = 3\n[[panes]]\ntechnique = 'layered'\nbuffer = '{}'", stored);
        CHECK(read_stored_document(parse_toml(text, "a.toml"), core_schema(), {}).panes.at(0).buffer == wanted);
    }
}

TEST_CASE("a file that names no format has today's") {
    const Scratch folder;
    const Path file = folder.write("typed.toml", "input.scene = " + toml_text(to_text(fixtures / "format1/gate.obj")));
    CHECK(open(file) == open(fixtures / "format1/gate.obj"));
}

TEST_CASE_FIXTURE(Gpu,
                  "a user's folder takes any name, and doflab's lessons and scores go on with doflab's technique") {
    const Scratch folder;
    for (const std::string name : {"catlike", "reference", "sky"})
        folder.write(name + "/technique.toml",
                     "extends = 'ppv2_bokeh'\nconstants.widest_blur_px = '2'\n[aliases]\nold = 'tent'");
    const Catalog techniques({folder.path()});
    for (const auto& [place, problem] : techniques.problems()) FAIL_CHECK(problem);
    CHECK(techniques.notices().size() == 2);
    CHECK(Scope(techniques.find("catlike")->manifest, {}, {}).number("widest_blur_px") == 2);
    CHECK(scored_against(techniques, {}, {"catlike"}).technique == "doflab_reference");
    for (const CourseEntry& entry : bundled_course()->entries) {
        if (entry.is_exercise()) continue;
        for (const LessonStep& step : load_lesson(entry.lesson, techniques).steps) {
            for (const Pane& pane : step.document.panes) {
                for (const auto& technique : techniques.chain(pane.technique)) CHECK(technique->is_bundled);
                for (const auto& [key, value] : step.document.settings.with(pane.settings))
                    CHECK(!key.starts_with("catlike."));
            }
        }
    }
}

TEST_CASE_FIXTURE(Gpu, "technique folders of format 2 keep their names and constants") {
    const Catalog techniques({fixtures / "format2/techniques"});
    for (const auto& [folder, problem] : techniques.problems()) FAIL_CHECK(problem);
    constexpr glm::ivec2 size(8, 4);
    Chain chain;
    chain.assign(techniques, "first_blur");
    const Frame frame = frame_from_pictures(flat(size, glm::vec3(1)), flat_depth(size, 2), 1000);
    const RunResult result = chain.run(frame, setup_with_blur(size, 1), {}, {});
    CHECK(max_difference(result.result.texture->read(3), glm::vec3(0.5F)) == 0);
}

}  // namespace doflab::test
