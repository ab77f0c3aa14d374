"""Runs the editor in an X server of its own, for benchmarks and screenshots."""
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
DOFLAB = Path(os.environ.get("DOFLAB", ROOT / "build/doflab")).resolve()


@dataclass
class Editor:
    pid: int
    folder: Path
    size: tuple[int, int]
    environment: dict[str, str]

    def frames(self) -> list[tuple[float, str]]:
        """Each frame's time in seconds and its state: empty, busy or idle."""
        log = self.folder / "frames"
        lines = log.read_text().split("\n")[:-1] if log.exists() else []
        return [(float(line.split()[0]), line.split()[1]) for line in lines]

    def send(self, *events: object) -> None:
        subprocess.run(["xdotool", *map(str, events)], env=self.environment, check=True)

    def rest(self) -> None:
        """Waits until it has nothing left to do."""
        deadline = time.monotonic() + 600
        time.sleep(0.4)
        while not self.frames() or self.frames()[-1][1] != "idle":
            if time.monotonic() > deadline:
                raise TimeoutError("the editor did not come to rest")
            time.sleep(0.1)

    def solve(self, exercise: str) -> None:
        """Saves a bundled exercise's solution as the answer, as another editor would."""
        self.rest()
        answer = self.folder / f"doflab/answers/{exercise}.frag"
        answer.parent.mkdir(exist_ok=True)
        answer.write_text((ROOT / f"assets/exercises/{exercise}/solution.frag").read_text())
        time.sleep(2)
        self.rest()

    def screen(self) -> Image.Image:
        pixels = (self.folder / "Xvfb_screen0").read_bytes()[-4 * self.size[0] * self.size[1]:]
        return Image.frombytes("RGB", self.size, pixels, "raw", "BGRX")


@contextmanager
def editor(*arguments: str, size: tuple[int, int] = (1280, 720), all_controls: bool = True) -> Iterator[Editor]:
    """Yields as soon as the program has been started, with a window that fills the screen."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "doflab").mkdir()
        (Path(folder) / "doflab/editor.toml").write_text(
            f"text_zoom = 1\nall_controls = {str(all_controls).lower()}\n"
            f"window_width = {size[0]}\nwindow_height = {size[1]}\n")
        server_command = ["Xvfb", "-displayfd", "1", "-screen", "0", "{}x{}x24".format(*size), "-nolisten", "tcp",
                          "-noreset", "-nocursor", "-fbdir", folder]
        with subprocess.Popen(server_command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                assert server.stdout is not None
                environment = {**os.environ, "DISPLAY": ":" + server.stdout.readline().strip(),
                               "XDG_STATE_HOME": folder, "XDG_DATA_HOME": folder, "DOFLAB_FRAME_LOG": "frames"}
                environment.pop("WAYLAND_DISPLAY", None)
                with subprocess.Popen([DOFLAB, *arguments], env=environment, cwd=folder) as program:
                    try:
                        yield Editor(program.pid, Path(folder), size, environment)
                    finally:
                        program.terminate()
            finally:
                server.terminate()
