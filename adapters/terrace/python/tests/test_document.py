import io
import itertools
import unittest

from terrace import Document


def heads(nodes):
    return [node.head for node in nodes]


class NodeTest(unittest.TestCase):
    def test_stays_valid_after_the_document_moves_on(self):
        first, _ = Document(" a b c\nd")
        self.assertEqual((first.head, first.tail, first.content, first.raw()), ("a", "b c", "a b c", " a b c"))
        self.assertEqual(repr(first), "<Node line_number=1 level=1 content='a b c'>")

    def test_raw_counts_characters(self):
        node = next(Document("😀😀é→x", "😀"))
        self.assertEqual([node.raw(count) for count in (1, 2, 4, 5, 99)], ["😀é→x", "é→x", "x", "", ""])
        self.assertRaises(ValueError, node.raw, -1)

    def test_children_can_be_resumed(self):
        document = Document("a\n b\n  c\n d\ne")
        parent = next(document)
        self.assertEqual(next(parent.children()).head, "b")
        self.assertEqual(next(document).head, "c")
        self.assertEqual(heads(parent.children()), ["d"])
        self.assertEqual(heads(parent.children()), [])
        self.assertEqual(heads(document), ["e"])

    def test_a_scope_that_has_ended_takes_no_other_lines(self):
        document = Document("a\n b\nc\n d\n e")
        parent = next(document)
        suspended = parent.children()
        next(suspended)
        document.find(lambda node: node.is_("d"))
        self.assertEqual(heads(suspended) + heads(parent.children()), [])
        self.assertEqual(heads(document), ["e"])

    def test_children_of_any_earlier_node_follow_the_scope_rule(self):
        for levels in itertools.product(range(4), repeat=5):
            for index, taken in itertools.combinations(range(5), 2):
                document = Document([" " * level + "x" for level in levels])
                nodes = list(itertools.islice(document, taken))
                end = next((i for i in range(index + 1, 5) if levels[i] <= levels[index]), 5)
                numbers = [child.line_number for child in nodes[index].children()]
                self.assertEqual(numbers, list(range(taken + 1, end + 1)), (levels, index, taken))


class DocumentTest(unittest.TestCase):
    def test_reads_no_further_than_asked(self):
        numbers = itertools.count()
        document = Document(f"n {number}" for number in numbers)
        self.assertEqual(document.find(lambda node: node.tail == "2").line_number, 3)
        self.assertEqual(next(document.filter(lambda node: node.tail == "5")).line_number, 6)
        self.assertEqual(next(numbers), 6)

    def test_find_gives_none_without_a_match(self):
        self.assertIsNone(Document("a").find(lambda node: node.is_("b")))

    def test_refuses_sources_that_are_not_lines(self):
        for source in (b"a", io.StringIO("a\n"), io.BytesIO(b"a\n")):
            self.assertRaisesRegex(TypeError, "read_stream", Document, source)


class CursorTest(unittest.TestCase):
    def test_starts_on_an_empty_line(self):
        document = Document(" a b")
        self.assertEqual((document.level(), document.line(), document.head(), document.tail()), (0, "", "", ""))

    def test_methods_work_apart_from_the_document(self):
        document = Document("  é b")
        advance, line, match = document.next, document.line, document.match
        self.assertTrue(advance())
        self.assertEqual((line(), line(0), line(3), match("é"), match("")), ("é b", "  é b", " b", True, False))

    def test_stays_put_at_the_end_of_a_scope(self):
        document = Document("a\n b\nc")
        self.assertEqual([document.next(scope) for scope in (-1, 0, 0, 0)], [True, True, False, False])
        self.assertEqual((document.level(), document.head()), (1, "b"))
        self.assertEqual(next(document).line_number, 3)
        self.assertEqual((document.next(), document.head()), (False, "c"))
