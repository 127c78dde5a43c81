"""Ties each error that nothing catches to the case that caused it.

Cases are numbered from 1 in the order of their requests, and 0 stands for the loading of the module.
"""

from __future__ import annotations

import _thread
import atexit
import sys
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from .exceptions import describe_uncaught
from .leftovers import finish_loop, run_timers_early
from .multiprocessing_errors import MultiprocessingErrors
from .pool_errors import PoolErrors

# The wait at the end for tasks and daemon threads, which may well run for good. Python itself waits for other threads.
_GRACE_SECONDS = 1

# The case that began the running code. Tasks and callbacks inherit it.
_case_number: ContextVar[int] = ContextVar("case_number")


class Watcher:
    def __init__(self, send_late: Callable[[int, str], None]) -> None:
        self._send_late = send_late
        self._lock = threading.RLock()
        self._latest_case = 0
        self._is_running = True
        self._uncaught: str | None = None
        self._failed_cases: set[int] = set()
        self._threads: WeakKeyDictionary[threading.Thread, int] = WeakKeyDictionary()
        self._timer_starts: WeakKeyDictionary[threading.Timer, float] = WeakKeyDictionary()
        self._loops: WeakSet[Any] = WeakSet()
        self._asyncio_futures: WeakSet[Any] = WeakSet()
        self._pool_errors = PoolErrors(self._current_case)
        self._multiprocessing_errors = MultiprocessingErrors(self._current_case)
        self._patched_classes: set[type] = set()
        _case_number.set(0)
        self._watch_threads()
        self._watch_exit_handlers()
        sys.unraisablehook = lambda args: self._report(self._current_case(), args.exc_value)
        sys.meta_path.insert(0, self)
        self.find_spec()

    def start_case(self) -> None:
        self.find_spec()  # The library's last import may have brought in a class to patch.
        with self._lock:
            self._latest_case += 1
            self._is_running, self._uncaught = True, None
        _case_number.set(self._latest_case)

    def end_work(self) -> str | None:
        """Ends the loading or a case, and describes its uncaught error if there is one so far."""
        with self._lock:
            self._is_running = False
            return self._uncaught

    def finish(self) -> None:
        """Lets the work that was left running end, so that its errors are seen."""
        deadline = time.monotonic() + _GRACE_SECONDS
        for loop in list(self._loops):
            if not loop.is_closed() and not loop.is_running():
                finish_loop(loop, self._asyncio_futures, deadline)
        run_timers_early(self._timer_starts, deadline)
        for thread, case in list(self._threads.items()):
            if thread.daemon and case > 0 and thread.is_alive():
                thread.join(max(0, deadline - time.monotonic()))
        # asyncio tells of an exception that nothing retrieved only when it drops the task or future.
        for future in list(self._asyncio_futures):
            if future.done() and future._log_traceback:
                self._report(future._conform_case, future.exception())

    def find_spec(self, *_: object, **__: object) -> None:
        """An import hook that finds nothing. It patches these classes once a library has imported them.

        Importing them here would slow every start.
        """
        for module, name, patch in (
            ("asyncio.base_events", "BaseEventLoop", self._watch_loops),
            ("concurrent.futures._base", "Future", self._pool_errors.watch),
            ("multiprocessing.pool", "ApplyResult", self._multiprocessing_errors.watch),
        ):
            found = getattr(sys.modules.get(module), name, None)
            if found and found not in self._patched_classes:
                self._patched_classes.add(found)
                patch(found)

    def _current_case(self) -> int:
        return _case_number.get(self._threads.get(threading.current_thread(), self._latest_case))

    def _report(self, case: int, error: BaseException | None) -> None:
        if error is None or isinstance(error, SystemExit):
            return
        description = describe_uncaught(error)
        with self._lock:
            if case in self._failed_cases:
                return
            self._failed_cases.add(case)
            if self._is_running and case == self._latest_case:
                self._uncaught = description
                return
        self._send_late(case, description)

    def _watch_threads(self) -> None:
        start = threading.Thread.start

        @wraps(start)
        def start_and_note(thread: threading.Thread) -> None:
            self._threads[thread] = self._current_case()
            if isinstance(thread, threading.Timer):
                self._timer_starts[thread] = time.monotonic()
            start(thread)

        def start_as_daemon(function: Callable[..., object], args: Any, kwargs: Any = None) -> int:
            thread = threading.Thread(target=function, args=args, kwargs=kwargs, daemon=True)
            thread.start()
            return thread.ident or 0

        _thread.start_new_thread = start_as_daemon
        threading.Thread.start = start_and_note  # type: ignore[method-assign, assignment]
        threading.excepthook = lambda args: self._report(self._current_case(), args.exc_value)

    def _watch_exit_handlers(self) -> None:
        """Python runs them in reverse order, after it has waited for threads and pools."""
        register = atexit.register

        def register_and_note(function: Any, /, *args: Any, **kwargs: Any) -> Any:
            register(function, *args, **kwargs)
            register(_case_number.set, self._current_case())
            return function

        register(self._report_at_exit)
        atexit.register = register_and_note

    def _report_at_exit(self) -> None:
        for case, error in self._pool_errors.unread() + self._multiprocessing_errors.unread():
            self._report(case, error)
        # What fails while Python takes its modules apart is no case's doing.
        sys.unraisablehook = sys.__unraisablehook__

    def _watch_loops(self, loop_class: Any) -> None:
        run_forever = loop_class.run_forever

        def noting_futures(create: Callable[..., Any]) -> Callable[..., Any]:
            def create_and_note(*args: object, **options: object) -> Any:
                future = create(*args, **options)
                future._conform_case = self._current_case()
                self._asyncio_futures.add(future)
                return future

            return create_and_note

        def run_and_note(loop: Any) -> None:
            self._loops.add(loop)
            run_forever(loop)

        def handle_error(loop: Any, context: dict[str, Any]) -> None:
            case = self._current_case()
            if "handle" in context:
                case = context["handle"]._context.get(_case_number, case)
            else:
                case = getattr(context.get("future") or context.get("task"), "_conform_case", case)
            self._report(case, context.get("exception"))

        loop_class.create_task = noting_futures(loop_class.create_task)
        loop_class.create_future = noting_futures(loop_class.create_future)
        loop_class.run_forever = run_and_note
        loop_class.default_exception_handler = handle_error
