"""A shader's values on both of Chromium's drivers, and a shader from a tutorial."""
import re
import unittest

from chromium import DRIVERS, ROOT
from site_case import QUICK, SiteCase
from web_editor import editor_tab

COPY_VALUES, CONVERT = (455, 411), (420, 350)
PASTED = """varying vec2 vUv;
uniform sampler2D tDiffuse;
void main() { vec3 c = texture2D(tDiffuse, vUv).rgb; gl_FragColor = vec4(mix(c, c * u_tint, u_amount), 1.0); }
"""


class Values(SiteCase):
    def test_each_line_shows_what_was_worked_out_by_hand(self):
        for driver in DRIVERS:
            with self.subTest(driver), editor_tab(driver) as self.tab:
                self.tab.open(f"?exercise=tint&{QUICK}")
                self.paste_answer((ROOT / "tests/fixtures/worked_by_hand.frag").read_text())
                self.tab.click(*COPY_VALUES)
                lines = re.findall(r"// is: (.*?)(?:  // > (.*))?$", self.tab.clipboard(), re.MULTILINE)
                self.assertGreater(len(lines), 30)
                self.assertEqual([shown for _, shown in lines], [wanted for wanted, _ in lines])
                self.assert_quiet()

    def test_a_pasted_shader_runs_after_one_click(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.paste_answer(PASTED)
        self.assertEqual(self.marks(), [])
        self.tab.click(*CONVERT)
        self.assertEqual(self.marks(), [True] * 3)
        self.assert_quiet()


if __name__ == "__main__":
    unittest.main()
