"""Names the libraries under test, and their versions. importlib.metadata would take longer than many whole runs."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec, resolve_name
from types import ModuleType
from typing import NamedTuple

from .imports import STANDARD_FOLDER, list_folder, standard_library

_SOURCE_FOLDERS = ("src", "lib", "python")


class _Module(NamedTuple):
    name: str
    file: str

    @property
    def package(self) -> str:
        return self.name.partition(".")[0]

    @property
    def is_package(self) -> bool:
        return os.path.basename(self.file).startswith("__init__.")

    @property
    def root(self) -> str:
        """The folder on sys.path that it came from."""
        folder = os.path.dirname(self.file) if self.is_package else self.file
        for _ in self.name.split("."):
            folder = os.path.dirname(folder)
        return folder

    @property
    def is_standard(self) -> bool:
        return STANDARD_FOLDER in (self.root, self.root.removesuffix(os.sep + "lib-dynload"))


def describe_libraries(modules: list[ModuleType]) -> tuple[str, list[str]]:
    """The version text and any warnings. A wrapper has the versions of the libraries that it imports."""
    names: list[str] = []
    warnings: list[str] = []
    for loaded in modules:
        module = _Module(loaded.__name__, getattr(loaded, "__file__", None) or "")
        libraries = list(_libraries_under_test(module, set())) if module.file and not module.is_standard else []
        names += [name for _, name in libraries] or [module.package]
        warnings += [warning for library, _ in libraries for warning in _warn_of_other_copy(library)]
    return f"{', '.join(dict.fromkeys(names))} (Python {sys.version.split()[0]})", warnings


def _libraries_under_test(module: _Module, seen: set[str]) -> Iterator[tuple[_Module, str]]:
    seen.add(module.file)
    if name := _library_name(module):
        yield module, name
        return
    for imported in _imports_of(module):
        if imported.file not in seen and not imported.is_standard:
            yield from _libraries_under_test(imported, seen)


def _library_name(module: _Module) -> str | None:
    """None for a wrapper: a file that is not installed, declares no version, and is no part of a project's code."""
    name, root = module.package, module.root
    if known := _installed(name, module.file, root) or _declared(name):
        return known
    project = _of_project(root)
    is_in_package = (module.is_package or "." in module.name) and name not in ("test", "tests")
    is_named_so = project is not None and re.sub(r"[-.]", "_", project.split()[0].lower()) == name.lower()
    return (project or name) if is_in_package or is_named_so or os.path.basename(root) == "src" else None


def _imports_of(module: _Module) -> Iterator[_Module]:
    """Reads the source, so it also sees an import inside a function."""
    with standard_library():
        import ast
    names: list[str] = []
    with suppress(SyntaxError, ValueError):  # An extension module has no source.
        for node in ast.walk(ast.parse(_read(module.file))):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                names += ["." * node.level + ".".join(filter(None, [node.module, one.name])) for one in node.names]
    parent = module.name if module.is_package else module.name.rpartition(".")[0]
    for name in names:
        with suppress(ImportError, ValueError):
            yield from _locate(resolve_name(name, parent))


def _locate(name: str) -> list[_Module]:
    """The module that a dotted name leads to. This runs no code, so it stops at a package that is not loaded."""
    parts = name.split(".")
    prefixes = [".".join(parts[:end]) for end in range(1, len(parts) + 1)]
    for prefix in reversed(prefixes):
        if file := getattr(sys.modules.get(prefix), "__file__", None):
            return [_Module(sys.modules[prefix].__name__, file)]
    for prefix in prefixes:
        spec = find_spec(prefix)
        if spec is None or spec.has_location:
            return [_Module(prefix, spec.origin)] if spec and spec.origin else []
        if spec.submodule_search_locations is None:
            break
    return []


def _warn_of_other_copy(library: _Module) -> list[str]:
    """In a src/ layout, Python finds an installed copy and not the code that is being worked on."""
    if os.path.basename(library.root) not in ("site-packages", "dist-packages"):
        return []
    path = library.name.replace(".", os.sep)
    own = [os.path.join(folder, path + ending) for folder in _SOURCE_FOLDERS for ending in (".py", "/__init__.py")]
    return [
        f"tests the copy of {library.name} in {library.root}, and not {file} in this project. "
        f'To test that one, run "pip install -e .", or set PYTHONPATH to {file.partition(os.sep)[0]}.'
        for file in own
        if os.path.isfile(file)
    ]


def _installed(name: str, file: str, root: str) -> str | None:
    """The distribution that holds the file. Its name may differ from the module's, as PyYAML's does."""
    recorded = "\n" + os.path.relpath(file, root).replace(os.sep, "/") + ","
    distributions = [entry for entry in list_folder(root) if entry.endswith((".dist-info", ".egg-info"))]
    for entry in sorted(distributions, key=lambda entry: name.lower() not in entry.lower()):
        title, _, version = os.path.splitext(entry)[0].partition("-")
        record, top_level = (_read(os.path.join(root, entry, part)) for part in ("RECORD", "top_level.txt"))
        # Debian's packages have no RECORD.
        if version and (recorded in f"\n{record}" if record else name in (title, *top_level.split())):
            # The folder's name has an underscore for each dash and dot.
            stated = re.search(r"^Name: *(\S+)", _read(os.path.join(root, entry, "METADATA")), re.MULTILINE)
            return f"{stated[1] if stated else title} {version.partition('-')[0]}"
    return None


def _declared(name: str) -> str | None:
    version = vars(sys.modules[name]).get("__version__") if name in sys.modules else None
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
