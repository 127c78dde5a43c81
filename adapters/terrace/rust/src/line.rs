/// The measurements of the line parsed last. The default is for a document indented by spaces.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct LineData {
    /// The document's indent character.
    pub indent: char,
    /// How many indent characters the line starts with.
    pub level: usize,
    /// The byte offset of the head.
    pub offset_head: usize,
    /// The byte offset of the space after the head, or else the line's length.
    pub offset_tail: usize,
}

impl Default for LineData {
    fn default() -> Self {
        create_line_data(' ')
    }
}

/// Makes the [`LineData`] for a document indented by the given character.
///
/// An indent that is not one character does not compile:
///
/// ```compile_fail,E0308
/// terrace::create_line_data("  ");
/// ```
pub const fn create_line_data(indent: char) -> LineData {
    LineData {
        indent,
        level: 0,
        offset_head: 0,
        offset_tail: 0,
    }
}

/// Measures a line, given without its line feed, into `data`. Does not allocate.
///
/// Use the same `data` for a whole document, because a line of length zero keeps the level of the
/// line before it.
///
/// ```
/// let mut data = terrace::create_line_data(' ');
/// terrace::parse_line("  port 8080", &mut data);
/// assert_eq!((data.level, data.offset_head, data.offset_tail), (2, 2, 6));
/// ```
#[inline]
pub fn parse_line(line: &str, data: &mut LineData) {
    if line.is_empty() {
        (data.offset_head, data.offset_tail) = (0, 0);
        return;
    }
    (data.level, data.offset_head) = measure_indent(line, data.indent);
    let content = &line.as_bytes()[data.offset_head..];
    data.offset_tail = data.offset_head + count_while(content, |byte| byte != b' ');
}

/// Returns the indentation's size in characters and in bytes.
#[inline]
fn measure_indent(line: &str, indent: char) -> (usize, usize) {
    if indent.is_ascii() {
        let level = count_while(line.as_bytes(), |byte| byte == indent as u8);
        (level, level)
    } else {
        let level = line.chars().take_while(|&next| next == indent).count();
        (level, level * indent.len_utf8())
    }
}

/// Counts the leading bytes that pass `test`.
#[inline]
fn count_while(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    const BLOCK: usize = 16;
    // With no early exit, the test of a whole block compiles to vector instructions.
    let passes = |block: &&[u8]| block.iter().fold(true, |all, &byte| all & test(byte));
    let skipped = bytes.chunks_exact(BLOCK).take_while(passes).count() * BLOCK;
    let rest = bytes[skipped..].iter().take_while(|&&byte| test(byte));
    skipped + rest.count()
}
