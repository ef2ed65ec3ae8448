"""Packs the page's wasm and the worker's wasm of a built site into one LZMA file, which boot.js then prefers.

Both hold the parser and the exact arithmetic. Packed together those cost little the second time, and the download is
a third smaller than a web server's gzip makes it. The plain files stay for whoever loads one of them alone.
"""

import hashlib
import lzma
import sys
from pathlib import Path


def pack(site: Path) -> None:
    (page_file,) = site.glob("halftruth-web-*_bg.wasm")
    page, worker = page_file.read_bytes(), (site / "halftruth-wasm_bg.wasm").read_bytes()
    # web/static/lzma.js relies on lp and pb being 0.
    options = {"id": lzma.FILTER_LZMA1, "preset": 9 | lzma.PRESET_EXTREME, "dict_size": 1 << 23, "lc": 4, "lp": 0, "pb": 0}
    packed = lzma.compress(page + worker, lzma.FORMAT_ALONE, filters=[options])
    name = f"halftruth-{hashlib.sha256(packed).hexdigest()[:16]}.wasm.lzma"
    (site / name).write_bytes(packed)

    attributes = f'data-pack="{name}" data-sizes="{len(page)} {len(worker)}" data-wasm='
    for html in site.glob("*.html"):
        html.write_text(html.read_text("utf-8").replace("data-wasm=", attributes), "utf-8")


if __name__ == "__main__":
    pack(Path(sys.argv[1]))
