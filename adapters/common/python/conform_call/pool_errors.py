"""Finds the errors in concurrent.futures futures that nobody read. Python says nothing of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class PoolErrors:
    def __init__(self, current_case: Callable[[], int]) -> None:
        self._current_case = current_case
        self._failed_futures: list[Any] = []
        self._cases_that_read_an_error: set[int] = set()
        self._callback_errors: list[tuple[int, BaseException]] = []

    def unread(self) -> list[tuple[int, BaseException]]:
        """Each with its case. Reading one error is enough for a case, as sound code often stops at the first."""
        return self._callback_errors + [
            (future._conform_case, future._exception)
            for future in self._failed_futures
            if not future._conform_given_up and future._conform_case not in self._cases_that_read_an_error
        ]

    def watch(self, future_class: Any) -> None:
        initialize, set_exception, cancel = future_class.__init__, future_class.set_exception, future_class.cancel

        def initialize_and_note(future: Any) -> None:
            initialize(future)
            future._conform_case = self._current_case()

        def set_and_note(future: Any, exception: BaseException) -> None:
            set_exception(future, exception)
            self._failed_futures.append(future)

        def cancel_and_note(future: Any) -> Any:
            future._conform_given_up = True
            return cancel(future)

        future_class._conform_case = 0
        future_class._conform_given_up = False
        future_class.__init__ = initialize_and_note
        future_class.set_exception = set_and_note
        future_class.cancel = cancel_and_note
        future_class.add_done_callback = self._noting_callback_errors(future_class.add_done_callback)
        future_class.result = self._noting_reads(future_class.result)
        future_class.exception = self._noting_reads(future_class.exception)

    def _noting_reads(self, read: Callable[..., Any]) -> Callable[..., Any]:
        def read_and_note(future: Any, timeout: float | None = None) -> Any:
            try:
                return read(future, timeout)
            finally:
                if future._exception is not None:
                    self._cases_that_read_an_error.add(future._conform_case)
                elif not future.done():  # The caller has timed out.
                    future._conform_given_up = True

        return read_and_note

    def _noting_callback_errors(self, add_callback: Callable[..., None]) -> Callable[..., None]:
        """A future only logs what its callback raises."""

        def add_and_note(future: Any, fn: Callable[[Any], object]) -> None:
            case = self._current_case()

            def call_and_note(done: Any) -> None:
                try:
                    fn(done)
                except Exception as error:
                    self._callback_errors.append((case, error))
                    raise

            add_callback(future, call_and_note)

        return add_and_note
