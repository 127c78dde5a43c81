//! Goes through a document in one of three ways, and prints its line count, a checksum and the peak
//! resident memory in kB.

use std::process::ExitCode;
use std::{env, fs, io};

use terrace::{create_line_data, parse_line, StreamReader, TerraceDocument};

fn main() -> ExitCode {
    let args: Vec<String> = env::args().skip(1).collect();
    let totals = match args.as_slice() {
        [mode, path] if mode == "split" => sum_lines(path, str::len),
        [mode, path] if mode == "core" => core(path),
        [mode, path] if mode == "stream" => stream(path),
        _ => Err(io::Error::other("usage: core-bench split|core|stream FILE")),
    };
    match totals {
        Ok((lines, checksum)) => {
            println!("{lines} {checksum} {}", peak_kilobytes().unwrap_or(0));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn core(path: &str) -> io::Result<(usize, usize)> {
    let mut data = create_line_data(' ');
    sum_lines(path, |line| {
        parse_line(line, &mut data);
        data.level + data.offset_head + data.offset_tail
    })
}

fn sum_lines(path: &str, mut measure: impl FnMut(&str) -> usize) -> io::Result<(usize, usize)> {
    let (mut lines, mut checksum) = (0, 0);
    for line in fs::read_to_string(path)?.split_terminator('\n') {
        lines += 1;
        checksum += measure(line);
    }
    Ok((lines, checksum))
}

fn stream(path: &str) -> io::Result<(usize, usize)> {
    let mut document = TerraceDocument::with_reader(StreamReader::open(path)?);
    document.try_fold((0, 0), |(lines, checksum), node| {
        let node = node?;
        Ok((lines + 1, checksum + node.level() + node.head().len()))
    })
}

fn peak_kilobytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, value) = status.split_once("VmHWM:")?;
    value.split_whitespace().next()?.parse().ok()
}
