"""Uses the site in dist/web as a student would, in Chromium, and holds its pictures and marks to build/doflab's.

usage: PYTHONPATH=tools editor_test.py [Editor.test_NAME...]
"""
import json
import random
import shutil
import subprocess
import time
import unittest
import zipfile

from PIL import Image
from selenium.common.exceptions import JavascriptException
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By

from chromium import Quiet
from dialect_answers import answers
from site_case import (CHECK_AND_COPY, CODE, COPY_LINK, DOFLAB, EXERCISES, EXPORT_GLSL, FIXTURES, HAND_IN, LESSON,
                       NEXT_STEP, QUICK, ROOM, SCREENSHOT, START_AGAIN, TINT, SiteCase, psnr)
from web_editor import until


class Editor(SiteCase):
    def test_scenes_look_as_on_the_desktop_and_compute_is_refused(self):
        for scene, technique in (("tea", "layered"), ("valley", "depth_fog%2Bcatlike"), ("night_market", "glass")):
            with self.subTest(scene):
                self.tab.open(f"?scene={scene}&t={technique}&{QUICK}", wait=False)
                self.assert_as_on_desktop(self.tab.picture_bytes())
        self.assert_quiet()
        self.tab.open(f"?scene=test_chart&t=spreading&{QUICK}", wait=False)
        with self.assertRaisesRegex(JavascriptException, "needs compute shaders"):
            self.tab.picture_bytes()

    def test_a_stack_and_its_truths_look_as_on_the_desktop_while_the_knight_hops(self):
        for stack in ("gtao+depth_outline+layered+tile_motion_blur+pyramid_bloom+color_grade+film_look+fxaa",
                      "traced_occlusion+shutter+glare"):
            with self.subTest(stack):
                self.tab.open(f"?scene=chess&t={stack.replace('+', '%2B')}&set=scene.time=0.4&{QUICK}", wait=False)
                self.assert_as_on_desktop(self.tab.picture_bytes())
        self.assert_quiet()

    def test_a_lesson_is_stepped_through_and_stays_at_its_step(self):
        self.tab.open(f"?lesson=catlike&{QUICK}")
        first = self.tab.screen()
        self.tab.click(*NEXT_STEP)
        self.assertLess(psnr(first, self.tab.screen()), 25)
        self.tab.type(Keys.PAGE_DOWN)
        self.menu(COPY_LINK)
        self.assertTrue(self.tab.clipboard().endswith("/course/index.html?lesson=catlike&step=3"))
        self.tab.driver.refresh()
        until(self.address, "the address")
        self.tab.rest()
        self.assertEqual(self.address(), "?lesson=catlike&step=3")
        self.assert_quiet()

    def test_a_typed_answer_passes_survives_a_reload_and_is_handed_in(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.assertEqual(self.marks(), [False, False, True])
        self.assertEqual(self.tab.driver.title, "A tint – doflab")
        self.tab.click(900, 492)  # the empty line over the comment
        line = "color = mix(color, color * u_tint, u_amount); // größer"
        self.tab.type(line)
        self.assertEqual(self.marks(), [True] * 3)
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.assertEqual(self.marks(), [True] * 3)
        self.tab.click(*HAND_IN)
        self.assertIn(line, self.tab.download("tint.frag").read_text())
        self.assert_quiet()

    def test_each_solution_passes_and_an_endless_loop_is_stopped(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        for folder in sorted(EXERCISES.iterdir()):
            with self.subTest(folder.name):
                self.drop(folder)
                self.assertIn(False, self.marks())
                self.paste_answer((folder / "solution.frag").read_text(), Keys.META)
                self.assertEqual(set(self.marks()), {True})
        right = (folder / "solution.frag").read_text()
        self.paste_answer(right.replace("main() {", "main() { for (float x = uv.x; x >= 0; x += 0) {}"))
        self.assertEqual(self.marks(), [])  # ended in silence, it would pass
        self.paste_answer(right)
        self.assertEqual(set(self.marks()), {True})

    def marked_on_desktop(self, cases):
        """Each case is an exercise and an answer. Gives each one's ticks, or none if it does not run."""
        for number, (exercise, text) in enumerate(cases):
            file = self.folder / f"class/s{number:03}/{exercise}.frag"
            file.parent.mkdir(parents=True)
            file.write_text(text)
        exercises = ",".join(sorted({exercise for exercise, _ in cases}))
        graded = subprocess.check_output([DOFLAB, "grade", exercises, "class", "-o", "marks", "--json"],
                                         cwd=self.folder)
        return [[check["ok"] for marks in student["exercises"] if marks["file"] for check in marks["checks"]
                 if check["name"] != "runs"] for student in json.loads(graded)["students"]]

    def test_over_a_hundred_answers_get_the_same_marks_as_on_the_desktop(self):
        fixtures = [(file.parent.name, file.name, file.read_text(), file.name.startswith("right"))
                    for file in sorted(FIXTURES.glob("*/*.frag"))]
        cases = [("tint", *answer) for answer in answers()]
        random.Random(1).shuffle(cases)  # so that marks which were left from the last answer would show
        cases += fixtures
        self.assertGreater(len(cases), 150)
        desktop = self.marked_on_desktop([(exercise, text) for exercise, _, text, _ in cases])
        self.tab.open(f"?exercise=tint&{QUICK}")
        for number, (exercise, name, _, is_right) in enumerate(cases):
            with self.subTest(f"{exercise}: {name}"):
                self.drop(self.folder / f"class/s{number:03}/{exercise}.frag")
                self.assertEqual(self.marks(), desktop[number])
                self.assertEqual(set(desktop[number]) == {True}, is_right)

    def test_right_answers_pass_where_32_bit_floats_cannot_be_filtered(self):
        self.hide_extensions("EXT_float_blend", "OES_texture_float_linear")
        self.tab.open(f"?exercise=tint&{QUICK}")
        for folder in sorted(EXERCISES.iterdir()):
            for answer in [folder / "solution.frag", sorted((FIXTURES / folder.name).glob("right*"))[-1]]:
                with self.subTest(f"{folder.name}/{answer.name}"):
                    self.drop(shutil.copy(answer, self.folder / f"{folder.name}.frag"))
                    self.assertEqual(set(self.marks()), {True})
        # Halfway between two texels of a 32-bit buffer.
        self.drop(self.write("between/gaussian.frag", (EXERCISES / "gaussian/solution.frag").read_text().replace(
            "OUTPUT =", "vec2 step = STEP / frame_size; sum += total * (2.0 * texture(in_source, uv + step / 2.0) - "
            "texture(in_source, uv) - texture(in_source, uv + step)).rgb; OUTPUT =")))
        self.assertEqual(set(self.marks()), {True})

    def test_files_with_one_name_do_not_replace_each_other(self):
        for name, color in (("before/figure.png", "red"), ("after/figure.png", "blue")):
            (self.folder / name).parent.mkdir()
            Image.new("RGB", (160, 90), color).save(self.folder / name)
        self.tab.open(f"?scene=test_chart&t=none,none&set=view.layout=side_by_side&{QUICK}")
        self.drop(self.folder / "before/figure.png", at=(200, 360))
        self.drop(self.folder / "after/figure.png", at=(750, 360))
        self.tab.type("e", Keys.CONTROL)
        self.tab.type(Keys.ENTER)
        self.tab.download("figure*.png")
        self.tab.open()
        (red, _, _), (_, _, blue) = (self.tab.screen().getpixel((x, 360)) for x in (200, 750))
        self.assertEqual((red, blue), (255, 255))
        self.drop(self.write("car.parts.obj", ROOM.split("\n", 2)[2]))
        self.tab.type("e")
        self.tab.open()
        self.assertIn("car.parts.obj", self.tab.driver.title)

    def test_copying_begins_within_the_key_or_the_click_as_safari_demands(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.tab.run("""for (const name of ['write', 'writeText']) {
            const real = navigator.clipboard[name].bind(navigator.clipboard);
            navigator.clipboard[name] = given => window.event instanceof UIEvent ? real(given) : Promise.reject();
        }""")
        self.tab.click(*CODE)
        self.tab.type("ac", Keys.CONTROL)
        self.assertEqual(self.tab.clipboard(), (EXERCISES / "tint/starter.frag").read_text())
        self.menu(COPY_LINK)
        self.assertTrue(self.tab.clipboard().endswith("?exercise=tint"))
        self.assertFalse(self.tab.run("return document.querySelector('dialog').open"))

    def test_starting_again_can_be_undone_at_once(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.paste_answer(TINT)
        self.tab.click(*START_AGAIN)
        self.assertIn(False, self.marks())
        self.tab.type("z", Keys.CONTROL)
        self.assertEqual(self.marks(), [True] * 3)

    def test_a_tracer_that_fails_is_told_of_and_direct_light_takes_its_place(self):
        next(self.tab.site.glob("doflab-*/side_job.js")).unlink()
        self.tab.open(f"?scene=test_chart&t=none&set=scene.light=traced&{QUICK}")
        with self.assertRaisesRegex(JavascriptException, "could not be traced: its worker did not start"):
            self.tab.picture_bytes()
        self.tab.type(Keys.ESCAPE)
        self.assertIn('light = "direct"', self.picture().text["doflab"])

    def test_a_picked_model_gets_traced_light_and_a_screenshot_downloads(self):
        (self.folder / "room.obj").write_text(ROOM)
        (self.folder / "room.mtl").write_text("newmtl paint\nKd 1 1 1\nmap_Kd paint.png\n")
        Image.radial_gradient("L").convert("RGB").save(self.folder / "paint.png")
        self.tab.open(f"?scene=test_chart&t=catlike&{QUICK}")
        self.pick(*(self.folder / name for name in ("paint.png", "room.mtl", "room.obj")))
        self.assertIn("room.obj", self.tab.driver.title)
        self.menu(SCREENSHOT)
        png = self.tab.download("doflab-*.png")
        self.assertIn('light = "traced"', Image.open(png).text["doflab"])
        self.assert_as_on_desktop(png.read_bytes())
        self.assert_quiet()

    def test_a_copied_link_and_a_reload_reopen_the_view(self):
        self.tab.open(f"?scene=chess&t=urp_bokeh&{QUICK}")
        before = self.picture()
        self.tab.click(700, 260)  # the clock, far behind
        focused = self.picture()
        self.assertLess(psnr(before, focused), 35)
        self.menu(COPY_LINK)
        link = self.tab.clipboard()
        self.assertEqual(self.address(), "")
        self.tab.open()
        self.assertEqual(self.picture().tobytes(), focused.tobytes())
        self.tab.command("Storage.clearDataForOrigin", origin=link.split("/course")[0], storageTypes="indexeddb")
        self.tab.open("#" + link.split("#")[1])
        self.assertEqual(self.picture().tobytes(), focused.tobytes())

    def test_a_lecturers_files_open_in_a_frame_and_an_address_stays_data(self):
        own = self.tab.site / "own"
        (own / "lessons").mkdir()
        (own / "lessons/our lesson.toml").write_text(LESSON)
        subprocess.run([DOFLAB, "exercise", "tint", "-o", self.folder / "given"], check=True, capture_output=True)
        shutil.copytree(self.folder / "given/tint", own / "exercises/dye")
        listed = [f"exercises/dye/{file.name}" for file in (own / "exercises/dye").iterdir()]
        listed += ["lessons\\our lesson.toml", "scenes/later.glb"]
        (own / "files.txt").write_text("\r\n".join(listed), "utf-16")
        (self.folder / "frame.html").write_text(
            '<link rel="icon" href="data:,"><body style="margin:0"><iframe style="border:0" width="1280" height="720" '
            'src="course/index.html?lesson=lessons/our%20lesson.toml&<img src=x>"></iframe>')
        self.tab.browser.open("frame.html")
        self.tab.driver.switch_to.frame(0)
        self.tab.rest()
        self.tab.click(*NEXT_STEP)
        self.assertEqual(self.address(), "?lesson=lessons/our%20lesson.toml&step=2")
        self.assertEqual(self.tab.run("return document.images.length"), 0)
        subprocess.run([DOFLAB, "handout", own / "lessons/our lesson.toml", "--editor", "course/index.html", "-o",
                        self.folder / "handout.html"], check=True)
        self.tab.browser.open("handout.html")
        self.tab.driver.find_elements(By.LINK_TEXT, "Open this step in the editor")[1].click()
        self.tab.rest()
        self.tab.type(Keys.PAGE_UP)
        self.assertEqual(self.address(), "?lesson=lessons/our%20lesson.toml&step=1")
        self.tab.open(f"?exercise=dye&{QUICK}")
        self.assertEqual((self.address(), self.marks()), ("?exercise=dye", [False, False, True]))
        with zipfile.ZipFile(self.folder / "week 1.zip", "w") as archive:
            for name in ("exercise.toml", "starter.frag", "solution.frag"):
                archive.write(EXERCISES / "show_depth" / name, f"depths/{name}")
        self.drop(self.folder / "week 1.zip")
        self.assertTrue(self.address().endswith("/depths"))
        self.assertIn(False, self.marks())
        self.assertNotIn(own / "scenes/later.glb", Quiet.served)
        self.assert_quiet()

    def test_the_machine_is_checked_and_a_folder_downloads_as_a_zip(self):
        self.tab.open(f"?scene=test_chart&t=catlike&{QUICK}")
        self.menu(EXPORT_GLSL)
        with zipfile.ZipFile(self.tab.download("catlike-glsl.zip")) as archive:
            self.assertIn("catlike-glsl/passes.html", archive.namelist())
        for place in CHECK_AND_COPY:
            self.tab.click(*place)
        self.assertRegex(self.tab.clipboard(), r"\n(\d+) of \1 are right")

    def test_the_ready_packages_download(self):
        self.tab.open(f"?scene=test_chart&t=catlike&{QUICK}")
        for row, name in ((111, "doflab-layered.tgz"), (132, "doflab-layered-godot.zip")):
            self.tab.click(*CHECK_AND_COPY[0])
            self.tab.click(240, row)
            self.assertEqual(self.tab.download(name).read_bytes(), (self.tab.site / name).read_bytes())

    def test_a_tablet_is_sharp_takes_touches_and_rests(self):
        self.tab.resize(1024, 768, 2)
        self.tab.open(f"?scene=chess&t=catlike&{QUICK}")
        self.assertEqual(self.tab.run("return editor.width"), 2048)

        def view_after(*touches):
            moves = [("touchMove", at) for at in touches[1:]]
            for kind, points in [("touchStart", touches[0]), *moves, ("touchEnd", [])]:
                self.tab.command("Input.dispatchTouchEvent", type=kind,
                                 touchPoints=[{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(points)])
            self.tab.rest()
            lines = self.picture().text["doflab"].splitlines()
            return [next(line for line in lines if line.startswith(key)) for key in ("focus =", "position =")]

        start = view_after([(900, 700)])
        tapped = view_after([(520, 300)])
        orbited = view_after([(300, 400)], [(330, 400)], [(380, 410)])
        pinched = view_after([(300, 400), (350, 400)], [(250, 400), (400, 400)])
        self.assertNotEqual(tapped[0], start[0])
        self.assertEqual(len({start[1], tapped[1]}), 1)
        self.assertEqual(len({tapped[1], orbited[1], pinched[1]}), 3)
        self.tab.rest()
        time.sleep(1)
        self.tab.run("window.turns = 0; new MutationObserver(() => ++turns).observe(editor, { attributes: true })")
        time.sleep(1)
        self.assertEqual(self.tab.run("return turns"), 0)

    def test_a_weaker_device_draws_and_one_too_weak_is_told_why(self):
        self.hide_extensions("EXT_clip_control")
        self.tab.open(f"?scene=chess&t=layered&{QUICK}")
        self.assert_as_on_desktop(self.tab.picture_bytes())
        self.hide_extensions("EXT_float_blend", "OES_texture_float_linear")
        self.tab.open(f"?scene=chess&t=layered&{QUICK}")
        self.assertIn("16 bits", self.warning())
        self.assert_as_on_desktop(self.tab.picture_bytes(), 35)
        self.hide_extensions("EXT_color_buffer_float")
        with self.assertRaisesRegex(AssertionError, "lacks EXT_color_buffer_float"):
            self.tab.open()


if __name__ == "__main__":
    unittest.main(verbosity=2)
