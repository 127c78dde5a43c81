use std::{io, thread};

use terrace::{Node, StringReader, TerraceDocument};

fn open(text: &str) -> TerraceDocument<StringReader<'_>> {
    TerraceDocument::with_reader(StringReader::new(text))
}

fn next(mut nodes: impl Iterator<Item = io::Result<Node>>) -> Node {
    nodes.next().unwrap().unwrap()
}

fn heads(nodes: impl Iterator<Item = io::Result<Node>>) -> Vec<String> {
    nodes.map(|node| node.unwrap().head().into()).collect()
}

#[test]
fn raw_counts_characters() {
    let node = next(open(" é😀z"));
    let rests = [0, 2, 3, 4, usize::MAX].map(|count| node.raw(count));
    assert_eq!(rests, [" é😀z", "😀z", "z", "", ""]);
}

#[test]
fn nodes_take_a_multi_byte_indent() {
    let node = next(TerraceDocument::new(StringReader::new("→→a b"), '→'));
    assert_eq!((node.level(), node.head(), node.tail()), (2, "a", "b"));
    assert_eq!(node.raw(node.level()), node.content());
}

#[test]
fn a_node_outlives_its_text_and_changes_thread() {
    let node = next(open(&String::from(" first one\nsecond")));
    let content = thread::spawn(move || node.content().to_owned()).join();
    assert_eq!(content.unwrap(), "first one");
}

#[test]
fn children_resume_while_the_scope_lasts() {
    let mut document = open("a\n b\n  c\n d\ne");
    let a = next(&mut document);
    next(&mut document);
    assert_eq!(heads(a.children(&mut document)), ["c", "d"]);
    assert_eq!(a.children(&mut document).count(), 0);
    assert_eq!(heads(document), ["e"]);
}

#[test]
fn children_never_come_from_a_later_scope() {
    let mut document = open("a\nb\n c");
    let (a, b) = (next(&mut document), next(&mut document));
    assert_eq!(a.children(&mut document).count(), 0);
    assert_eq!(heads(b.children(&mut document)), ["c"]);
}

#[test]
fn the_cursor_keeps_the_line_that_ends_a_scope() -> io::Result<()> {
    let mut document = open("a\n é b\nc\nd");
    let mut cursor = document.cursor();
    assert_eq!(cursor.line(0), "");
    assert!(cursor.next(None)? && cursor.next(Some(0))?);
    for _ in 0..2 {
        assert!(!cursor.next(Some(0))?);
        assert_eq!(cursor.line(2), " b");
    }
    assert!(cursor.next(None)? && cursor.matches("c"));
    assert!(!cursor.next(Some(0))?);
    assert_eq!(heads(document), ["d"]);
    Ok(())
}
