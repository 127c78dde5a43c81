"""Starts programs for the harness, one at a time. spawner.ts says why, and describes the messages."""

from __future__ import annotations

import errno
import os
import select
import signal
import struct
import time

CHANNEL = 3
MAX_READ_BYTES = 2**16
# Most programs end sooner than this, and the harness is then woken only once.
MAX_DELAY_SECONDS = 0.02
# Enough to empty the largest pipe. A descendant that escaped the group and holds it open gets no longer.
MAX_LATE_READS = 20
LATE_READ_SECONDS = 0.005
IGNORED_BY_PYTHON = (signal.SIGPIPE, signal.SIGXFSZ)

unsent = bytearray()


def main() -> None:
    os.set_inheritable(CHANNEL, False)
    # Where the system lacks one of these, this ends before it is ready, and the harness does without it.
    os.close(os.pidfd_open(os.getpid()))
    os.close(open_input(b""))
    send(b"ready")
    flush()
    cwd, *variables = receive().split(b"\0")
    env = dict(variable.split(b"=", 1) for variable in variables)
    while True:
        run(receive().split(b"\0"), receive(), cwd, env)
        send(b"done")
        flush()


def run(command: list[bytes], given: bytes, cwd: bytes, env: dict[bytes, bytes]) -> None:
    stdin = open_input(given)
    stdout_reader, stdout = os.pipe()
    stderr_reader, stderr = os.pipe()
    try:
        os.chdir(cwd)
        pid = spawn(command, env, [stdin, stdout, stderr])
    except OSError as error:
        send(b"failed", b"%d" % (error.errno or errno.EINVAL))
        pid = None
    for descriptor in (stdin, stdout, stderr):
        os.close(descriptor)
    if pid is not None:
        watch(pid, {stdout_reader: b"stdout", stderr_reader: b"stderr"})
    os.close(stdout_reader)
    os.close(stderr_reader)


def open_input(given: bytes) -> int:
    """A read-only file that no disk holds."""
    with open(os.memfd_create("input"), "wb") as file:
        file.write(given)
        return os.open(f"/proc/self/fd/{file.fileno()}", os.O_RDONLY)


def spawn(command: list[bytes], env: dict[bytes, bytes], streams: list[int]) -> int:
    actions = [(os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)]
    try:
        return os.posix_spawn(command[0], command, env, file_actions=actions, setpgroup=0, setsigdef=IGNORED_BY_PYTHON)
    except OSError as error:
        # Like Node, take a file with no #! line for a shell script.
        if error.errno != errno.ENOEXEC or command[0] == b"/bin/sh":
            raise
        return spawn([b"/bin/sh", *command], env, streams)


def watch(pid: int, pipes: dict[int, bytes]) -> None:
    """Passes on a program's output until it ends. Its group is killed even if the harness dies first."""
    try:
        send(b"started", b"%d" % pid)
        process = os.pidfd_open(pid)
        flush_at = time.monotonic() + MAX_DELAY_SECONDS
        while process not in forward_output(pipes, [process], MAX_DELAY_SECONDS if unsent else None):
            if time.monotonic() >= flush_at:
                flush()
        os.close(process)
    finally:
        os.killpg(pid, signal.SIGKILL)
    send(b"exited", b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
    # Counted in reads and not by the clock, so that a busy harness cannot cost a program the end of its output.
    for _ in range(MAX_LATE_READS):
        if pipes:
            forward_output(pipes, [], LATE_READ_SECONDS)


def forward_output(pipes: dict[int, bytes], others: list[int], timeout: float | None) -> list[int]:
    """Waits until a descriptor is ready, and returns those that are. Pipes that have ended are forgotten."""
    ready, _, _ = select.select([CHANNEL, *pipes, *others], [], [], timeout)
    # The harness sends nothing while a program runs, so it has closed the channel.
    if CHANNEL in ready:
        raise SystemExit
    for pipe in pipes.keys() & ready:
        if output := os.read(pipe, MAX_READ_BYTES):
            send(pipes[pipe], output)
        else:
            del pipes[pipe]
    return ready


def send(kind: bytes, body: bytes = b"") -> None:
    unsent.extend(struct.pack(">8sI", kind.ljust(8), len(body)) + body)
    if len(unsent) >= MAX_READ_BYTES:
        flush()


def flush() -> None:
    while unsent:
        del unsent[: os.write(CHANNEL, unsent)]


def receive() -> bytes:
    return read_exactly(int.from_bytes(read_exactly(4), "big"))


def read_exactly(count: int) -> bytes:
    received = bytearray()
    while len(received) < count:
        chunk = os.read(CHANNEL, min(count - len(received), MAX_READ_BYTES))
        if not chunk:
            raise SystemExit
        received += chunk
    return bytes(received)


if __name__ == "__main__":
    main()
