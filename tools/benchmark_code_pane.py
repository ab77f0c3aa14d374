#!/usr/bin/python3
"""Times the code pane in a real window: from typing to the picture or an exercise's marks, and frames in a long file.

Run it on an idle machine.
"""
import os
import statistics
import time

from desktop import ROOT, Editor, editor

PAUSE_S = 0.3  # UserCode::pause_ms
BLUR = ("void main() { vec4 sum = vec4(0); for (int i = 0; i < 32; ++i) sum += texture(in_color, uv + sqrt(i) "
        "* vec2(cos(2.4 * i), sin(2.4 * i)) / frame_size); out_result = sum / 32 * 0.9")


def picture_delay_s(window: Editor) -> float:
    """Each digit makes the picture brighter or darker."""
    def pixel() -> object:
        return window.screen().getpixel((300, 330))

    delays = []
    for digit in "1827364":
        before = pixel()
        window.send("key", "BackSpace", digit)
        began = time.monotonic()
        while pixel() == before:
            time.sleep(0.02)
        delays.append(time.monotonic() - began - PAUSE_S)
        window.rest()
    return statistics.median(delays)


def frame_ms(window: Editor, *keys: str) -> float:
    first = len(window.frames())
    window.send("key", "--delay", 20, "--repeat", 40, *keys)
    times = [at for at, _ in window.frames()[first:]]
    window.rest()
    return 1000 * statistics.median(later - earlier for earlier, later in zip(times, times[1:]))


def checks_delay_s(exercise: str) -> float:
    """From the end of the pause until the checks have run on the solution, and its pictures are drawn."""
    with editor("--exercise", exercise) as window:
        window.rest()
        answer = window.folder / f"doflab/answers/{exercise}.frag"
        answer.parent.mkdir(exist_ok=True)
        answer.write_text((ROOT / "assets/exercises" / exercise / "solution.frag").read_text() + "// ")
        time.sleep(1)
        window.rest()
        window.send("key", "ctrl+End")
        delays = []
        for letter in "abc":
            window.rest()
            first = len(window.frames())
            window.send("key", letter)
            window.rest()
            frames = window.frames()[first:]
            delays.append(frames[-1][0] - frames[0][0] - PAUSE_S)
        assert answer.read_text().endswith("// abc")
        return statistics.median(delays)


def values_delay_s() -> float:
    """From a click on the picture until the lines beside `gather` have changed, with 256 taps."""
    with editor("--exercise", "gather") as window:
        window.solve("gather")
        window.send("mousemove", 150, 407, "click", 1)  # a check, which has the default of 256 taps
        delays = []
        for x in range(520, 620, 14):
            window.rest()
            before = window.screen().crop((330, 430, 1280, 720)).tobytes()
            began = time.monotonic()
            window.send("mousemove", x, 190, "click", 1)
            while window.screen().crop((330, 430, 1280, 720)).tobytes() == before:
                time.sleep(0.01)
            delays.append(time.monotonic() - began)
        return statistics.median(delays)


def main() -> None:
    print(f"from a click to the values: {values_delay_s():.2f} s")
    with editor("chess", "--size", "640x360") as window:
        window.rest()
        window.send("key", "n")
        window.rest()
        window.send("key", "ctrl+a", "type", BLUR + ";}")
        window.send("key", "Left", "Left")
        window.rest()
        print(f"from the end of the pause to the picture: {picture_delay_s(window):.2f} s")
        window.send("key", "ctrl+End", "Return", "type", "// ")
        short = frame_ms(window, "a")
        shader = window.folder / "doflab/techniques/my_blur/blur.frag"
        shader.write_text(shader.read_text() + "".join(
            f"\nfloat f{line}(float x) {{ return x * {line}.0 + sin(x); }}  // a comment" for line in range(2000)))
        time.sleep(2)
        window.rest()
        window.send("key", "ctrl+End")
        print(f"a frame while typing: {short:.0f} ms in 2 lines, {frame_ms(window, 'a'):.0f} ms in 2,000; "
              f"while paging through them: {frame_ms(window, 'Prior'):.0f} ms")
    os.environ["MESA_SHADER_CACHE_DISABLE"] = "true"  # a real edit is a shader that the driver has not seen
    for folder in sorted((ROOT / "assets/exercises").iterdir()):
        print(f"the checks of {folder.name}: {checks_delay_s(folder.name):.2f} s")


if __name__ == "__main__":
    main()
