use std::io;
use std::iter::FusedIterator;

use crate::position::Position;
use crate::{Node, Reader};

/// An iterator over a document's lines, which it reads as they are asked for.
///
/// A read error is yielded once, and ends the document.
#[derive(Debug)]
pub struct TerraceDocument<R> {
    reader: R,
    position: Position,
}

impl<R: Reader> TerraceDocument<R> {
    /// Reads a document that is indented by the given character.
    pub fn new(reader: R, indent: char) -> Self {
        let position = Position::new(indent);
        Self { reader, position }
    }

    /// Reads a document that is indented by spaces.
    pub fn with_reader(reader: R) -> Self {
        Self::new(reader, ' ')
    }

    pub(crate) fn advance(&mut self, level_scope: Option<usize>) -> io::Result<Option<Node>> {
        if self.position.needs_line() {
            self.position.receive(self.reader.next_line())?;
        }
        Ok(self.position.take(level_scope))
    }
}

impl<R: Reader> Iterator for TerraceDocument<R> {
    type Item = io::Result<Node>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(None).transpose()
    }
}

impl<R: Reader> FusedIterator for TerraceDocument<R> {}

impl<R> AsMut<Self> for TerraceDocument<R> {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl Node {
    /// Iterates over the node's scope: the following lines, at every depth, that are deeper than it.
    ///
    /// `source` is the node's own document, or the [`Children`] that it came from. They all share
    /// one position, so what an inner loop took is not seen again, what it left goes to the outer
    /// loop, and there is nothing once the document has left the scope.
    ///
    /// ```
    /// use terrace::{StringReader, TerraceDocument};
    ///
    /// let mut document = TerraceDocument::with_reader(StringReader::new("a\n b\n  c\n  d\ne"));
    /// let a = document.next().unwrap()?;
    /// let mut children = a.children(&mut document);
    /// let b = children.next().unwrap()?;
    /// assert_eq!(b.children(&mut children).count(), 2);
    /// assert!(document.next().unwrap()?.is("e"));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn children<'d, R: Reader>(
        &self,
        source: &'d mut impl AsMut<TerraceDocument<R>>,
    ) -> Children<'d, R> {
        Children {
            document: source.as_mut(),
            parent_line: self.line_number(),
            parent_level: self.level(),
        }
    }
}

/// The iterator that [`Node::children`] returns.
#[derive(Debug)]
#[must_use = "iterators are lazy and read nothing unless consumed"]
pub struct Children<'d, R> {
    document: &'d mut TerraceDocument<R>,
    parent_line: usize,
    parent_level: usize,
}

impl<R: Reader> Iterator for Children<'_, R> {
    type Item = io::Result<Node>;

    fn next(&mut self) -> Option<Self::Item> {
        if !self.document.position.is_inside(self.parent_line) {
            return None;
        }
        self.document.advance(Some(self.parent_level)).transpose()
    }
}

impl<R: Reader> FusedIterator for Children<'_, R> {}

impl<R> AsMut<TerraceDocument<R>> for Children<'_, R> {
    fn as_mut(&mut self) -> &mut TerraceDocument<R> {
        self.document
    }
}
