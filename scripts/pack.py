"""Packs the page's wasm and the worker's wasm of a built site into one LZMA file, which boot.js then prefers.

Both hold the parser and the exact arithmetic. Packed together those cost little the second time, and the download is
a third smaller than a web server's gzip makes it. The plain files stay for whoever loads one of them alone.
"""

import hashlib
import itertools
import lzma
import sys
from pathlib import Path

# For each stream of operands, the opcodes that it serves: memory, branches, calls, locals and constants.
# web/static/operands.js has the same table.
STREAMS = [range(0x28, 0x3F), range(0x0C, 0x0E), range(0x10, 0x11), range(0x20, 0x23), range(0x41, 0x42)]
MEMORY = 0


def split_operands(wasm: bytes) -> bytes:
    """Moves the number after each byte that looks like one of these opcodes to that opcode's stream.

    It does not parse the wasm. Where a byte only looks like an opcode, the move costs a little and is still undone.
    """
    stream_of = {opcode: stream for stream, opcodes in enumerate(STREAMS) for opcode in opcodes}
    opcodes, streams, rest = bytearray(), [bytearray() for _ in STREAMS], iter(wasm)
    for opcode in rest:
        opcodes.append(opcode)
        if (stream := stream_of.get(opcode)) is None:
            continue
        if stream == MEMORY:
            opcodes.extend(itertools.islice(rest, 1))
        for byte in rest:
            streams[stream].append(byte)
            if byte < 0x80:
                break
    starts = itertools.accumulate(map(len, streams[:-1]), initial=4 * len(STREAMS) + len(opcodes))
    return b"".join([*(start.to_bytes(4, "big") for start in starts), opcodes, *streams])


def pack(site: Path) -> None:
    (page_file,) = site.glob("halftruth-web-*_bg.wasm")
    page, worker = page_file.read_bytes(), (site / "halftruth-wasm_bg.wasm").read_bytes()
    # web/static/lzma.js relies on lp and pb being 0.
    options = {"id": lzma.FILTER_LZMA1, "preset": 9 | lzma.PRESET_EXTREME, "dict_size": 1 << 23, "lc": 4, "lp": 0, "pb": 0}
    packed = lzma.compress(split_operands(page + worker), lzma.FORMAT_ALONE, filters=[options])
    name = f"halftruth-{hashlib.sha256(packed).hexdigest()[:16]}.wasm.lzma"
    (site / name).write_bytes(packed)

    attributes = f'data-pack="{name}" data-sizes="{len(page)} {len(worker)}" data-wasm='
    for html in site.glob("*.html"):
        html.write_text(html.read_text("utf-8").replace("data-wasm=", attributes), "utf-8")


if __name__ == "__main__":
    pack(Path(sys.argv[1]))
