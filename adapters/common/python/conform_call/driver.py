"""Loads the function, greets, and answers each case by calling it."""

from __future__ import annotations

import io
import json
import os
import sys
import threading
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from conform import MARK, Failure, Reject, answer_requests

from .bytecode import compile_local_sources_afresh
from .exceptions import NOT_UTF8, Refusals, Threw, Unusable, describe, message_of
from .imports import standard_library
from .target import count_required, find_function, load_module
from .uncaught import Watcher
from .values import decode_arguments, encode_answer
from .version import version_of

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop

# The key of a request whose answer nothing compares.
_ANY_VALUE = "accept"


def run(target: str, settings_json: str) -> None:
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
    module_name, _, path = target.rpartition(":")
    compile_local_sources_afresh()
    watcher = Watcher(send_late)
    try:
        module = load_module(module_name)
        function = find_function(module, module_name, path)
        refusals = Refusals(settings["refuses"], module)
    except Unusable as problem:
        send(_line(f"conform error {problem}"))
        sys.exit(2)

    names, as_bytes = settings.get("arguments"), settings["inputAs"] == "bytes"
    required = count_required(function) if names else 0

    def answer(key: str, data: bytes) -> bytes:
        try:
            arguments = decode_arguments(data, names, as_bytes=as_bytes, required=required)
        except UnicodeDecodeError as error:
            raise _not_text(error, settings["refuses"]) from None
        form = settings["outputAs"]
        value = _call(function, arguments, refusals, iterate=form == "json-sequence")
        return b"" if key == _ANY_VALUE else encode_answer(value, form)

    def answer_and_watch(key: str, data: bytes, folder: str, args: list[str]) -> bytes:
        watcher.start_case()
        try:
            return answer(key, data)
        finally:
            if uncaught := watcher.end_work():
                raise Threw(uncaught)

    send(_line(f"conform 1 {version_of(module)}"))
    if uncaught := watcher.end_work():
        send_late(0, uncaught)
    answer_requests(answer_and_watch, requests, send)
    watcher.finish()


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
