"""Works the browser's editor in Chromium with real clicks and keys, for its tests and its benchmark."""
import base64
import io
import shutil
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator, TypeVar

from PIL import Image
from selenium.webdriver import ActionChains

from chromium import ROOT, Browser, chromium

Actions: Any = ActionChains  # Selenium gives it no types
Value = TypeVar("Value")
PATIENCE_S = 240
STATE = """const failure = document.getElementById('failure');
if (window.doflab && !failure.hidden) return failure.innerText;
return document.getElementById('editor').ariaBusy === 'false';"""


def until(condition: Callable[[], Value], what: str) -> Value:
    deadline = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}")
        time.sleep(0.1)
    return value


class Tab:
    """The site is served from a sub-folder, as a course's would be."""

    def __init__(self, browser: Browser, folder: Path) -> None:
        self.browser = browser
        self.driver = browser.driver
        self.site = folder / "course"
        self.downloads = folder / "downloads"
        self.downloads.mkdir()
        self.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.downloads))
        self.command("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        self.resize(1280, 720)

    def command(self, name: str, **parameters: Any) -> Any:
        return self.driver.execute_cdp_cmd(name, parameters)

    def run(self, script: str, *arguments: Any) -> Any:
        return self.driver.execute_script(script, *arguments)

    def resize(self, width: int, height: int, density: float = 1) -> None:
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=density,
                     mobile=False)

    def open(self, ending: str = "", wait: bool = True) -> None:
        self.driver.get("about:blank")
        self.browser.open(f"course/index.html{ending}")
        if wait:
            self.rest()

    def rest(self) -> None:
        """Waits until the editor has had nothing to do for a moment."""
        def is_idle() -> bool:
            state = self.run(STATE)
            if isinstance(state, str):
                raise AssertionError(state)
            return bool(state)

        def stays_idle() -> bool:
            for _ in range(3):
                time.sleep(0.15)
                if not is_idle():
                    return False
            return True

        until(stays_idle, "the editor to rest")

    def click(self, x: int, y: int) -> None:
        actions = Actions(self.driver, duration=0)
        actions.w3c_actions.pointer_action.move_to_location(x, y).click()
        actions.perform()
        self.rest()

    def type(self, text: str, holding: str = "") -> None:
        actions = Actions(self.driver, duration=0)
        (actions.key_down(holding).send_keys(text).key_up(holding) if holding else actions.send_keys(text)).perform()
        self.rest()

    def clipboard(self) -> str:
        return str(self.run("return navigator.clipboard.readText()"))

    def screen(self) -> Image.Image:
        return Image.open(io.BytesIO(self.driver.get_screenshot_as_png())).convert("RGB")

    def picture_bytes(self) -> bytes:
        return base64.b64decode(self.run("return doflab.picture()").split(",")[1])

    def download(self, pattern: str) -> Path:
        return until(lambda: sorted(self.downloads.glob(pattern)), f"the download of {pattern}")[-1]


@contextmanager
def editor_tab(driver: str = "system") -> Iterator[Tab]:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "dist/web", Path(folder) / "course")
        with chromium(Path(folder), driver) as browser:
            yield Tab(browser, Path(folder))
