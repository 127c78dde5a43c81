use std::io;

use crate::{create_line_data, parse_line, LineData, Node};

/// How far a document has come. It does no reading, so blocking and async documents share it.
#[derive(Debug)]
pub(crate) struct Position {
    data: LineData,
    lines_read: usize,
    ended: bool,
    /// A line that was read but not given out.
    ahead: Option<Node>,
    /// Line number and level of the last line given out and of those whose scope it is in,
    /// outermost first.
    open: Vec<(usize, usize)>,
}

impl Position {
    pub(crate) fn new(indent: char) -> Self {
        Self {
            data: create_line_data(indent),
            lines_read: 0,
            ended: false,
            ahead: None,
            open: Vec::new(),
        }
    }

    pub(crate) fn needs_line(&self) -> bool {
        self.ahead.is_none() && !self.ended
    }

    /// Accepts what the reader returned. An error ends the document, so no loop can spin on it.
    pub(crate) fn receive(&mut self, read: io::Result<Option<String>>) -> io::Result<()> {
        self.ended = !matches!(read, Ok(Some(_)));
        if let Some(line) = read? {
            parse_line(&line, &mut self.data);
            self.lines_read += 1;
            self.ahead = Some(Node::new(line, self.data, self.lines_read));
        }
        Ok(())
    }

    /// Gives out the line ahead, unless it is no deeper than `level_scope`.
    pub(crate) fn take(&mut self, level_scope: Option<usize>) -> Option<Node> {
        let level = self.ahead.as_ref()?.level();
        if level_scope.is_some_and(|scope| level <= scope) {
            return None;
        }
        while self.open.last().is_some_and(|&(_, outer)| outer >= level) {
            self.open.pop();
        }
        self.open.push((self.lines_read, level));
        self.ahead.take()
    }

    /// Whether the last line given out is that line, or lies in its scope.
    pub(crate) fn is_inside(&self, line_number: usize) -> bool {
        let found = self.open.binary_search_by_key(&line_number, |open| open.0);
        found.is_ok()
    }
}
