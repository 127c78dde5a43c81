"""Runs the timers that are left after the last case, in their order but without waiting for them.

Python has no public way to do this, so it uses private members of asyncio and threading.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable, MutableMapping
from typing import Any

# A timer is run if it is due this soon.
_MAX_TIMER_SECONDS = 10
_POLL_SECONDS = 0.005
# After the deadline, a task that a timer wakes gets this many turns of the loop. One that spins would never end.
_MAX_TURNS = 100


def finish_loop(loop: Any, futures: Iterable[Any], deadline: float) -> None:
    """Waits for busy tasks until the deadline. When all are asleep, the clock skips to the next timer."""
    real_time = loop.time
    skipped = 0.0
    loop.time = lambda: real_time() + skipped
    last_due = loop.time() + _MAX_TIMER_SECONDS
    while True:
        timers = [timer for timer in loop._scheduled if not timer.cancelled()]
        due_times = [timer.when() for timer in timers if timer.when() <= last_due]
        if time.monotonic() < deadline and (loop._ready or _awaits_more_than_timers(loop, futures, timers)):
            loop.call_later(_POLL_SECONDS, loop.stop)
            loop.run_forever()
        elif due_times:
            skipped += max(0, min(due_times) - loop.time())
            _run_ready_callbacks(loop)
        else:
            return


def _run_ready_callbacks(loop: Any) -> None:
    for _ in range(_MAX_TURNS):
        loop.call_soon(loop.stop)
        loop.run_forever()
        if not loop._ready:
            return


def _awaits_more_than_timers(loop: Any, futures: Iterable[Any], timers: list[Any]) -> bool:
    """A task always waits for some future, so only plain futures count. That of a sleep is an argument of its timer."""
    sleeping = {id(argument) for timer in timers for argument in timer._args}
    pending = (future for future in list(futures) if future.get_loop() is loop and not future.done())
    return any(not hasattr(future, "get_coro") and id(future) not in sleeping for future in pending)


def run_timers_early(starts: MutableMapping[threading.Timer, float], deadline: float) -> None:
    """Runs each pending Timer, and cancels those that are far off. A Timer that one of them starts joins `starts`."""
    last_due = time.monotonic() + _MAX_TIMER_SECONDS
    skipped = 0.0
    due_times: dict[threading.Timer, float] = {}
    while True:
        for timer in list(starts):
            due_times[timer] = starts.pop(timer) + timer.interval + skipped
        due_times = {timer: due for timer, due in due_times.items() if timer.is_alive()}
        if not due_times:
            return
        timer = min(due_times, key=due_times.__getitem__)
        due = due_times.pop(timer)
        if due > last_due:
            timer.cancel()
            continue
        _wait_for_other_threads(deadline)
        skipped = max(skipped, due - time.monotonic())
        _wake(timer)


def _wait_for_other_threads(deadline: float) -> None:
    """A timer may be the watchdog of a thread that is about to cancel it."""
    for thread in threading.enumerate():
        if thread is not threading.current_thread() and not isinstance(thread, threading.Timer):
            thread.join(max(0, deadline - time.monotonic()))


def _wake(timer: Any) -> None:
    """A Timer calls its function when its wait ends and `finished` is not set."""
    deadline = time.monotonic() + timer.interval
    while timer.is_alive() and time.monotonic() < deadline:
        with timer.finished._cond:
            timer.finished._cond.notify_all()
        timer.join(_POLL_SECONDS)
