//! Reads Terrace documents: lines, nested by indentation, each with a first word (its head) and a
//! rest (its tail).
//!
//! [`parse_line`] measures one line. A [`TerraceDocument`] takes lines from a [`Reader`] and gives
//! them out as [`Node`]s or through a [`Cursor`]. The `async` feature adds the `asynchronous` module.

#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "async")]
pub mod asynchronous;
mod cursor;
mod document;
mod line;
mod node;
mod position;
mod reader;
pub mod readers;

pub use cursor::Cursor;
pub use document::{Children, TerraceDocument};
pub use line::{create_line_data, parse_line, LineData};
pub use node::Node;
pub use reader::{Reader, StreamReader, StringReader};

/// The name of [`Node`] in Terrace's published API.
pub type TerraceNode = Node;

/// The core, under its path in Terrace's published API.
pub mod parser {
    pub use crate::line::{create_line_data, parse_line, LineData};
}
