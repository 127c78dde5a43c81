"""Loads the function, greets, and answers each case by calling it."""

from __future__ import annotations

import io
import json
import os
import sys
import threading
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from functools import cache
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from conform import MARK, Failure, Reject, answer_requests

from .bytecode import compile_local_sources_afresh
from .exceptions import NOT_UTF8, Refusals, Threw, Unusable, describe, message_of
from .imports import standard_library
from .target import count_required, find_function, load_module
from .uncaught import Watcher
from .values import decode_arguments, encode_answer, encode_converted, load_converter
from .version import describe_libraries

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop

# Starts the key of a request whose answer nothing compares.
_ANY_VALUE = "accept "


class _Loaded(NamedTuple):
    module: ModuleType
    function: Callable[..., object]
    refusals: Refusals
    required_arguments: int


def run(target_json: str, settings_json: str) -> None:
    requests, responses = _take_standard_streams()
    sending = threading.RLock()

    def send(data: bytes) -> None:
        # At once, so that a later case that hangs or kills the process cannot take this answer with it.
        with sending:
            responses.write(data)
            responses.flush()

    def send_late(case_number: int, description: str) -> None:
        body = description.encode("utf-8", "backslashreplace")
        send(b"%b%d late %d\n%b" % (MARK, case_number, len(body), body))

    settings = json.loads(settings_json)
    target = json.loads(target_json)
    convert = load_converter(settings["converter"]) if settings["outputAs"] == "values" else None
    compile_local_sources_afresh()
    watcher = Watcher(send_late)
    try:
        functions = {one: _load(one, settings) for one in ([target] if isinstance(target, str) else target.values())}
    except Unusable as problem:
        send(_line(f"conform error {problem}"))
        sys.exit(2)

    names, as_bytes = settings.get("arguments"), settings["inputAs"] == "bytes"

    def answer(key: str, data: bytes) -> bytes:
        _, function, refusals, required = functions[
            target if isinstance(target, str) else target[key.partition(" ")[2]]
        ]
        try:
            arguments = decode_arguments(data, names, as_bytes=as_bytes, required=required)
        except UnicodeDecodeError as error:
            raise _not_text(error, settings["refuses"]) from None
        form = settings["outputAs"]
        value = _call(function, arguments, refusals, iterate=form == "json-sequence")
        if key.startswith(_ANY_VALUE):
            return b""
        return encode_converted(value, convert) if convert else encode_answer(value, form)

    def answer_and_watch(key: str, data: bytes, folder: str, args: list[str]) -> bytes:
        watcher.start_case()
        try:
            return answer(key, data)
        finally:
            if uncaught := watcher.end_work():
                raise Threw(uncaught)

    version, warnings = describe_libraries([loaded.module for loaded in functions.values()])
    for warning in warnings:
        send(_line(f"conform warning {warning}"))
    send(_line(f"conform 1 {version}"))
    if uncaught := watcher.end_work():
        send_late(0, uncaught)
    answer_requests(answer_and_watch, requests, send)
    watcher.finish()


def _load(target: str, settings: dict[str, Any]) -> _Loaded:
    module_name, _, path = target.rpartition(":")
    module = load_module(module_name)
    function = find_function(module, module_name, path)
    required = count_required(function) if settings.get("arguments") else 0
    return _Loaded(module, function, Refusals(settings["refuses"], module), required)


def _take_standard_streams() -> tuple[io.BufferedReader, io.BufferedWriter]:
    """Move the protocol to private descriptors. The library, its C code and its children get no input, and stderr."""
    requests, responses = io.FileIO(os.dup(0), "r"), io.FileIO(os.dup(1), "w")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    return io.BufferedReader(requests), io.BufferedWriter(responses)


def _call(function: Callable[..., object], arguments: list[Any], refusals: Refusals, *, iterate: bool) -> object:
    try:
        value = function(*arguments)
        if isinstance(value, Awaitable):
            value = _event_loop().run_until_complete(value)
        # A generator reads its input, and so may refuse it, only now.
        if isinstance(value, AsyncIterator):
            items = _event_loop().run_until_complete(_collect(value))
        elif isinstance(value, Iterator):
            items = list(value)
        else:
            return value
        return items if iterate else value
    except BaseException as error:  # A library may call sys.exit.
        if refusals.include(error):
            raise Reject(message_of(error)) from None
        raise Threw(describe(error, refusals.advice(error))) from None


async def _collect(items: AsyncIterator[object]) -> list[object]:
    return [item async for item in items]


@cache
def _event_loop() -> AbstractEventLoop:
    with standard_library():
        import asyncio
    return asyncio.new_event_loop()


def _not_text(error: UnicodeDecodeError, refuses: list[str]) -> Exception:
    cause = f"the input is not UTF-8 at byte {error.start}"
    if NOT_UTF8 in refuses:
        return Reject(cause)
    return Failure(f'{cause}, so the function was not called. Set "input-as: bytes", or add {NOT_UTF8} to "refuses".')


def _line(text: str) -> bytes:
    return MARK + " ".join(text.splitlines())[:1000].encode("utf-8", "replace") + b"\n"
