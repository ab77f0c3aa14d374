"""What the tests of the site in dist/web share: a tab in Chromium, and a student's ways of using it."""
import io
import os
import subprocess
import unittest
import zipfile

import numpy as np
from PIL import Image
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By

from chromium import ROOT
from web_editor import editor_tab

DOFLAB = os.environ.get("DOFLAB", ROOT / "build/doflab")
QUICK = "size=160x90&set=scene.antialiasing=off&set=reference.samples=8"
FILE_MENU, OPEN, SCREENSHOT, COPY_LINK = (24, 16), (60, 90), (60, 216), (60, 405)
NEXT_STEP, HAND_IN, START_AGAIN, CODE = (1058, 79), (50, 705), (135, 705), (1220, 690)
EXPORT_GLSL, CHECK_AND_COPY = (60, 342), [(215, 16), (240, 69), (505, 601)]
EXERCISES = ROOT / "assets/exercises"
FIXTURES = ROOT / "tests/fixtures/answers"
TINT = (EXERCISES / "tint/solution.frag").read_text()
ROOM = "mtllib room.mtl\nusemtl paint\n" + "".join(
    f"v {x} {y} {z}\n" for x in (-1, 1) for y in (0, 1.5) for z in (-1, 1)
) + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n" + "".join(
    "f " + " ".join(f"{corner}/{i + 1}" for i, corner in enumerate(face)) + "\n"
    for face in ("1243", "5786", "1562", "3487", "1375", "2684"))
LESSON = 'format = 3\ntitle = "Ours"\ninput.scene = "test_chart"\nframe = { width = 160, height = 90 }\n' + \
    '[[steps]]\ntitle = "One"\ntext = "a"\n[[steps]]\ntitle = "Two"\ntext = "b"\nlens.fstop = 0.9\n'


def psnr(one, other):
    difference = np.asarray(one.convert("RGB"), float) - np.asarray(other.convert("RGB"), float)
    return -10 * np.log10(max(np.mean(difference ** 2), 1e-6) / 255 ** 2)


class SiteCase(unittest.TestCase):
    def setUp(self):
        self.tab = self.enterContext(editor_tab())
        self.folder = self.tab.site.parent

    def assert_quiet(self):
        self.assertEqual(self.tab.browser.complaints(), [])

    def picture(self):
        return Image.open(io.BytesIO(self.tab.picture_bytes()))

    def assert_as_on_desktop(self, png, least_db=40):
        """The PNG carries its settings, so the desktop can draw it again."""
        (self.folder / "web.png").write_bytes(png)
        subprocess.run([DOFLAB, "render", "web.png", "-o", "desktop.png"], cwd=self.folder, check=True)
        self.assertGreater(psnr(Image.open(io.BytesIO(png)), Image.open(self.folder / "desktop.png")), least_db)

    def menu(self, item):
        self.tab.click(*FILE_MENU)
        self.tab.click(*item)

    def pick(self, *files):
        self.tab.command("Page.enable")
        self.tab.command("Page.setInterceptFileChooserDialog", enabled=True)
        self.menu(OPEN)
        self.tab.driver.find_element(By.CSS_SELECTOR, "input[type=file]").send_keys("\n".join(map(str, files)))
        self.tab.rest()

    def begin_drop(self, *files, at=(1100, 650)):
        data = {"items": [], "files": [str(file) for file in files], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            self.tab.command("Input.dispatchDragEvent", type=kind, x=at[0], y=at[1], data=data)

    def drop(self, *files, **place):
        self.begin_drop(*files, **place)
        self.tab.rest()

    def paste_answer(self, text, command=Keys.CONTROL):
        self.tab.click(*CODE)
        self.tab.run("return navigator.clipboard.writeText(arguments[0])", text)
        self.tab.type("a", command)
        self.tab.type("v", Keys.CONTROL)

    def marks(self):
        """Each check's tick or cross, by its colour."""
        column = np.asarray(self.tab.screen(), int)[60:680, 12:27]
        red, green, blue = np.moveaxis(column, 2, 0)
        ticks = ((green > red + 40) & (green > blue + 40)).any(1)
        crosses = ((red > green + 60) & (abs(green - blue) < 25)).any(1)
        rows = ticks.astype(int) - crosses
        return [bool(now > 0) for before, now in zip(rows, rows[1:]) if now and not before]

    def address(self):
        return self.tab.run("return location.search")

    def warning(self):
        return self.tab.driver.find_element(By.ID, "warning").text

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text)
        return self.folder / name

    def all_work(self):
        self.tab.driver.find_element(By.ID, "download-work").click()
        with zipfile.ZipFile(self.tab.download("doflab-work.zip")) as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}

    def patch_worker(self, code, module="worker.js"):
        next(self.tab.site.glob(f"doflab-*/{module}")).write_text(code + (ROOT / "app/web/site" / module).read_text())
        self.tab.command("Network.clearBrowserCache")

    def hide_extensions(self, *names):
        self.patch_worker(f"""const gl2 = WebGL2RenderingContext.prototype, real = gl2.getExtension;
            gl2.getExtension = function (name) {{
                return {list(names)}.includes(name) ? null : real.call(this, name);
            }};""")
