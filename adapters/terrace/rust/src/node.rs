use crate::LineData;

/// One line. It owns its text, so it outlives its document and can go to another thread.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Node {
    line: String,
    data: LineData,
    line_number: usize,
}

impl Node {
    pub(crate) fn new(line: String, data: LineData, line_number: usize) -> Self {
        Self {
            line,
            data,
            line_number,
        }
    }

    /// How many indent characters the line starts with. A line of length zero has the level of the
    /// line before it.
    pub fn level(&self) -> usize {
        self.data.level
    }

    /// The line's position, counting every line from 1.
    pub fn line_number(&self) -> usize {
        self.line_number
    }

    /// The text between the indentation and the next space.
    pub fn head(&self) -> &str {
        &self.line[self.data.offset_head..self.data.offset_tail]
    }

    /// All that follows the one space after the head.
    pub fn tail(&self) -> &str {
        self.line.get(self.data.offset_tail + 1..).unwrap_or("")
    }

    /// The line without its indentation.
    pub fn content(&self) -> &str {
        &self.line[self.data.offset_head..]
    }

    /// Whether the node has the given head.
    pub fn is(&self, head: &str) -> bool {
        self.head() == head
    }

    /// Whether the line holds nothing but indentation.
    pub fn is_empty(&self) -> bool {
        self.content().is_empty()
    }

    /// The line without its first `count` characters (not bytes), or `""` if it has no more.
    pub fn raw(&self, count: usize) -> &str {
        let start = self.line.char_indices().nth(count);
        start.map_or("", |(offset, _)| &self.line[offset..])
    }
}
