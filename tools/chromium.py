"""Serves a folder on this machine alone, and opens its pages in headless Chromium with WebGL2."""
import os
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Iterator

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

ROOT = Path(__file__).resolve().parent.parent
DRIVERS = {"system": ["--use-angle=gl-egl", "--ignore-gpu-blocklist"],
           "SwiftShader": ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]}
FLAGS = ["--headless", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync",
         "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
MODULE_PAGE = """<!doctype html><link rel="icon" href="data:,"><script type="importmap">{"imports": {
"three": "/node_modules/three/build/three.module.js", "three/addons/": "/node_modules/three/examples/jsm/",
"three/examples/jsm/": "/node_modules/three/examples/jsm/",
"postprocessing": "/peers/node_modules/postprocessing/build/index.js"}}</script>"""


class Quiet(SimpleHTTPRequestHandler):
    served: set[Path] = set()

    def do_GET(self) -> None:
        super().do_GET()
        self.served.add(Path(self.translate_path(self.path)))

    def log_message(self, *_: Any) -> None:
        pass


class Browser:
    def __init__(self, driver: Any, port: int) -> None:
        self.driver = driver
        self.port = port

    def open(self, page: str) -> None:
        self.driver.get(f"http://127.0.0.1:{self.port}/{page}")

    def call(self, module: str, function: str, *arguments: Any) -> Any:
        """Awaits a function of one of tests/browser's modules."""
        done, value = self.driver.execute_async_script(
            """const [module, name, given, answer] = arguments;
            import(module).then(all => all[name](...given)).then(value => answer([true, value]),
                                                                 error => answer([false, error.stack]));""",
            f"/browser/{module}", function, arguments)
        if not done:
            raise AssertionError(value)
        return value

    def complaints(self) -> list[str]:
        """What the console has got since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] != "INFO"]


@contextmanager
def chromium(site: Path, driver: str = "system") -> Iterator[Browser]:
    """Starts on an empty page that can import three.js."""
    for name, source in (("node_modules", ROOT / "node_modules"), ("browser", ROOT / "tests/browser"),
                         ("assets", ROOT / "assets")):
        if not (site / name).exists():
            (site / name).symlink_to(source)
    (site / "modules.html").write_text(MODULE_PAGE)
    options: Any = webdriver.ChromeOptions()
    for flag in [*FLAGS, *DRIVERS[driver], *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=str(site))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        service = Service(shutil.which("chromedriver") or "chromedriver")
        with webdriver.Chrome(service=service, options=options) as started:
            started.set_script_timeout(600)
            browser = Browser(started, server.server_port)
            browser.open("modules.html")
            yield browser
        server.shutdown()
