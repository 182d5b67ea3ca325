#!/usr/bin/env python3
"""Runs the blocks of docs/connecting.md against an emulator. Takes the build folder."""

import contextlib
import json
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs" / "connecting.md"
BLOCKS = dict(re.findall(r"^```(\w+)\n(.*?)^```$", PAGE.read_text(), re.S | re.M))
PATIENCE_S = 60
# Where the IS-C3201 is told to show address 0004, which is Running, on switch 2.
SHOWS_RUNNING = "2D 51 30 31 30 30 30 34"
# The start of a direct picture for switch 3.
PAINTS_COUNT = "29 56 50 71 30 32"
PRESS = {"event": "press", "switch": 1, "page": "Start"}
SHOWN = {"event": "shown", "pages": ["Start", "Running", "Starts"]}


def wait_until(condition: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}")
        time.sleep(0.02)


def end(process: subprocess.Popen[bytes]) -> None:
    """As systemd stops a service: the signal goes to all that it has started."""
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGTERM)
    process.wait(PATIENCE_S)
    if process.stdin is not None:
        process.stdin.close()


def is_listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class Recipes(unittest.TestCase):
    cli: Path

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.port = str(self.folder / "port")
        for name, kind in (("pump.panel", "json"), ("host.py", "python"), ("bridge.sh", "bash")):
            (self.folder / name).write_text(BLOCKS[kind])
        # The recipes find this on the PATH. Its log shows what has gone to the panel.
        logging = self.folder / "legendsmith-cli"
        logging.write_text(f'#!/bin/sh\nexec {shlex.quote(str(self.cli))} "$@" --log traffic\n')
        logging.chmod(0o755)
        self.environment = {
            "PATH": f"{self.folder}:{os.environ['PATH']}:/usr/sbin",
            "HOME": "/nonexistent",  # as for a dynamic user
            "LC_ALL": "C.UTF-8",
        }

    def start(self, output: str, *command: str) -> subprocess.Popen[bytes]:
        with (self.folder / output).open("wb") as file:
            process = subprocess.Popen(
                command, cwd=self.folder, env=self.environment, start_new_session=True,
                stdin=subprocess.PIPE, stdout=file, stderr=subprocess.STDOUT)
        self.addCleanup(end, process)
        return process

    def await_text(self, name: str, text: str) -> None:
        file = self.folder / name
        wait_until(lambda: file.exists() and text in file.read_text(), f"{text} in {name}")

    def plug_in(self) -> None:
        self.emulator = self.start(
            "emulator", str(self.cli), "emulate", "--project", "pump.panel", "--link", self.port)
        wait_until(Path(self.port).exists, "the port")

    def press_start(self) -> None:
        assert self.emulator.stdin is not None
        self.emulator.stdin.write(b"tap:1\n")
        self.emulator.stdin.flush()

    def await_running(self) -> None:
        self.await_text("traffic", SHOWS_RUNNING)
        self.await_text("traffic", PAINTS_COUNT)

    def try_host(self, *command: str) -> None:
        self.assertEqual(self.start("absent", *command).wait(PATIENCE_S), 3)
        self.plug_in()
        self.start("host", *command)
        self.await_text("host", "'ready'")
        self.press_start()
        self.await_text("host", str(PRESS))
        self.await_text("host", str(SHOWN))
        self.await_running()

    def test_python(self) -> None:
        self.try_host(sys.executable, "host.py", "pump.panel", self.port)

    def test_unit(self) -> None:
        unit = BLOCKS["ini"].replace("/opt/panel", str(self.folder))
        unit = unit.replace("/dev/serial/by-id/YOUR-PORT", self.port)
        (self.folder / "panel.service").write_text(unit)
        verdict = subprocess.run(
            ["systemd-analyze", "verify", "--man=no", str(self.folder / "panel.service")],
            capture_output=True, text=True)
        # An unknown key or a bad value is only a remark.
        self.assertNotIn("panel.service", verdict.stderr)
        self.assertEqual(verdict.returncode, 0, verdict.stderr)
        self.try_host(*shlex.split(re.findall(r"^ExecStart=(.*)$", unit, re.M)[0]))

    def start_broker(self) -> list[str]:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        (self.folder / "broker.conf").write_text(
            f"listener {port} 127.0.0.1\nallow_anonymous true\n"
            "log_dest stderr\nlog_type subscribe\n")
        self.start("broker", "mosquitto", "-c", "broker.conf")
        wait_until(lambda: is_listening(port), "the broker")
        return ["-h", "127.0.0.1", "-p", str(port)]

    def test_mqtt(self) -> None:
        broker = self.start_broker()
        command = ["bash", "bridge.sh", "pump.panel", self.port, *broker]
        self.assertEqual(self.start("absent", *command).wait(PATIENCE_S), 3)

        self.plug_in()
        self.start("events", "mosquitto_sub", *broker, "-t", "panel/events")
        self.await_text("broker", "panel/events")
        bridge = self.start("bridge", *command)
        self.await_text("events", json.dumps({"event": "ready"}))
        self.press_start()
        self.await_text("events", json.dumps(PRESS))

        order = self.start("order", *shlex.split(BLOCKS["sh"]), *broker)
        self.assertEqual(order.wait(PATIENCE_S), 0)
        self.await_text("events", json.dumps(SHOWN))
        self.await_running()
        bridge.terminate()
        self.assertEqual(bridge.wait(PATIENCE_S), 0)


if __name__ == "__main__":
    Recipes.cli = Path(sys.argv[1], "src", "cli", "legendsmith-cli").resolve()
    unittest.main(argv=sys.argv[:1])
