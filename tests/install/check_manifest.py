#!/usr/bin/env python3
"""Checks as much of the Flatpak manifest as can be checked without building it."""

import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
APP_ID = "app.legendsmith.Legendsmith"
IN_RUNTIME = {
    "gio-2.0", "json-glib-1.0", "gdk-pixbuf-2.0", "pangocairo", "fontconfig", "freetype2",
    "libpng", "zlib",
}
MODULE_OF = {"libgsf-1": "libgsf", "libgvc": "graphviz", "libserialport": "libserialport"}


def find_faults() -> list[str]:
    manifest = json.loads((ROOT / "flatpak" / f"{APP_ID}.json").read_text())
    *libraries, program = manifest["modules"]
    names = {module["name"] for module in libraries}
    build = (ROOT / "meson.build").read_text()
    options = (ROOT / "meson_options.txt").read_text()
    faults = []

    if manifest["id"] != APP_ID or f"'{APP_ID}'" not in build:
        faults.append("the id is not the application's")
    if "--device=all" not in manifest["finish-args"]:
        faults.append("serial ports are out of reach")
    if "--share=network" not in manifest["finish-args"]:
        faults.append("ports on the network are out of reach")
    for dependency in re.findall(r"dependency\('([^']+)'", build):
        if dependency not in IN_RUNTIME and MODULE_OF.get(dependency) not in names:
            faults.append(f"nothing provides {dependency}")
    for source in (source for module in libraries for source in module["sources"]):
        if not source["url"].startswith("https://"):
            faults.append(f"{source['url']} is not https")
        if not re.fullmatch("[0-9a-f]{64}", source.get("sha256", "")):
            faults.append(f"{source['url']} has no checksum")
    for option in re.findall(r"-D(\w+)=", " ".join(program["config-opts"])):
        if f"option('{option}'" not in options:
            faults.append(f"there is no build option {option}")
    return faults


if __name__ == "__main__":
    sys.exit("\n".join(find_faults()) or None)
