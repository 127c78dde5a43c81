"""Decides whether an exception is a refusal, and describes it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import reduce
from importlib import import_module
from types import ModuleType

from conform import Failure

from .imports import standard_library

NOT_UTF8 = "UnicodeDecodeError"

_OWN_FILES = (os.path.dirname(__file__), "<frozen importlib", os.path.dirname(import_module.__code__.co_filename))
_TYPO_LIKENESS = 0.88


class Unusable(Exception):
    """No case can be tried. The message has the cause and the fix."""


class Threw(Failure):
    """The library raised something that is not a refusal."""

    status = b"threw"


class Refusals:
    """The exceptions in `refuses`. A plain name also matches a class that is defined or imported during a call."""

    def __init__(self, names: list[str], module: ModuleType) -> None:
        found = {name: _find_class(name, module) for name in names}
        self._classes = tuple(kind for kind in found.values() if kind)
        self._names = set(names)
        for name in (name for name, kind in found.items() if not kind):
            _check_spelling(name)

    def include(self, error: BaseException) -> bool:
        return isinstance(error, self._classes) or any(kind.__name__ in self._names for kind in type(error).__mro__)

    def advice(self, error: BaseException) -> str:
        listed = f", which has only {', '.join(sorted(self._names))}" if self._names else ""
        return f'If this is how the library refuses an input, add {type(error).__name__} to "refuses"{listed}.'


def message_of(error: BaseException) -> str:
    try:
        return str(error) or type(error).__name__
    except Exception:
        return type(error).__name__


def summarise(error: BaseException) -> str:
    name, message = type(error).__name__, message_of(error)
    return name if message == name else f"{name}: {message}"


def describe(error: BaseException, advice: str) -> str:
    return f"{summarise(error)}\n{format_traceback(error)}{advice}"


def describe_uncaught(error: BaseException) -> str:
    return f"{summarise(error).splitlines()[0]}, and nothing caught it\n{format_traceback(error)}"


def format_traceback(error: BaseException) -> str:
    """From the first frame that is the user's."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith(_OWN_FILES):
        frames = frames.tb_next
    with standard_library():
        import traceback

        return "".join(traceback.format_exception(type(error), error, frames))


def nearest(typed: str, names: Iterable[str], likeness: float = 0) -> str | None:
    with standard_library():
        from difflib import get_close_matches
    by_lower_case = {name.lower(): name for name in sorted(names)}
    matches = get_close_matches(typed.lower(), by_lower_case, n=1, cutoff=likeness)
    return by_lower_case[matches[0]] if matches else None


def did_you_mean(name: str | None) -> str:
    return f' Did you mean "{name}"?' if name else ""


def _find_class(name: str, module: ModuleType) -> type[BaseException] | None:
    """The name is looked up in the library's module, and then as `module.Class`."""
    parts = name.split(".")
    places = [(module.__name__, parts), *((".".join(parts[:end]), parts[end:]) for end in range(1, len(parts)))]
    for module_name, attributes in places:
        with suppress(Exception):
            owner: object = module if module_name == module.__name__ else import_module(module_name)
            found = reduce(getattr, attributes, owner)
            if isinstance(found, type) and issubclass(found, BaseException):
                return found
    return None


def _check_spelling(name: str) -> None:
    known = {kind.__name__ for kind in _subclasses(BaseException)}
    if name in known:
        return
    cause = f'"refuses" has "{name}", and there is no such exception.'
    if "." in name:
        raise Unusable(cause + did_you_mean(nearest(name.rpartition(".")[2], known)))
    if likely := nearest(name, known, _TYPO_LIKENESS):
        raise Unusable(f"{cause}{did_you_mean(likely)} If it is imported only later, write its module before it.")


def _subclasses(kind: type[BaseException]) -> Iterator[type[BaseException]]:
    yield kind
    for subclass in kind.__subclasses__():
        yield from _subclasses(subclass)
