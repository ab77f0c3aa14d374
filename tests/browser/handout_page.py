"""Opens `doflab handout`'s page in headless Chromium, and works it with real drags and keys.

usage: handout_page.py DOFLAB
"""
import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageStat
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

TEXT = "</script><img src=x onerror=alert(1)> & {{HEAD}} é"
LESSON = f"""format = 2
title = "{TEXT}"
input.scene = "test_chart"
frame = {{ width = 480, height = 270 }}
lens.fstop = 0.7
panes = [{{ technique = "none" }}, {{ technique = "catlike" }}]

[[steps]]
title = "A wipe"
text = "{TEXT}"
controls = ["lens.fstop", "catlike.kernel"]

[[steps]]
title = "A move"
text = "Each tap reads `in_half`."
try = "click a pixel."
code = {{ file = "catlike/coc.frag", from = "float z", to = "out_coc" }}
view = {{ layout = "single", pane = "b", panel = "lens", probe = true }}
move = {{ kind = "rack", seconds = 1.0 }}
"""


def browser(profile):
    options = webdriver.ChromeOptions()
    for flag in ["--headless=new", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", f"--user-data-dir={profile}",
                 "--host-resolver-rules=MAP * ~NOTFOUND", *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def resize(driver, width):
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                           {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})


def likest(stage, pictures):
    """Which of the pictures the middle of the stage shows."""
    seen = Image.open(io.BytesIO(stage.screenshot_as_png)).convert("RGB")
    box = (seen.width * 3 // 10, seen.height // 5, seen.width * 7 // 10, seen.height * 3 // 5)

    def error(name):
        wanted = pictures[name].resize(seen.size, Image.Resampling.BILINEAR)
        return sum(ImageStat.Stat(ImageChops.difference(seen, wanted).crop(box)).mean)
    return min(pictures, key=error)


def work_the_page(driver, pictures):
    def find(selector):
        return driver.find_element(By.CSS_SELECTOR, selector)

    def press(*keys):
        webdriver.ActionChains(driver).send_keys(*keys).perform()

    def drag(element, widths):
        held = webdriver.ActionChains(driver).click_and_hold(element)
        held.move_by_offset(round(widths * element.size["width"]), 0).release().perform()

    assert driver.title == find("h1").text == find("#step-1 p").text == TEXT
    assert driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    stage = find("#step-1 .stage")
    press(Keys.TAB, Keys.END)
    assert likest(stage, pictures) == "none"
    drag(stage, -0.4)
    assert find(".handle").get_attribute("aria-valuenow") == "10"
    assert likest(stage, pictures) == "blurred"

    slider = find("#step-1 input")
    drag(slider, 0.5)
    assert find("#step-1 output").text == "5.6"
    assert likest(stage, pictures) == "closed"
    press(Keys.TAB, Keys.ARROW_RIGHT)
    assert [output.text for output in driver.find_elements(By.CSS_SELECTOR, "#step-1 output")] == ["0.7", "large"]

    assert len(driver.find_elements(By.CSS_SELECTOR, "#step-2 .tile circle")) == 2 * 2 * 22
    assert find("#step-2 code").text == "in_half"
    assert "float z = here(in_depth).r;" in find("#step-2 pre").text
    assert driver.find_elements(By.CSS_SELECTOR, ".try") == []
    press(Keys.TAB)
    meaning = driver.execute_script("return getComputedStyle(arguments[0], '::after').content", find(".term"))
    assert "One read of a texture" in meaning
    driver.execute_script("arguments[0].focus()", find("#step-2 input"))
    press(Keys.END)
    assert "Focus 8 m" in find("#step-2 .panel").text
    press(Keys.TAB, Keys.ENTER)
    WebDriverWait(driver, 30).until(lambda _: "Focus 8 m" not in find("#step-2 .panel").text)
    assert driver.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert driver.get_log("browser") == []


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "lesson.toml").write_text(LESSON)
        subprocess.run([sys.argv[1], "handout", folder / "lesson.toml", "-o", folder / "page.html"], check=True)
        pictures = {}
        for name, technique, fstop in [("none", "none", 1), ("blurred", "catlike", 0.7), ("closed", "catlike", 5.6)]:
            subprocess.run([sys.argv[1], "render", "test_chart", "-t", technique, "--size", "480x270", "--set",
                            f"lens.fstop={fstop}", "--set", "catlike.least_radius=0",  # as in format 2
                            "-o", folder / "a.png"], check=True)
            pictures[name] = Image.open(folder / "a.png").convert("RGB")
        with browser(folder / "profile") as driver:
            for width in (1280, 390):
                resize(driver, width)
                driver.get((folder / "page.html").as_uri())
                work_the_page(driver, pictures)
    print("handout page: 2 passed, 0 failed")


if __name__ == "__main__":
    main()
