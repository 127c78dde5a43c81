"""Tells --watch which files the function loads or reads. Without a watch it does nothing."""

from __future__ import annotations

import json
import os
import sys
import time
from typing import Any

FOLDER_VARIABLE = "TERRACE_CONFORM_LOADED_FILES"


def record_loaded_files(target: str) -> None:
    """Start a log with one JSON value on each line: first who writes it, and then the paths."""
    folder = os.environ.pop(FOLDER_VARIABLE, None)
    if not folder:
        return
    started_ms = int(time.time() * 1000)
    log = os.open(os.path.join(folder, f"{os.getpid()}-{started_ms}.jsonl"), os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    seen: set[str] = set()

    def write(value: object) -> None:
        os.write(log, json.dumps(value).encode() + b"\n")

    def record(name: object) -> None:
        if not isinstance(name, (str, bytes, os.PathLike)):
            return
        path = os.path.abspath(os.fsdecode(name))
        if path not in seen and "__pycache__" not in path:
            seen.add(path)
            write(path)

    def on_event(event: str, args: tuple[Any, ...]) -> None:
        if event == "open" and not args[2] & (os.O_WRONLY | os.O_RDWR):
            record(args[0])
        elif event == "exec":  # A module that has bytecode is run without its source being opened.
            record(getattr(args[0], "co_filename", None))
        elif event == "import":  # Only an extension module comes with its path.
            record(args[1])
        elif event == "ctypes.dlopen":
            record(args[0])

    write({"cwd": os.getcwd(), "target": target, "startedMs": started_ms})
    # A .pth file may have imported some already.
    for module in list(sys.modules.values()):
        record(getattr(module, "__file__", None))
    # These folders change when a package is installed, which may mend an import that failed.
    for entry in sys.path:
        if entry.endswith(("site-packages", "dist-packages")):
            record(entry)
    sys.addaudithook(on_event)
