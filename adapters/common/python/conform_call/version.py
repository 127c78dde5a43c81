"""Names the version under test. importlib.metadata would take longer than many whole runs."""

from __future__ import annotations

import os
import re
import sys
from types import ModuleType

from .imports import STANDARD_FOLDER, list_folder


def version_of(module: ModuleType) -> str:
    python = f"Python {sys.version.split()[0]}"
    name = module.__name__.partition(".")[0]
    file = getattr(module, "__file__", None)
    if not file:
        return f"{name} ({python})"
    # The folder on sys.path that it came from.
    root = file.removesuffix(os.sep + "__init__.py")
    for _ in module.__name__.split("."):
        root = os.path.dirname(root)
    if root == STANDARD_FOLDER:
        return f"{name} ({python})"
    found = _installed(name, file, root) or _declared(module, name) or _of_project(root)
    return f"{found or name} ({python})"


def _installed(name: str, file: str, root: str) -> str | None:
    """The distribution that holds the file. Its name may differ from the module's, as PyYAML's does."""
    recorded = "\n" + os.path.relpath(file, root).replace(os.sep, "/") + ","
    distributions = [entry for entry in list_folder(root) if entry.endswith((".dist-info", ".egg-info"))]
    for entry in sorted(distributions, key=lambda entry: name.lower() not in entry.lower()):
        title, _, version = os.path.splitext(entry)[0].partition("-")
        record, top_level = (_read(os.path.join(root, entry, part)) for part in ("RECORD", "top_level.txt"))
        # Debian's packages have no RECORD.
        if version and (recorded in f"\n{record}" if record else name in (title, *top_level.split())):
            return f"{title} {version.partition('-')[0]}"
    return None


def _declared(module: ModuleType, name: str) -> str | None:
    package = sys.modules[name] if "." in module.__name__ else module
    version = vars(package).get("__version__")
    return f"{name} {version}" if isinstance(version, str) else None


def _of_project(root: str) -> str | None:
    project = os.path.dirname(root) if os.path.basename(root) == "src" else root
    text = _read(os.path.join(project, "pyproject.toml"))
    table = re.search(r"^\[(?:project|tool\.poetry)\](.*?)(?=^\[|\Z)", text, re.MULTILINE | re.DOTALL)
    fields = dict(re.findall(r"""^(name|version) *= *["'](.+?)["']""", table[1] if table else "", re.MULTILINE))
    return f"{fields['name']} {fields['version']}" if len(fields) == 2 else None


def _read(file: str) -> str:
    try:
        with open(file, encoding="utf-8", errors="replace") as stream:
            return stream.read()
    except OSError:
        return ""
