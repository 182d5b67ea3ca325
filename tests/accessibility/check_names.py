#!/usr/bin/python3
"""Walks the running designer through AT-SPI, as a screen reader does, and fails where a control
has no name. Takes the build folder; needs a display and a session bus of its own."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import pyatspi

CONTROLS = {
    "check box", "combo box", "entry", "list item", "menu item", "page tab", "push button",
    "radio button", "slider", "spin button", "text", "toggle button",
}
# Each key, and the start of a name that appears once its view has filled itself.
VIEWS = [
    ("alt+2", "Drag from a switch to a card"),
    ("alt+3", "Passed, "),
    ("alt+4", "7F"),
    ("alt+5", "Polling"),
    ("alt+6", "Replace with"),
]
WANTED = ("Switch 9: Audio", "Download", "Create", "Show Screen", "Copy the Events")
PATIENCE_S = 60
POLL_S = 0.05

Accessible = Any


def wait_for(what: str, find: Callable[[], Any]) -> Any:
    deadline = time.monotonic() + PATIENCE_S
    while not (found := find()):
        if time.monotonic() > deadline:
            sys.exit(f"Waited in vain for {what}.")
        time.sleep(POLL_S)
    return found


@contextmanager
def running(*command: str) -> Iterator[int]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield process.pid
        finally:
            process.terminate()


def walk(node: Accessible, path: str = "") -> Iterator[tuple[str, str, str]]:
    role, name = node.getRoleName(), node.name
    yield role, name, path
    for child in node:
        if child is not None:
            yield from walk(child, f"{path}/{name or role}")


def find_application(pid: int) -> Accessible:
    for application in pyatspi.Registry.getDesktop(0):
        if application is not None and application.get_process_id() == pid:
            return application if application.childCount > 0 else None
    return None


def shows(application: Accessible, start: str) -> bool:
    try:
        return any(name.startswith(start) for _, name, _ in walk(application))
    except RuntimeError:  # A widget went away during the walk.
        return False


def survey(
    program: Path, project: Path | None, steps: list[tuple[str, str]]
) -> set[tuple[str, str, str]]:
    """The controls of every view, once each step's key has brought up its name."""
    with running(str(program), *([str(project)] if project else [])) as pid:
        application = wait_for("the program", lambda: find_application(pid))
        title = "– Legendsmith$" if project else "^Legendsmith$"
        subprocess.run(
            ["xdotool", "search", "--sync", "--onlyvisible", "--name", title,
             "windowfocus", "--sync"],
            check=True, timeout=PATIENCE_S,
        )
        first = ("shift", "Switch 1: " if project else "Machine Panel")
        for key, name in [first, *steps]:
            subprocess.run(["xdotool", "key", key], check=True)
            wait_for(f"“{name}” after {key}", partial(shows, application, name))
        return {node for node in walk(application) if node[0] in CONTROLS}


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    program, examples = build / "src/app/legendsmith", build / "data/examples"

    with tempfile.TemporaryDirectory() as home:
        os.environ.pop("GTK_A11Y", None)
        os.environ.update(
            HOME=home, XDG_STATE_HOME=home, XDG_DATA_HOME=home, LC_ALL="C.UTF-8", LANGUAGE="",
            GSETTINGS_BACKEND="memory", GSK_RENDERER="cairo", G_DEBUG="fatal-criticals",
        )
        seen = survey(program, None, [("ctrl+n", "Create")])
        seen |= survey(program, examples / "broadcast-console.panel", VIEWS)
        seen |= survey(program, examples / "oled-menu.panel", [("F8", "The panel is ready")])

    # Where a widget has no name, GTK gives that of its type.
    faults = [f"No name: {role} {name} in {path}" for role, name, path in sorted(seen)
              if re.fullmatch(r"((Gtk|Adw|Ls)[A-Z]\w*)?", name)]
    names = {name.replace("_", "") for _, name, _ in seen}
    faults += [f"Not found: {name}" for name in WANTED
               if not any(found.startswith(name) for found in names)]
    print("\n".join([*faults, f"{len(seen)} controls, {len(faults)} faults"]))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
