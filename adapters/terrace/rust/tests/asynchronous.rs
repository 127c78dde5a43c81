#![cfg(feature = "async")]

use std::future::{poll_fn, Future};
use std::io::{self, ErrorKind};
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::vec;

use terrace::asynchronous::{AsyncSource, AsyncStreamReader, AsyncTerraceDocument};
use terrace::Node;

enum Step {
    Bytes(&'static [u8]),
    Wait,
    Fail(ErrorKind),
}

use Step::{Bytes, Fail, Wait};

struct Script(vec::IntoIter<Step>);

impl AsyncSource for Script {
    fn read(&mut self, buffer: &mut [u8]) -> impl Future<Output = io::Result<usize>> {
        poll_fn(move |_| match self.0.next() {
            Some(Bytes(mut bytes)) => Poll::Ready(io::Read::read(&mut bytes, buffer)),
            Some(Wait) => Poll::Pending,
            Some(Fail(kind)) => Poll::Ready(Err(kind.into())),
            None => Poll::Ready(Ok(0)),
        })
    }
}

fn open(steps: Vec<Step>) -> AsyncTerraceDocument<AsyncStreamReader<Script>> {
    AsyncTerraceDocument::with_reader(AsyncStreamReader::new(Script(steps.into_iter())))
}

/// Needs `Send`, as runtimes with several threads do.
fn poll_once<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

fn finish<T>(future: impl Future<Output = T> + Send) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) = poll_once(&mut future) {
            return value;
        }
    }
}

fn node(future: impl Future<Output = Option<io::Result<Node>>> + Send) -> Node {
    finish(future).unwrap().unwrap()
}

#[test]
fn lines_and_characters_may_span_reads() {
    let mut document = open(vec![Bytes(b"a \xc3"), Wait, Bytes(b"\xa9\r\n\n\xffb")]);
    for line in ["a é\r", "", "\u{fffd}b"] {
        assert_eq!(node(document.next()).raw(0), line);
    }
    assert!(finish(document.next()).is_none());
}

#[test]
fn a_final_line_feed_starts_no_line() {
    let mut document = open(vec![Bytes(b"a"), Bytes(b"\n")]);
    assert!(node(document.next()).is("a"));
    assert!(finish(document.next()).is_none());
}

#[test]
fn children_end_with_their_scope() {
    let mut document = open(vec![Bytes(b"a\n b\nc\n d")]);
    let a = node(document.next());
    assert!(node(document.next_child(&a)).is("b"));
    assert!(finish(document.next_child(&a)).is_none());
    assert!(node(document.next()).is("c"));
    assert!(finish(document.next_child(&a)).is_none());
}

#[test]
fn a_dropped_future_loses_nothing() {
    let mut document = open(vec![Bytes(b"he"), Wait, Bytes(b"ad\n")]);
    assert!(poll_once(document.next()).is_pending());
    assert!(node(document.next()).is("head"));
}

#[test]
fn an_interruption_is_retried_and_an_error_ends_the_document() {
    let (retried, fatal) = (ErrorKind::Interrupted, ErrorKind::BrokenPipe);
    let mut document = open(vec![
        Fail(retried),
        Bytes(b"a\nb"),
        Fail(fatal),
        Bytes(b"\n"),
    ]);
    assert!(node(document.next()).is("a"));
    assert_eq!(finish(document.next()).unwrap().unwrap_err().kind(), fatal);
    assert!(finish(document.next()).is_none());
}

#[test]
fn queries_go_on_from_the_position() -> io::Result<()> {
    let sample = || open(vec![Bytes(b"a\n b"), Wait, Bytes(b"\n\nb\nc")]);
    let numbers = |nodes: Vec<Node>| Vec::from_iter(nodes.iter().map(Node::line_number));
    let is_b = |node: &Node| node.is("b");
    assert_eq!(numbers(finish(sample().filter(is_b))?), [2, 4]);
    assert_eq!(finish(sample().map(|node| node.level()))?, [0, 1, 1, 0, 0]);

    let mut document = sample();
    assert_eq!(finish(document.find(is_b))?.unwrap().line_number(), 2);
    assert_eq!(numbers(finish(document.collect())?), [3, 4, 5]);
    assert_eq!(finish(document.find(is_b))?, None);
    Ok(())
}

#[test]
fn queries_pass_a_read_error_on() {
    let broken = || open(vec![Bytes(b"a\n"), Fail(ErrorKind::BrokenPipe)]);
    assert!(finish(broken().collect()).is_err());
    assert!(finish(broken().filter(|_| true)).is_err());
    assert!(finish(broken().find(|_| false)).is_err());
    assert!(finish(broken().map(drop)).is_err());
}
