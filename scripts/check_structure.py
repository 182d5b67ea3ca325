#!/usr/bin/env python3
"""Checks the rules of docs/architecture.md on includes and names. Takes the source folder."""
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["base", "model", "raster", "edit", "link", "device", "protocol", "controllers",
          "transfer", "analysis", "formats"]
PROGRAMS = ["cli", "app"]
RANKS = {name: rank for rank, name in enumerate(LAYERS)} | dict.fromkeys(PROGRAMS, len(LAYERS))

INCLUDE = re.compile(r'^#\s*include "([^"]+/[^"]+)"', re.M)
GTK = re.compile(r"^#\s*include <(gtk|gdk|adwaita)[/.]", re.M)
FUNCTION = re.compile(r"^(?:[A-Za-z][\w *]*[ *])?(ls_\w+) \(", re.M)
DEFINITION = re.compile(
    r"^(?:} (Ls\w+);|typedef (?!struct _)[\w ]+ \*?(Ls\w+);|struct _(Ls\w+)$|#define (LS_\w+))",
    re.M)


def check_includes(path: Path, text: str) -> Iterator[str]:
    layer = path.parts[0]
    if layer != "app" and GTK.search(text):
        yield "only app may include GTK"
    for header in map(Path, INCLUDE.findall(text)):
        other = header.parts[0]
        if other != layer and RANKS.get(other, len(LAYERS)) >= RANKS[layer]:
            yield f"{layer} may not include {header}"
        elif header.stem.endswith("-private") and header.parent != path.parent:
            yield f"{header} is private to its folder"
        elif other == "controllers" and len(header.parts) > 2 \
                and path.parent not in (header.parent, Path("controllers")):
            yield f"only the table may know the family of {header}"


def check_prefixes(path: Path, text: str) -> Iterator[str]:
    prefix = re.sub(r"-(private|protected)$", "", path.stem).replace("-", "_")
    for name in FUNCTION.findall(text):
        if not name.startswith(prefix):
            yield f"{name} does not begin with {prefix}"


def check(source: Path) -> Iterator[str]:
    homes: dict[str, set[Path]] = defaultdict(set)
    for file in sorted(source.rglob("*.[ch]")):
        path, text = file.relative_to(source), file.read_text(encoding="utf-8")
        if path.parts[0] not in RANKS:
            yield f"{file}: its folder is no layer"
            continue
        faults = list(check_includes(path, text))
        if path.name != "main.c":
            homes[path.name].add(file)
        if path.suffix == ".h":
            faults += check_prefixes(path, text)
            for groups in DEFINITION.findall(text):
                homes["".join(groups)].add(file)
        yield from (f"{file}: {fault}" for fault in faults)
    for name, files in homes.items():
        if len(files) > 1:
            yield f"{name} stands twice: {', '.join(map(str, sorted(files)))}"


if __name__ == "__main__":
    found = list(check(Path(sys.argv[1])))
    for line in found:
        print(line)
    sys.exit(1 if found else 0)
