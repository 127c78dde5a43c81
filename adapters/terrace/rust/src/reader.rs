use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::str::SplitTerminator;

/// A source of lines. A closure with the signature of [`next_line`](Self::next_line) is one.
pub trait Reader {
    /// Returns the next line without its line feed, or `None` at the end.
    ///
    /// # Errors
    ///
    /// Passes on the error of whatever it reads from.
    fn next_line(&mut self) -> io::Result<Option<String>>;
}

impl<F: FnMut() -> io::Result<Option<String>>> Reader for F {
    fn next_line(&mut self) -> io::Result<Option<String>> {
        self()
    }
}

/// Reads text in memory, and never fails. Unlike [`str::lines`], it keeps carriage returns.
#[derive(Clone, Debug)]
pub struct StringReader<'t>(SplitTerminator<'t, char>);

impl<'t> StringReader<'t> {
    /// Starts at the first line of `text`.
    pub fn new(text: &'t str) -> Self {
        Self(text.split_terminator('\n'))
    }
}

impl Reader for StringReader<'_> {
    fn next_line(&mut self) -> io::Result<Option<String>> {
        Ok(self.0.next().map(str::to_owned))
    }
}

/// Reads a file or any other stream, a line at a time. Bytes that are not UTF-8 become U+FFFD.
#[derive(Debug)]
pub struct StreamReader<S>(io::Split<S>);

impl<S: BufRead> StreamReader<S> {
    /// Reads from `stream`, such as `io::stdin().lock()` or a [`BufReader`].
    pub fn new(stream: S) -> Self {
        Self(stream.split(b'\n'))
    }
}

impl StreamReader<BufReader<File>> {
    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// Fails as [`File::open`] does.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Ok(Self::new(BufReader::new(File::open(path)?)))
    }
}

impl<S: BufRead> Reader for StreamReader<S> {
    fn next_line(&mut self) -> io::Result<Option<String>> {
        Ok(self.0.next().transpose()?.map(decode))
    }
}

pub(crate) fn decode(line: Vec<u8>) -> String {
    String::from_utf8(line).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
}
