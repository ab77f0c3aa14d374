"""Opens `doflab compare`'s page in headless Chromium, and works its controls.

usage: report_page.py DOFLAB
"""
import base64
import html
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

NAME = "=<img src=x onerror=alert(1)>.obj"
DRIVER = """<script>
addEventListener("load", async () => {
  const get = id => document.getElementById(id);
  const set = (id, key, value) => {
    get(id)[key] = value;
    for (const type of ["input", "change"]) get(id).dispatchEvent(new Event(type));
  };
  // What is on top a quarter of the way across the stage; clipped parts of a picture are not hit.
  const seen = async () => {
    const box = get("stage").getBoundingClientRect();
    const top = document.elementsFromPoint(box.left + box.width / 4, box.top + 20).find(e => e.tagName == "IMG");
    return top.src.split(",")[1];
  };
  const found = { first: await seen(), width: get("left-picture").naturalWidth };
  set("wipe", "value", 10);
  found.wiped = await seen();
  set("right", "selectedIndex", 1);
  found.picked = await seen();
  set("errors", "checked", true);
  found.errors = await seen();
  found.heading = get("scene").textContent;
  found.rows = get("rows").children.length;
  found.fetched = performance.getEntriesByType("resource").length;
  document.body.textContent = "RESULT" + JSON.stringify(found) + "END";
});
</script>"""


def pixels(png: bytes) -> bytes:
    return png[png.index(b"IDAT"):]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / NAME).write_text("v 0 0 0\nv 1 0 0\nv 0 1 -2\nf 1 2 3\n")
        subprocess.run([sys.argv[1], "compare", folder / NAME, "-t", "catlike,none", "--size", "160x90", "--set",
                        "reference.samples=16", "-o", folder / "report"], check=True, stdout=subprocess.DEVNULL)
        # Alone in a folder, so that it can lean on no file beside it.
        page = folder / "page.html"
        page.write_text((folder / "report/index.html").read_text().replace("</body>", DRIVER + "</body>"))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
                 f"--user-data-dir={folder / 'profile'}", "--virtual-time-budget=5000", "--dump-dom"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        dom = subprocess.run(["chromium", *flags, page.as_uri()], check=True, capture_output=True, text=True,
                             timeout=120).stdout
        result = re.search(r"RESULT(\{.*\})END", dom)
        assert result, "the page's script did not run"
        found = json.loads(html.unescape(result[1]))
        for step, name in [("first", "catlike"), ("wiped", "reference"), ("picked", "none")]:
            assert pixels(base64.b64decode(found[step])) == pixels((folder / f"report/{name}.png").read_bytes()), step
        assert found["errors"] != found["picked"]
        assert found["heading"].endswith(NAME)
        assert (found["width"], found["rows"], found["fetched"]) == (160, 2, 0)
    print("report page: 1 passed, 0 failed")


if __name__ == "__main__":
    main()
