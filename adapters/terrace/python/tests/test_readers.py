import io
import os
import random
import tempfile
import tracemalloc
import unittest
from pathlib import Path
from unittest import mock

from terrace import Document, read_file, read_stream, read_string


class Chunks:
    """A stream that gives each item in turn, raising those that are exceptions."""

    def __init__(self, items):
        self.items = iter(items)

    def read(self, size):
        item = next(self.items, b"")
        if isinstance(item, Exception):
            raise item
        return item


class StreamTest(unittest.TestCase):
    def test_any_bytes_cut_anywhere_give_the_lines_of_the_whole(self):
        chance = random.Random(1)
        pieces = [b"\n", b"\r", b" ", b"a", b"\0", b"\xff", b"\xe2\x86", "😀".encode(), "\u2028\x85\ufeff".encode()]
        for _ in range(500):
            data = b"".join(chance.choices(pieces, k=chance.randrange(20)))
            size = chance.randint(1, 9)
            lines = read_stream(Chunks(data[i : i + size] for i in range(0, len(data), size)))
            self.assertEqual(list(lines), list(read_string(data.decode("utf-8", "surrogateescape"))), data)

    def test_a_read_error_comes_after_the_whole_lines(self):
        document = Document(read_stream(Chunks([b"a\ncut sh", OSError("disk on fire")])))
        self.assertEqual(next(document).head, "a")
        self.assertRaisesRegex(OSError, "disk on fire", next, document)

    def test_no_bytes_ready_is_not_the_end(self):
        self.assertRaises(BlockingIOError, list, read_stream(Chunks([b"a", None])))

    def test_refuses_a_text_stream(self):
        self.assertRaisesRegex(TypeError, "binary mode", list, read_stream(io.StringIO("a")))

    def test_yields_a_line_while_the_pipe_is_still_open(self):
        read_end, write_end = os.pipe()
        with open(read_end, "rb") as reader, open(write_end, "wb", buffering=0) as writer:
            writer.write(b"a\nb")
            self.assertEqual(next(read_stream(reader)), "a")

    def test_memory_does_not_grow_with_the_document(self):
        def peak(chunks):
            tracemalloc.start()
            try:
                stream = Chunks([b"a\n b\n   c\n  d\n" * 50] * chunks)
                self.assertEqual(sum(1 for _ in Document(read_stream(stream))), 200 * chunks)
                return tracemalloc.get_traced_memory()[1]
            finally:
                tracemalloc.stop()

        self.assertLess(peak(200), peak(5) + 10_000)


class FileTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name, "document.tce")

    def test_keeps_every_character_and_long_lines(self):
        lines = ["\ufeffa\r", "b\rc", "é" * 100_001, "", "last"]
        self.path.write_bytes("\n".join(lines).encode())
        self.assertEqual(list(read_file(self.path)), lines)

    def test_a_missing_file_is_an_error(self):
        self.assertRaises(FileNotFoundError, list, read_file(self.path))

    def test_is_closed_when_left_early(self):
        self.path.write_bytes(b"a\nb\n")
        with open(self.path, "rb") as file, mock.patch("builtins.open", return_value=file):
            lines = read_file(self.path)
            next(lines)
            self.assertFalse(file.closed)
            lines.close()
            self.assertTrue(file.closed)
