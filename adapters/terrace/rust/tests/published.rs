use std::rc::Rc;

use terrace::parser::{create_line_data, parse_line, LineData};
use terrace::readers::{Reader, StringReader};
use terrace::{TerraceDocument, TerraceNode};

fn lines(reader: impl Reader) -> Vec<String> {
    let nodes = TerraceDocument::with_reader(reader).map(Result::unwrap);
    nodes.map(|node: TerraceNode| node.raw(0).into()).collect()
}

#[test]
fn the_core_is_in_the_parser_module() {
    let mut data: LineData = create_line_data(' ');
    parse_line(" a b", &mut data);
    assert_eq!((data.level, data.offset_tail), (1, 2));
}

#[test]
fn the_owning_reader_takes_a_text_or_its_lines() {
    let (text, expected) = ("a\r\n b\n\n", ["a\r", " b", ""]);
    assert_eq!(lines(StringReader::new(text)), expected);
    assert_eq!(lines(StringReader::new(text.to_owned())), expected);
    assert_eq!(lines(StringReader::new(expected.to_vec())), expected);
    assert!(lines(StringReader::new(String::new())).is_empty());
}

/// A generic parameter would not allow this, which is why there are two string readers.
#[test]
fn the_borrowing_reader_takes_whatever_derefs_to_a_str() {
    let text = Rc::new(String::from("a"));
    assert_eq!(lines(terrace::StringReader::new(&text)), ["a"]);
}
