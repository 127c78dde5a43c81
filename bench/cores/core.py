"""Usage: core.py split|core|stream FILE. Prints the line count, a checksum and the peak resident memory in kB."""

import sys

from terrace import Document, create_line_data, parse_line, read_file


def main() -> None:
    modes = {"split": split, "core": core, "stream": stream}
    if len(sys.argv) != 3 or sys.argv[1] not in modes:
        sys.exit("usage: core.py split|core|stream FILE")
    try:
        print(*modes[sys.argv[1]](sys.argv[2]), peak_kilobytes())
    except OSError as error:
        sys.exit(str(error))


def split(path: str) -> tuple[int, int]:
    lines = read_whole(path)
    checksum = 0
    for line in lines:
        checksum += len(line)
    return len(lines), checksum


def core(path: str) -> tuple[int, int]:
    lines = read_whole(path)
    checksum = 0
    data = create_line_data()
    for line in lines:
        parse_line(line, data)
        checksum += data.level + data.offset_head + data.offset_tail
    return len(lines), checksum


def stream(path: str) -> tuple[int, int]:
    count = checksum = 0
    for node in Document(read_file(path)):
        count += 1
        checksum += node.level + len(node.head)
    return count, checksum


def read_whole(path: str) -> list[str]:
    with open(path, "rb") as file:
        lines = file.read().decode().split("\n")
    if not lines[-1]:
        lines.pop()
    return lines


def peak_kilobytes() -> int:
    try:
        with open("/proc/self/status") as status:
            return next((int(line.split()[1]) for line in status if line.startswith("VmHWM:")), 0)
    except OSError:
        return 0


if __name__ == "__main__":
    main()
