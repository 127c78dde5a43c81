use std::cell::Cell;
use std::io::{self, BufReader, ErrorKind, Read};
use std::{env, fs, process};

use terrace::{Reader, StreamReader, TerraceDocument};

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::BrokenPipe.into())
    }
}

fn breaking_after(text: &str) -> TerraceDocument<impl Reader + '_> {
    let stream = BufReader::new(text.as_bytes().chain(Broken));
    TerraceDocument::with_reader(StreamReader::new(stream))
}

#[test]
fn a_read_error_is_yielded_once_and_ends_the_document() {
    let mut document = breaking_after("a\n b\n cut sh");
    let a = document.next().unwrap().unwrap();
    let children = a.children(&mut document).take(5);
    let seen = children.map(|child| child.map(|child| child.line_number()).map_err(|e| e.kind()));
    assert_eq!(Vec::from_iter(seen), [Ok(2), Err(ErrorKind::BrokenPipe)]);
    assert!(document.next().is_none());
}

#[test]
fn the_cursor_passes_a_read_error_on() {
    let error = breaking_after("").cursor().next(None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BrokenPipe);
}

#[test]
fn bad_bytes_are_replaced() -> io::Result<()> {
    let mut reader = StreamReader::new(&b"a\xff\r\n\xe2\nb"[..]);
    for line in [Some("a\u{fffd}\r"), Some("\u{fffd}"), Some("b"), None] {
        assert_eq!(reader.next_line()?.as_deref(), line);
    }
    Ok(())
}

#[test]
fn a_file_is_opened_by_path() -> io::Result<()> {
    let path = env::temp_dir().join(format!("terrace-{}.tce", process::id()));
    fs::write(&path, "a\n b\n")?;
    let nodes = TerraceDocument::with_reader(StreamReader::open(&path)?).count();
    fs::remove_file(&path)?;
    assert_eq!(nodes, 2);
    let error = StreamReader::open(&path).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    Ok(())
}

#[test]
fn a_closure_is_read_only_when_asked_and_never_after_its_end() {
    let reads = Cell::new(0);
    let mut document = TerraceDocument::with_reader(|| {
        reads.set(reads.get() + 1);
        Ok((reads.get() == 1).then(|| "a".to_owned()))
    });
    assert!(document.next().is_some());
    assert_eq!(reads.get(), 1);
    assert!(document.next().is_none() && document.next().is_none());
    assert_eq!(reads.get(), 2);
}
