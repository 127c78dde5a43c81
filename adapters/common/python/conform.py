"""The driver's side of terrace-conform's two protocols.

Write a handler and pass it to `serve`. Started with no argument, the program answers many cases (persistent);
started with arguments, it answers one (oneshot).
"""

from __future__ import annotations

import atexit
import io
import os
import sys

TYPE_CHECKING = False  # Importing `typing` for this would slow every start.
if TYPE_CHECKING:
    from collections.abc import Callable

    from _typeshed import WriteableBuffer

    Handler = Callable[[str, bytes, str, list[str]], bytes]

_BUFFER_SIZE = 65536
_EXIT_CODES = {b"ok": 0, b"reject": 1, b"error": 2}
# Starts each frame, if the harness offers it, so that nothing else on stdout can be taken for one.
MARK = b"\x1e" + os.environ["TERRACE_CONFORM_MARK"].encode() if os.environ.get("TERRACE_CONFORM_MARK") else b""


class Reject(Exception):
    """Raised by a handler to refuse its input, with a message."""


class Failure(Exception):
    """Raised by a handler that could not try, as for an unknown key."""

    status = b"error"


def serve(name: str, handler: Handler, *, key_argument: bool = True) -> None:
    """Answer cases with `handler(key, data, folder, args)`, which returns the answer's bytes.

    `name` is for reports, and should hold a version. `folder` is empty when the case has none, and under oneshot.
    Any exception but `Reject` and `Failure` fails the case. Set `key_argument` as in the config.
    """
    # A print must not land among the answers, even one from C code or a child process.
    descriptor = os.dup(1)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    _fail_on_thread_errors()
    with open(descriptor, "wb", _BUFFER_SIZE) as stdout:
        args = sys.argv[1:]
        if not args:
            stdout.write(MARK + f"conform 1 {name}\n".encode())
            answer_requests(handler, io.BufferedReader(_FlushingStdin(stdout.flush), _BUFFER_SIZE), stdout.write)
            return
        key = args.pop(0) if key_argument else ""
        status, body = _answer(handler, key, sys.stdin.buffer.read(), "", args)
        (stdout if status == b"ok" else sys.stderr.buffer).write(body)
    sys.exit(_EXIT_CODES.get(status, _EXIT_CODES[b"error"]))


def answer_requests(handler: Handler, stdin: io.BufferedIOBase, write: Callable[[bytes], object]) -> None:
    """The persistent protocol after the greeting, for a driver that has its own streams."""

    def read(length: bytes) -> bytes:
        size = int(length)
        data = stdin.read(size)
        if len(data) != size:
            raise EOFError
        return data

    for header in stdin:
        try:
            request_id, key_length, data_length, folder_length, *arg_lengths = header.split()
            key = read(key_length).decode("utf-8", "surrogateescape")
            data = read(data_length)
            folder = "" if folder_length == b"0" else read(folder_length).decode("utf-8", "surrogateescape")
            args = [read(length).decode("utf-8", "surrogateescape") for length in arg_lengths] if arg_lengths else []
        except (EOFError, MemoryError, OverflowError, ValueError):
            print("stdin holds a malformed or unfinished request", file=sys.stderr)
            sys.exit(_EXIT_CODES[b"error"])
        status, body = _answer(handler, key, data, folder, args)
        if not MARK and status not in _EXIT_CODES:
            status = b"error"  # A harness that offers no mark knows only the three plain statuses.
        write(b"%b%b %b %d\n%b" % (MARK, request_id, status, len(body), body))


def _fail_on_thread_errors() -> None:
    """Python only prints an exception that ends a thread. An exit status makes the harness look for the case."""
    import threading

    show = threading.excepthook

    def show_and_fail(args: threading.ExceptHookArgs) -> None:
        show(args)
        if args.exc_type is not SystemExit:
            atexit.register(os._exit, _EXIT_CODES[b"error"])

    threading.excepthook = show_and_fail


def _answer(handler: Handler, key: str, data: bytes, folder: str, args: list[str]) -> tuple[bytes, bytes]:
    try:
        body = handler(key, data, folder, args)
        if not isinstance(body, bytes):
            raise Failure(f"the handler must return bytes, not {type(body).__name__}")
        return b"ok", body
    except Reject as refusal:
        status, message = b"reject", str(refusal)
    except Failure as failure:
        status, message = failure.status, str(failure)
    except Exception as error:
        status, message = b"threw", f"{type(error).__name__}: {error}"
    return status, message.encode("utf-8", "backslashreplace")


class _FlushingStdin(io.RawIOBase):
    """Flushes before each read that may block, since the harness may be waiting for an answer."""

    def __init__(self, flush_answers: Callable[[], None]) -> None:
        self._flush_answers = flush_answers
        self._file = io.FileIO(sys.stdin.fileno(), closefd=False)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: WriteableBuffer) -> int | None:
        self._flush_answers()
        return self._file.readinto(buffer)
