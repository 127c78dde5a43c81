//! The readers, under their path in Terrace's published API.

use std::{io, vec};

pub use crate::reader::{Reader, StreamReader};

/// Reads lines that it owns, and never fails.
///
/// [`crate::StringReader`] borrows its text instead, and so takes only a `&str`.
#[derive(Clone, Debug)]
pub struct StringReader(vec::IntoIter<String>);

impl StringReader {
    /// Starts at the first line of a text, or of a vector of lines without their line feeds.
    pub fn new(source: impl IntoLines) -> Self {
        Self(source.into_lines().into_iter())
    }
}

impl Reader for StringReader {
    fn next_line(&mut self) -> io::Result<Option<String>> {
        Ok(self.0.next())
    }
}

/// What [`StringReader::new`] takes.
pub trait IntoLines {
    /// Returns the lines, without their line feeds.
    fn into_lines(self) -> Vec<String>;
}

impl<T: AsRef<str> + ?Sized> IntoLines for &T {
    fn into_lines(self) -> Vec<String> {
        let lines = self.as_ref().split_terminator('\n');
        lines.map(str::to_owned).collect()
    }
}

impl IntoLines for String {
    fn into_lines(self) -> Vec<String> {
        self.as_str().into_lines()
    }
}

impl<T: Into<String>> IntoLines for Vec<T> {
    fn into_lines(self) -> Vec<String> {
        self.into_iter().map(Into::into).collect()
    }
}
