"""What the conformance suite cannot see through a driver."""

import pickle
import unittest

import idv


class IdvTest(unittest.TestCase):
    def test_document_lines_know_their_place_in_the_outermost_text(self) -> None:
        (outer,) = idv.parse("# note\nA:\n  B:\n    one\n\n    two").entries
        (inner,) = idv.read_idv(outer).entries
        self.assertEqual(inner.document, (idv.Line("one", 4), idv.Line("", 5), idv.Line("two", 6)))

    def test_an_error_is_a_value_error_that_keeps_its_line_number_when_pickled(self) -> None:
        with self.assertRaises(ValueError) as caught:
            idv.parse("A:\nword")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).line_number, 2)

    def test_merging_leaves_the_entries_as_they_were(self) -> None:
        parsed = idv.parse("A: x\n  B: 1\nA: x\n  B: 2")
        merged = parsed.get_merged_map("A")["x"]
        self.assertEqual([idv.read_string(entry) for entry in merged.get_list("B")], ["1", "2"])
        self.assertEqual([idv.read_string(entry) for entry in parsed.get_list("A")], ["B: 1", "B: 2"])
