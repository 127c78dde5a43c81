//! The keys that go through nodes and their children.

use std::io::{Result, Write};

use terrace::Node;

use crate::Document;

/// A document, or the children of one of its nodes.
pub trait Nodes<'t>: Iterator<Item = Result<Node>> + AsMut<Document<'t>> {}

impl<'t, T: Iterator<Item = Result<Node>> + AsMut<Document<'t>>> Nodes<'t> for T {}

pub fn each_filled(
    out: &mut Vec<u8>,
    document: Document,
    print: fn(&mut Vec<u8>, &Node) -> Result<()>,
) -> Result<()> {
    for node in document {
        let node = node?;
        if !node.is_empty() {
            print(out, &node)?;
        }
    }
    Ok(())
}

pub fn content(out: &mut Vec<u8>, node: &Node) -> Result<()> {
    let (level, head, tail, content) = (node.level(), node.head(), node.tail(), node.content());
    writeln!(
        out,
        r#"| level {level} | head "{head}" | tail "{tail}" | content "{content}" |"#
    )
}

pub fn level(out: &mut Vec<u8>, node: &Node) -> Result<()> {
    let (level, head, tail) = (node.level(), node.head(), node.tail());
    writeln!(out, r#"| level {level} | head "{head}" | tail "{tail}" |"#)
}

pub fn methods(out: &mut Vec<u8>, node: &Node) -> Result<()> {
    let (head, tail) = (node.head(), node.tail());
    // This key's "isEmpty" is about the tail, unlike `Node::is_empty`.
    let (is_empty, is_title) = (tail.is_empty(), node.is("title"));
    writeln!(
        out,
        r#"Node: head="{head}", tail="{tail}", isEmpty={is_empty}, is(title)={is_title}"#
    )?;
    let (content, raw, number) = (node.content(), node.raw(0), node.line_number());
    writeln!(
        out,
        r#"content="{content}", raw(0)="{raw}", lineNumber={number}"#
    )
}

pub fn pair(out: &mut Vec<u8>, node: &Node) -> Result<()> {
    writeln!(out, "{}: {}", node.head(), node.tail())
}

pub fn hierarchy<'t>(out: &mut Vec<u8>, mut nodes: impl Nodes<'t>) -> Result<()> {
    while let Some(node) = nodes.next().transpose()? {
        if !node.is_empty() {
            content(out, &node)?;
        }
        hierarchy(out, node.children(&mut nodes))?;
    }
    Ok(())
}

pub fn tree<'t>(out: &mut Vec<u8>, mut nodes: impl Nodes<'t>, parent: usize) -> Result<()> {
    while let Some(node) = nodes.next().transpose()? {
        writeln!(out, "{} {parent} {}", node.line_number(), node.level())?;
        tree(out, node.children(&mut nodes), node.line_number())?;
    }
    Ok(())
}

pub fn blocks(out: &mut Vec<u8>, mut document: Document) -> Result<()> {
    while let Some(node) = document.next().transpose()? {
        writeln!(out, "@{} {}", node.line_number(), node.head())?;
        for child in node.children(&mut document) {
            writeln!(out, ">{}", child?.raw(node.level() + 1))?;
        }
    }
    Ok(())
}

pub fn first_children(out: &mut Vec<u8>, mut document: Document) -> Result<()> {
    while let Some(node) = document.next().transpose()? {
        match node.children(&mut document).next() {
            Some(child) => writeln!(out, "{} {}", node.line_number(), child?.line_number())?,
            None => writeln!(out, "{} -", node.line_number())?,
        }
    }
    Ok(())
}
