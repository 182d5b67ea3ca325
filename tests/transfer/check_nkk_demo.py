"""Compares an emulator's dump with one of NKK's demo folders.

Usage: check_nkk_demo.py FOLDER DUMP

It reads the pictures and the workbook itself, so that a mistake in
Legendsmith's own readers cannot hide.
"""

import struct
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

Cells = dict[tuple[str, int], str]


def read_legend(path: Path) -> str:
    """A 1-bit BMP as hex: rows top first, black as 1, spare bits 0."""
    data = path.read_bytes()
    start, header, width, height = struct.unpack_from("<IIii", data, 10)
    palette = 14 + header
    black = 0 if data[palette] < data[palette + 4] else 1
    stride = (width + 31) // 32 * 4
    size = (width + 7) // 8
    legend = b""
    for y in reversed(range(height)):
        bits = 0
        for x in range(width):
            byte = data[start + y * stride + x // 8]
            if byte >> (7 - x % 8) & 1 == black:
                bits |= 1 << (8 * size - 1 - x)
        legend += bits.to_bytes(size, "big")
    return legend.hex().upper()


def read_rows(path: Path) -> list[list[str]]:
    with zipfile.ZipFile(path) as book:
        shared = ElementTree.fromstring(book.read("xl/sharedStrings.xml"))
        sheet = ElementTree.fromstring(book.read("xl/worksheets/sheet1.xml"))
    strings = ["".join(item.itertext()) for item in shared]
    rows = []
    for row in sheet.iterfind(".//{*}row"):
        values = [(cell.get("t"), cell.findtext("{*}v")) for cell in row]
        words = [strings[int(v)] if t == "s" else v for t, v in values if v]
        rows.append(words[: words.index(";")] if ";" in words else words)
    return rows


def read_demo(folder: Path) -> Cells:
    cells: Cells = {}
    for address, path in enumerate(sorted(folder.glob("*.bmp")), 1):
        cells["images", address] = read_legend(path)
    for row in read_rows(next(folder.glob("*.xlsx"))):
        if row[:1] == ["*"]:
            targets = "".join(word.zfill(4) for word in row[2:])
            cells["attributes", int(row[1], 16)] = targets
        elif row[:1] == [","]:
            cells["backlights", int(row[1], 16)] = "".join(row[2:]).zfill(2)
    return cells


def main(folder: str, dump: str) -> int:
    wanted = read_demo(Path(folder))
    held: Cells = {}
    for line in Path(dump).read_text().splitlines()[1:]:
        region, index, data = line.split()
        if region != "setup":
            held[region, int(index, 16)] = data
    assert len(wanted) == 3 * 32

    status = 0
    for key in sorted(wanted.keys() | held.keys()):
        erased = "F" * len(wanted.get(key) or held[key])
        if wanted.get(key, erased) != held.get(key, erased):
            print(key, wanted.get(key), held.get(key), file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
