use std::io;

use crate::{Node, Reader, TerraceDocument};

/// Steps through a document and describes the line that it is on.
///
/// Until its first step, it describes an empty line.
#[derive(Debug)]
pub struct Cursor<'d, R> {
    document: &'d mut TerraceDocument<R>,
    current: Node,
}

impl<R: Reader> TerraceDocument<R> {
    /// Makes a cursor that goes on from the document's position, and moves it.
    pub fn cursor(&mut self) -> Cursor<'_, R> {
        Cursor {
            document: self,
            current: Node::default(),
        }
    }
}

impl<R: Reader> Cursor<'_, R> {
    /// Moves to the next line. Stays put and returns `false` at the end, and at a line no deeper
    /// than `level_scope`, which is kept for the following call.
    ///
    /// # Errors
    ///
    /// Passes on the reader's error, which ends the document.
    pub fn next(&mut self, level_scope: Option<usize>) -> io::Result<bool> {
        let Some(node) = self.document.advance(level_scope)? else {
            return Ok(false);
        };
        self.current = node;
        Ok(true)
    }

    /// [`Node::level`] of the current line.
    pub fn level(&self) -> usize {
        self.current.level()
    }

    /// The current line without its first `offset` characters.
    pub fn line(&self, offset: usize) -> &str {
        self.current.raw(offset)
    }

    /// [`Node::head`] of the current line.
    pub fn head(&self) -> &str {
        self.current.head()
    }

    /// [`Node::tail`] of the current line.
    pub fn tail(&self) -> &str {
        self.current.tail()
    }

    /// Whether the current line has the given head.
    #[doc(alias = "match")]
    pub fn matches(&self, head: &str) -> bool {
        self.current.is(head)
    }
}
