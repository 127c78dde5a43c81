//! The keys that go through the core.

use std::io::{Result, Write};

use terrace::{create_line_data, parse_line, LineData, Reader};

pub fn each(
    out: &mut Vec<u8>,
    mut reader: impl Reader,
    indent: char,
    print: fn(&mut Vec<u8>, &str, &LineData) -> Result<()>,
) -> Result<()> {
    let mut data = create_line_data(indent);
    while let Some(line) = reader.next_line()? {
        parse_line(&line, &mut data);
        print(out, &line, &data)?;
    }
    Ok(())
}

pub fn offsets(out: &mut Vec<u8>, line: &str, data: &LineData) -> Result<()> {
    let LineData { level, indent, .. } = data;
    let head = line[..data.offset_head].chars().count();
    let tail = line[..data.offset_tail].chars().count();
    writeln!(
        out,
        "| level {level} | indent {indent} | offsetHead {head} | offsetTail {tail} | line {line} |"
    )
}

pub fn head_and_tail(out: &mut Vec<u8>, line: &str, data: &LineData) -> Result<()> {
    let head = &line[data.offset_head..data.offset_tail];
    let tail = line.get(data.offset_tail + 1..).unwrap_or("");
    writeln!(out, "| head {head} | tail {tail} |")
}
