"""Every step of every lesson, a lecturer's own course, slides and a phone, in the site's editor."""
import json
import subprocess
import tomllib

import numpy as np
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from chromium import ROOT
from site_case import COPY_LINK, DOFLAB, HAND_IN, NEXT_STEP, SiteCase

ROUGH = "size=128x72&set=scene.antialiasing=off&set=scene.light=direct&set=reference.samples=2&set=view.jitter=false" \
    "&set=move.time=0&set=multiview.views=2"
THREE_WEEKS = ROOT / "docs/three_weeks"
SLIDE_NEXT, SLIDE_EXIT = (1210, 693), (1047, 693)


class CourseTest(SiteCase):
    def problem(self):
        return self.tab.run("return document.getElementById('problem').textContent")

    def test_every_step_of_every_lesson_shows_no_error(self):
        self.tab.resize(800, 450)
        self.tab.open("?t=spreading&" + ROUGH)
        self.assertIn("compute", self.problem())  # so an error would be seen
        for file in sorted((ROOT / "assets/lessons").glob("*.toml")):
            self.tab.open(f"?lesson={file.stem}&{ROUGH}")
            for step in range(1, len(tomllib.loads(file.read_text())["steps"]) + 1):
                if step > 1:
                    self.tab.type(Keys.PAGE_DOWN)
                    WebDriverWait(self.tab.driver, 60).until(lambda _: self.address().endswith(f"={step}"))
                    self.tab.rest()
                self.assertEqual((self.address(), self.problem()), (f"?lesson={file.stem}&step={step}", ""))
        self.assert_quiet()

    def test_the_manuals_course_is_packed_opened_from_a_link_answered_and_marked(self):
        subprocess.run([DOFLAB, "course", THREE_WEEKS, "-o", self.tab.site / "own/unit.zip"], check=True)
        (self.tab.site / "own/files.txt").write_text("unit.zip\n")
        self.tab.open("?course=unit.zip&lesson=colour_fringes&" + ROUGH)
        self.assertEqual((self.address(), self.problem()), ("?course=unit.zip&lesson=colour_fringes&step=1", ""))
        self.tab.click(*NEXT_STEP)
        self.tab.click(*NEXT_STEP)
        self.assertEqual(self.address(), "?course=unit.zip&exercise=dark_corners")
        self.tab.open("?course=unit.zip&exercise=sharpen")
        self.assertEqual(self.marks(), [False] * 4)
        self.paste_answer((THREE_WEEKS / "exercises/sharpen/solution.frag").read_text())
        self.assertEqual(self.marks(), [True] * 4)
        self.tab.click(*HAND_IN)
        graded = subprocess.run([DOFLAB, "grade", THREE_WEEKS / "exercises/sharpen", self.tab.download("sharpen.frag"),
                                 "-o", self.folder / "marks", "--json"], check=True, capture_output=True)
        self.assertEqual(json.loads(graded.stdout)["students"][0]["exercises"][0]["score"], 1)
        self.tab.open("?course=unit.zip&exercise=sharpen")
        self.assertEqual(self.marks(), [True] * 4)
        self.tab.open("?course=lost.zip")
        self.assertIn("own/files.txt", self.problem())

    def test_a_dropped_course_is_there_after_a_reload(self):
        subprocess.run([DOFLAB, "course", THREE_WEEKS, "-o", self.folder / "unit.zip"], check=True)
        self.tab.open("?scene=test_chart&" + ROUGH)
        self.drop(self.folder / "unit.zip")
        address = self.address()
        self.assertRegex(address, r"unit\.zip&lesson=a_first_line&step=1$")
        self.tab.open(address.replace("a_first_line", "colour_fringes") + "&" + ROUGH)
        self.assertEqual(self.problem(), "")

    def test_slides_have_buttons_and_outlast_a_reload(self):
        self.tab.open("?lesson=tone_map&present&" + ROUGH)
        self.tab.click(*SLIDE_NEXT)
        self.assertEqual(self.address(), "?lesson=tone_map&step=2&present")
        self.tab.open(self.address() + "&" + ROUGH)
        self.tab.click(*SLIDE_EXIT)
        self.assertEqual(self.address(), "?lesson=tone_map&step=2")

    def test_a_copied_link_shows_what_the_lecturer_sees(self):
        self.tab.open("?lesson=a_frame&" + ROUGH)
        plain = self.tab.picture_bytes()
        self.tab.type("e")
        seen = np.asarray(self.picture())
        self.assertNotEqual(self.tab.picture_bytes(), plain)
        self.menu(COPY_LINK)
        self.tab.open("?" + self.tab.clipboard().split("?", 1)[1])
        self.assertEqual(self.address(), "?lesson=a_frame&step=1")
        self.assertTrue((np.asarray(self.picture()) == seen).all())

    def test_a_phone_has_the_picture_above_and_a_swipe_scrolls_the_text(self):
        self.tab.resize(390, 640)
        self.tab.command("Emulation.setTouchEmulationEnabled", enabled=True)
        self.tab.open("?lesson=a_shader&step=4&" + ROUGH)
        before = np.asarray(self.tab.screen(), int)
        self.assertGreater(before[60:240, :20].std(), 5)
        self.assertGreater(before[60:240, -20:].std(), 5)
        for kind, y in (("touchStart", 560), ("touchMove", 520), ("touchMove", 440), ("touchEnd", None)):
            self.tab.command("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": 200, "y": y}] if y else [])
            self.tab.rest()
        after = np.asarray(self.tab.screen(), int)
        self.assertTrue((after[60:200] == before[60:200]).all())
        self.assertGreater(abs(after[320:600] - before[320:600]).mean(), 5)
