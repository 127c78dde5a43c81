import unittest

from terrace import Document, create_line_data, parse_line


def measure(line, data):
    parse_line(line, data)
    return data.level, data.offset_head, data.offset_tail


class CoreTest(unittest.TestCase):
    def test_indent_must_be_one_character(self):
        for create in (create_line_data, lambda indent: Document("a", indent)):
            for indent in ("", "  ", "e\u0301"):
                self.assertRaisesRegex(ValueError, "one character", create, indent)
            for indent in (b" ", [" "], None):
                self.assertRaisesRegex(TypeError, "must be str", create, indent)

    def test_any_character_can_indent(self):
        for indent in ("\0", "\xa0", "→", "😀", "]"):
            self.assertEqual(measure(f"{indent * 2}a{indent} b", create_line_data(indent)), (2, 2, 4))

    def test_each_line_data_keeps_its_own_level(self):
        deep, fresh = create_line_data(), create_line_data()
        parse_line("   a", deep)
        self.assertEqual(measure("", fresh), (0, 0, 0))
        self.assertEqual(measure("", deep), (3, 0, 0))

    def test_repr_shows_the_measures(self):
        data = create_line_data()
        parse_line(" ab c", data)
        self.assertEqual(repr(data), "<LineData level=1 offset_head=1 offset_tail=3>")
