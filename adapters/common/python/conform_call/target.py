"""Finds the module and the function that an implementation names."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from types import ModuleType

from .exceptions import Unusable, did_you_mean, format_traceback, nearest, summarise
from .imports import list_folder, search_first, standard_library


def load_module(name: str) -> ModuleType:
    """`name` is a module's, or the path of a file or package."""
    search_first(os.getcwd())
    is_path = name.endswith(".py") or "/" in name or os.sep in name
    if is_path and not os.path.exists(name):
        folder, file = os.path.split(name)
        likely = nearest(file, (entry for entry in list_folder(folder or ".") if entry.endswith(".py")))
        raise Unusable(
            f'there is no file "{name}" in {os.getcwd()}.{did_you_mean(likely and os.path.join(folder, likely))}'
        )
    try:
        return _import_path(os.path.abspath(name)) if is_path else import_module(name)
    except BaseException as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if missing and not is_path and f"{name}.".startswith(f"{missing}."):
            raise Unusable(_explain_missing(missing)) from None
        os.write(2, format_traceback(error).encode("utf-8", "backslashreplace"))
        raise Unusable(f'importing "{name}" with {sys.executable} failed: {summarise(error)}') from None


def find_function(module: ModuleType, module_name: str, path: str) -> Callable[..., object]:
    found: object = module
    owner = module_name
    for name in path.split("."):
        try:
            found = getattr(found, name)
        except AttributeError:
            found = _import_submodule(found, name, owner)
        except Exception as error:
            raise Unusable(f'reading "{name}" of {owner} failed: {summarise(error)}') from None
        owner = f"{owner}:{name}" if owner == module_name else f"{owner}.{name}"
    if not callable(found):
        raise Unusable(f"{owner} is of the type {type(found).__name__}, and cannot be called. Name a function.")
    return found


def count_required(function: Callable[..., object]) -> int:
    """How many positional arguments have no default."""
    with standard_library():
        from inspect import signature
    try:
        parameters = signature(function).parameters.values()
    except (ValueError, TypeError):  # Many functions written in C do not say.
        return 0
    return sum(one.kind <= one.POSITIONAL_OR_KEYWORD and one.default is one.empty for one in parameters)


def _import_path(path: str) -> ModuleType:
    folder, name = os.path.split(path.removesuffix(".py"))
    names = [] if name == "__init__" else [name]
    # A module in a package is imported through it, so that its relative imports work.
    while os.path.isfile(os.path.join(folder, "__init__.py")) and os.path.basename(folder):
        folder, package = os.path.split(folder)
        names.insert(0, package)
    search_first(folder)
    if names != [name] or os.path.isdir(path):
        return import_module(".".join(names))
    loader = SourceFileLoader(name, path)
    spec = spec_from_loader(name, loader)
    assert spec
    module = module_from_spec(spec)
    sys.modules.setdefault(name, module)
    loader.exec_module(module)
    return module


def _import_submodule(parent: object, name: str, owner: str) -> ModuleType:
    if isinstance(parent, ModuleType) and name in _modules_in(getattr(parent, "__path__", [])):
        return load_module(f"{parent.__name__}.{name}")
    public = (member for member in dir(parent) if not member.startswith("_"))
    raise Unusable(f'{owner} has no "{name}".{did_you_mean(nearest(name, public))}')


def _explain_missing(name: str) -> str:
    parent, dot, last = name.rpartition(".")
    if parent:
        known = _modules_in(getattr(sys.modules.get(parent), "__path__", []))
    else:
        known = [*_modules_in(sys.path), *sys.builtin_module_names]
    cause = f'{sys.executable} has no module "{name}".'
    if last in _modules_in(["src"]):
        return f'{cause} It is in src: install the project, or set "env: {{PYTHONPATH: src}}".'
    likely = nearest(last, known, 0.6)
    return f"{cause}{did_you_mean(likely and parent + dot + likely)} If it is a library, install it for that Python."


def _modules_in(folders: list[str]) -> list[str]:
    with standard_library():
        from pkgutil import iter_modules

        return [module.name for module in iter_modules(folders)]
