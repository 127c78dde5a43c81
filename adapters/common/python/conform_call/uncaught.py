"""Ties each error that nothing catches, in a thread, a task or a finalizer, to the case that caused it."""

from __future__ import annotations

import _thread
import sys
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from .exceptions import describe_uncaught

# At the end, a timer of an event loop is waited for if it is due this soon.
_MAX_TIMER_SECONDS = 10
# The further wait for tasks and daemon threads, which may well run for good. Python itself waits for other threads.
_GRACE_SECONDS = 2
_POLL_SECONDS = 0.005

# Which request began the running code, from 1. It is 0 for the loading. Tasks and callbacks inherit it.
_place: ContextVar[int] = ContextVar("place")


class Watcher:
    def __init__(self, send_late: Callable[[int, str], None]) -> None:
        self._send_late = send_late
        self._lock = threading.RLock()
        self._latest = 0
        self._is_running = True
        self._uncaught: str | None = None
        self._failed: set[int] = set()
        self._threads: WeakKeyDictionary[threading.Thread, int] = WeakKeyDictionary()
        self._loops: WeakSet[Any] = WeakSet()
        self._futures: WeakSet[Any] = WeakSet()
        self._loop_class: object = None
        _place.set(0)
        self._watch_threads()
        sys.unraisablehook = lambda args: self._report(self._owner(), args.exc_value)
        sys.meta_path.insert(0, self)
        self.find_spec()

    def start_case(self) -> None:
        with self._lock:
            self._latest += 1
            self._is_running, self._uncaught = True, None
        _place.set(self._latest)

    def end_work(self) -> str | None:
        """Ends the loading or a case, and describes its uncaught error if there is one so far."""
        with self._lock:
            self._is_running = False
            return self._uncaught

    def finish(self) -> None:
        """Gives the work that was left running its time."""
        loops = [loop for loop in self._loops if not loop.is_closed()]
        waits = [timer.when() - loop.time() for loop in loops for timer in _timers(loop)]
        deadline = time.monotonic() + max([0, *(s for s in waits if s <= _MAX_TIMER_SECONDS)]) + _GRACE_SECONDS
        for loop in loops:
            while (
                not loop.is_running() and _is_busy(loop, list(self._futures), deadline) and time.monotonic() < deadline
            ):
                loop.call_later(_POLL_SECONDS, loop.stop)
                loop.run_forever()
        for thread, place in list(self._threads.items()):
            if thread.daemon and place > 0 and thread.is_alive():
                thread.join(max(0, deadline - time.monotonic()))
        # asyncio tells of an exception that nothing retrieved only when it drops the task or future.
        for future in list(self._futures):
            if future.done() and future._log_traceback:
                self._report(future._conform_place, future.exception())
        # What fails while Python takes its modules apart is no case's doing.
        sys.unraisablehook = sys.__unraisablehook__

    def find_spec(self, *_: object, **__: object) -> None:
        """Finds no module. It only waits for asyncio, which is too slow to import for every library."""
        base = getattr(sys.modules.get("asyncio.base_events"), "BaseEventLoop", None)
        if base and base is not self._loop_class:
            self._loop_class = base
            self._watch_loops(base)

    def _owner(self) -> int:
        return _place.get(self._threads.get(threading.current_thread(), self._latest))

    def _report(self, place: int, error: BaseException | None) -> None:
        if error is None or isinstance(error, SystemExit):
            return
        description = describe_uncaught(error)
        with self._lock:
            if place in self._failed:
                return
            self._failed.add(place)
            if self._is_running and place == self._latest:
                self._uncaught = description
                return
        self._send_late(place, description)

    def _watch_threads(self) -> None:
        start = threading.Thread.start

        @wraps(start)
        def start_and_note(thread: threading.Thread) -> None:
            self._threads[thread] = self._owner()
            start(thread)

        def start_as_daemon(function: Callable[..., object], args: Any, kwargs: Any = None) -> int:
            thread = threading.Thread(target=function, args=args, kwargs=kwargs, daemon=True)
            thread.start()
            return thread.ident or 0

        _thread.start_new_thread = start_as_daemon
        threading.Thread.start = start_and_note  # type: ignore[method-assign, assignment]
        threading.excepthook = lambda args: self._report(self._owner(), args.exc_value)

    def _watch_loops(self, base: Any) -> None:
        run_forever = base.run_forever

        def noting(create: Callable[..., Any]) -> Callable[..., Any]:
            def create_and_note(*args: object, **options: object) -> Any:
                future = create(*args, **options)
                future._conform_place = self._owner()
                self._futures.add(future)
                return future

            return create_and_note

        def run_and_note(loop: Any) -> None:
            self._loops.add(loop)
            run_forever(loop)

        def handle(loop: Any, context: dict[str, Any]) -> None:
            if "handle" in context:
                place = context["handle"]._context.get(_place, self._owner())
            else:
                place = getattr(context.get("future") or context.get("task"), "_conform_place", self._owner())
            self._report(place, context.get("exception"))

        base.create_task, base.create_future = noting(base.create_task), noting(base.create_future)
        base.run_forever, base.default_exception_handler = run_and_note, handle


def _timers(loop: Any) -> list[Any]:
    """asyncio has no public list of them."""
    return [timer for timer in loop._scheduled if not timer.cancelled()]


def _is_busy(loop: Any, futures: list[Any], deadline: float) -> bool:
    timers = _timers(loop)
    if loop._ready or any(timer.when() - loop.time() < deadline - time.monotonic() for timer in timers):
        return True
    # Each far timer accounts for a sleeping task and its future. Any other waits for something that may yet come.
    return sum(future.get_loop() is loop and not future.done() for future in futures) > 2 * len(timers)
