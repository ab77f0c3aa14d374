"""In the site, nothing of what was open before shows in what comes next, and no model can stop the editor.

usage: PYTHONPATH=tools opening_test.py [Opening.test_NAME...]
"""
import time
import unittest

import numpy as np
from PIL import Image
from selenium.common.exceptions import JavascriptException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

from site_case import CODE, OPEN, QUICK, ROOM, TINT, SiteCase

FSTOP, FSTOP_RESET = (1170, 188), (1258, 188)
LESSON = 'input.scene = "test_chart"\nframe = { width = 160, height = 90 }\nscene.antialiasing = "off"\n' + \
    'panes = [{ technique = "none" }]\n' + \
    '[[steps]]\ntitle = "One"\ntext = "a"\nlens.fstop = 0.9\ncontrols = ["lens.fstop"]\n'
DAE = """<COLLADA version="1.4.1"><library_effects><effect id="e"><profile_COMMON>
<newparam sid="surface"><surface type="2D"><init_from>wood</init_from></surface></newparam>
<newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
<technique><lambert><diffuse><texture texture="sampler" texcoord="uv"/></diffuse></lambert></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 1 0</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices><triangles count="1">
<input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all"><node><instance_geometry url="#g"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#all"/></scene></COLLADA>"""
ENDLESS = DAE.replace("<init_from>wood", "<init_from>sampler")


class Opening(SiteCase):
    def setting(self, name):
        return next(line for line in self.picture().text["doflab"].splitlines() if line.startswith(name))

    def shows_a_refusal(self):
        red, green, blue = np.moveaxis(np.asarray(self.tab.screen(), int)[60:680, 980:], 2, 0)
        return ((red > green + 60) & (abs(green - blue) < 25)).sum() > 50

    def type_value(self, place, text):
        ActionChains(self.tab.driver).key_down(Keys.CONTROL).perform()
        self.tab.click(*place)
        ActionChains(self.tab.driver).key_up(Keys.CONTROL).perform()
        self.tab.type(text + Keys.ENTER)

    def test_a_model_is_parsed_in_a_worker_that_can_fail_or_be_cancelled(self):
        self.tab.open(f"?scene=test_chart&t=none&{QUICK}")
        self.drop(self.write("sound.dae", DAE))
        self.assertIn("sound.dae", self.tab.driver.title)
        for text, cause in ((DAE.replace("0 1 2", "0 1.0 2"), "damaged"), (ENDLESS, "had not ended after 5 seconds")):
            self.drop(self.write(f"{len(cause)}.dae", text))
            with self.assertRaisesRegex(JavascriptException, cause):
                self.tab.picture_bytes()
            self.tab.type(Keys.ESCAPE)
        # So long a file is given over a minute and a half.
        self.begin_drop(self.write("endless.dae", ENDLESS + " " * 20_000_000))
        time.sleep(3)
        self.tab.type(Keys.ESCAPE)
        self.assertIn("sound.dae", self.setting("scene ="))
        self.tab.open()
        self.assertIn("sound.dae", self.tab.driver.title)

    def test_an_old_file_is_upgraded_once_its_model_has_been_parsed(self):
        self.tab.open(f"?scene=test_chart&t=none&{QUICK}")
        old = 'format = 1\ninput.scene = "sound.dae"\nframe = { width = 160, height = 90 }\n'
        self.drop(self.write("sound.dae", DAE), self.write("old.toml", old))
        self.assertEqual((self.setting("light ="), self.setting("stage =")), ('light = "direct"', 'stage = "none"'))

    def test_a_changed_model_takes_the_place_of_its_namesake(self):
        self.tab.open(f"?scene=test_chart&t=none&{QUICK}")
        self.write("room.obj", ROOM)
        colors = []
        for color in ("1 0 0", "0 0 1"):
            self.drop(self.folder / "room.obj", self.write("room.mtl", f"newmtl paint\nKd {color}\n"))
            colors.append(np.asarray(self.picture().convert("RGB")).mean((0, 1)).argmax())
        self.assertEqual(colors, [0, 2])

    def test_an_export_has_the_size_of_what_is_open_now(self):
        self.tab.open(f"?scene=test_chart&t=none,none&{QUICK}")
        for name, color in (("a.png", (200, 30, 90)), ("b.png", (190, 40, 90))):
            Image.new("RGB", (120, 100), color).save(self.folder / name)
        for size in ((160, 90), (120, 100)):
            self.tab.type("e", Keys.CONTROL)
            self.tab.type(Keys.ENTER)
            exported = self.tab.download("figure*.png")
            with Image.open(exported) as picture:
                self.assertEqual(picture.size, size)
            exported.unlink()
            self.drop(self.folder / "a.png", self.folder / "b.png")

    def test_reset_gives_the_steps_value_and_a_refusal_ends_with_its_document(self):
        self.tab.open(f"?scene=test_chart&t=none&{QUICK}")
        self.drop(self.write("lesson.toml", LESSON))
        self.type_value(FSTOP, "8")
        self.assertEqual(self.setting("fstop ="), "fstop = 8")
        self.tab.click(*FSTOP_RESET)
        self.assertEqual(self.setting("fstop ="), "fstop = 0.9")
        for leave in (lambda: self.tab.type("z", Keys.CONTROL), lambda: self.drop(self.folder / "lesson.toml")):
            self.type_value(FSTOP, "wide")
            self.assertTrue(self.shows_a_refusal())
            leave()
            self.assertFalse(self.shows_a_refusal())

    def test_keys_work_after_the_pages_own_boxes_and_shift_insert_pastes(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.tab.run("Object.defineProperty(navigator, 'userActivation', { value: { isActive: false } })")
        self.menu(OPEN)
        self.assertTrue(self.tab.run("return document.querySelector('dialog').open"))
        self.tab.driver.find_element(By.CSS_SELECTOR, "input[type=file]").send_keys(str(self.write("tint.frag", "old")))
        self.tab.rest()
        self.assertEqual(self.tab.run("return document.activeElement.id"), "keys")
        self.tab.click(*CODE)
        self.tab.run("navigator.clipboard.write = navigator.clipboard.writeText = () => Promise.reject()")
        self.tab.type("ac", Keys.CONTROL)
        self.tab.driver.find_element(By.CSS_SELECTOR, "dialog button").click()
        self.tab.rest()
        self.assertEqual(self.tab.run("return document.activeElement.id"), "keys")
        self.tab.run("return Clipboard.prototype.writeText.call(navigator.clipboard, arguments[0])", TINT)
        self.tab.type(Keys.INSERT, Keys.SHIFT)
        self.assertEqual(self.marks(), [True] * 3)


if __name__ == "__main__":
    unittest.main(verbosity=2)
