"""Keeps the driver's imports and the user's apart, since a project may well have a json.py or a token.py."""

from __future__ import annotations

import os
import sys
from _thread import RLock

TYPE_CHECKING = False  # Nothing may be imported that Python has not loaded already.
if TYPE_CHECKING:
    from types import ModuleType

STANDARD_FOLDER = os.path.dirname(os.__file__)

_PYTHONPATH = [os.path.abspath(folder) for folder in os.environ.get("PYTHONPATH", "").split(os.pathsep) if folder]
_OWN_PATH = [folder for folder in sys.path if folder not in _PYTHONPATH or folder == STANDARD_FOLDER]
# A .pth file may have imported one of the user's modules already.
_LOADED_AT_START = frozenset(
    name
    for name, module in sys.modules.items()
    if os.path.dirname(getattr(module, "__file__", "") or "") not in _PYTHONPATH
)

_shadowing: set[str] = set()
_swapping = RLock()  # Another thread may be describing its error.


def search_first(folder: str) -> None:
    """Give the user's modules in a folder precedence, as `python -m` does for the current one."""
    sys.path.insert(0, folder)
    names = _standard_names_in(folder) - _shadowing
    _take_modules(names)
    _shadowing.update(names)


class standard_library:  # contextlib is one of the modules that this protects.
    """Inside this block an import finds the standard library's module, even where the user has one of that name."""

    def __enter__(self) -> None:
        _swapping.acquire()
        self._path, sys.path = sys.path, list(_OWN_PATH)
        self._modules = _take_modules(_shadowing)

    def __exit__(self, *_: object) -> None:
        sys.path = self._path
        _take_modules(_shadowing)
        sys.modules.update(self._modules)
        _swapping.release()


def list_folder(folder: str) -> list[str]:
    try:
        return os.listdir(folder)
    except OSError:
        return []


def _standard_names_in(folder: str) -> set[str]:
    names = {
        name.partition(".")[0]
        for name in list_folder(folder)
        if name.endswith(".py") or os.path.isfile(os.path.join(folder, name, "__init__.py"))
    }
    standard = {name.partition(".")[0] for name in list_folder(STANDARD_FOLDER)}
    return (names & standard) - _LOADED_AT_START


def _take_modules(packages: set[str]) -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] in packages}


for _folder in _PYTHONPATH:
    _shadowing.update(_standard_names_in(_folder))
