//! Reading without blocking, on any runtime.
//!
//! Implement [`AsyncSource`] for the runtime's file or socket, give that to an
//! [`AsyncStreamReader`], and give the reader to an [`AsyncTerraceDocument`].

use std::future::Future;
use std::io::{self, BufRead};
use std::mem;
use std::ops::Range;

use crate::position::Position;
use crate::reader::decode;
use crate::Node;

/// The async form of [`TerraceDocument`](crate::TerraceDocument).
///
/// A read error is returned once, and ends the document. Dropping an unfinished `next` or
/// `next_child` loses no line, provided that the same is true of the reader.
#[derive(Debug)]
pub struct AsyncTerraceDocument<R> {
    reader: R,
    position: Position,
}

impl<R: AsyncReader> AsyncTerraceDocument<R> {
    /// Reads a document that is indented by the given character.
    pub fn new(reader: R, indent: char) -> Self {
        let position = Position::new(indent);
        Self { reader, position }
    }

    /// Reads a document that is indented by spaces.
    pub fn with_reader(reader: R) -> Self {
        Self::new(reader, ' ')
    }

    /// Returns the next node, whatever its level, or `None` at the end.
    pub async fn next(&mut self) -> Option<io::Result<Node>> {
        self.advance(None).await.transpose()
    }

    /// Returns the next node if it is in the scope of `parent`, as [`Node::children`] would.
    pub async fn next_child(&mut self, parent: &Node) -> Option<io::Result<Node>> {
        if !self.position.is_inside(parent.line_number()) {
            return None;
        }
        self.advance(Some(parent.level())).await.transpose()
    }

    /// Returns all the remaining nodes.
    ///
    /// # Errors
    ///
    /// Passes on the reader's error, as `filter`, `find` and `map` do.
    pub async fn collect(&mut self) -> io::Result<Vec<Node>> {
        self.map(|node| node).await
    }

    /// Returns those of the remaining nodes that pass `test`.
    pub async fn filter(&mut self, mut test: impl FnMut(&Node) -> bool) -> io::Result<Vec<Node>> {
        let mut nodes = Vec::new();
        while let Some(node) = self.find(&mut test).await? {
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// Reads up to the first node that passes `test`, and no further.
    pub async fn find(&mut self, mut test: impl FnMut(&Node) -> bool) -> io::Result<Option<Node>> {
        while let Some(node) = self.advance(None).await? {
            if test(&node) {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// Returns what `convert` makes of each remaining node.
    pub async fn map<T>(&mut self, mut convert: impl FnMut(Node) -> T) -> io::Result<Vec<T>> {
        let mut values = Vec::new();
        while let Some(node) = self.advance(None).await? {
            values.push(convert(node));
        }
        Ok(values)
    }

    async fn advance(&mut self, level_scope: Option<usize>) -> io::Result<Option<Node>> {
        if self.position.needs_line() {
            self.position.receive(self.reader.next_line().await)?;
        }
        Ok(self.position.take(level_scope))
    }
}

/// The async form of [`Reader`](crate::Reader).
pub trait AsyncReader {
    /// Returns the next line without its line feed, or `None` at the end.
    fn next_line(&mut self) -> impl Future<Output = io::Result<Option<String>>>;
}

/// A stream of bytes. It is a trait of this crate's own because the standard library has none.
pub trait AsyncSource {
    /// Puts bytes at the start of `buffer` and returns how many, which is 0 only at the end.
    fn read(&mut self, buffer: &mut [u8]) -> impl Future<Output = io::Result<usize>>;
}

/// The async form of [`StreamReader`](crate::StreamReader).
#[derive(Debug)]
pub struct AsyncStreamReader<S> {
    source: S,
    chunk: Box<[u8]>,
    unread: Range<usize>,
    /// The line so far. It is kept here so that it survives a dropped future.
    line: Vec<u8>,
}

impl<S: AsyncSource> AsyncStreamReader<S> {
    /// Reads from `source`, through a buffer of its own.
    pub fn new(source: S) -> Self {
        Self {
            source,
            chunk: vec![0; 8 * 1024].into(),
            unread: 0..0,
            line: Vec::new(),
        }
    }
}

impl<S: AsyncSource> AsyncReader for AsyncStreamReader<S> {
    async fn next_line(&mut self) -> io::Result<Option<String>> {
        loop {
            let mut unread = &self.chunk[self.unread.clone()];
            self.unread.start += unread.read_until(b'\n', &mut self.line)?;
            if self.line.ends_with(b"\n") {
                self.line.pop();
                break;
            }
            match self.source.read(&mut self.chunk).await {
                Ok(0) if self.line.is_empty() => return Ok(None),
                Ok(0) => break,
                Ok(count) => self.unread = 0..count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(Some(decode(mem::take(&mut self.line))))
    }
}
