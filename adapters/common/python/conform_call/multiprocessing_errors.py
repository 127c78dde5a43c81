"""Finds the errors in a multiprocessing pool's results that nobody read. Python says nothing of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class MultiprocessingErrors:
    def __init__(self, current_case: Callable[[], int]) -> None:
        self._current_case = current_case
        self._cases_by_unread_result: dict[Any, int] = {}
        self._cases_that_read_an_error: set[int] = set()

    def unread(self) -> list[tuple[int, BaseException]]:
        """Each with its case. As with futures, reading one error is enough for a case."""
        return [
            (case, result._value)
            for result, case in list(self._cases_by_unread_result.items())
            if _has_failed(result) and case not in self._cases_that_read_an_error
        ]

    def watch(self, result_class: Any) -> None:
        initialize = result_class.__init__

        def initialize_and_note(result: Any, *args: object, **options: object) -> None:
            initialize(result, *args, **options)
            if result._error_callback is None:
                self._cases_by_unread_result[result] = self._current_case()

        result_class.__init__ = initialize_and_note
        result_class.get = self._noting_reads(result_class.get)
        result_class.successful = self._noting_reads(result_class.successful)

    def _noting_reads(self, read: Callable[..., Any]) -> Callable[..., Any]:
        def read_and_note(result: Any, *args: object, **options: object) -> Any:
            try:
                return read(result, *args, **options)
            finally:
                case = self._cases_by_unread_result.pop(result, None)
                if case is not None and _has_failed(result):
                    self._cases_that_read_an_error.add(case)

        return read_and_note


def _has_failed(result: Any) -> bool:
    return bool(result.ready() and not result._success)
