//! Answers the Terrace test keys with the Rust library.

mod lines;
mod nodes;
mod sections;

use std::io::BufReader;
use std::process::ExitCode;
use std::thread;

use conform::{Answer, Driver, Failure, Request};
use terrace::{StreamReader, StringReader, TerraceDocument};

type Document<'t> = TerraceDocument<StringReader<'t>>;

/// Two keys recurse once per level, which a main thread's stack (1 MiB on Windows) cannot hold.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let serve = || Driver::new(concat!("terrace-rust ", env!("CARGO_PKG_VERSION"))).serve(handle);
    let server = thread::Builder::new().stack_size(STACK_SIZE).spawn(serve);
    let server = server.expect("a thread should start");
    server.join().expect("the loop should catch panics")
}

fn handle(request: &Request) -> Answer {
    let text = String::from_utf8_lossy(&request.input);
    let reader = || StringReader::new(&text);
    let byte_by_byte = || StreamReader::new(BufReader::with_capacity(1, &request.input[..]));
    let spaces = || Document::with_reader(reader());
    let tabs = || Document::new(reader(), '\t');

    let mut answer = Vec::new();
    let out = &mut answer;
    match request.key.as_str() {
        "linedata:basic" => lines::each(out, reader(), ' ', lines::offsets),
        "linedata:tabs" => lines::each(out, reader(), '\t', lines::offsets),
        "linedata:head-tail" => lines::each(out, reader(), ' ', lines::head_and_tail),
        "reader:chunks" => lines::each(out, byte_by_byte(), ' ', lines::offsets),
        "new-api:basic"
        | "new-api:empty-lines"
        | "new-api:content-method"
        | "new-api:string-views" => nodes::each_filled(out, spaces(), nodes::content),
        "document:tabs" => nodes::each_filled(out, tabs(), nodes::content),
        "new-api:inconsistent-indentation" => nodes::each_filled(out, spaces(), nodes::level),
        "new-api:node-methods" => nodes::each_filled(out, spaces(), nodes::methods),
        "new-api:readers" => nodes::each_filled(out, spaces(), nodes::pair),
        "new-api:hierarchical" => nodes::hierarchy(out, spaces()),
        "document:tree" => nodes::tree(out, spaces(), 0),
        "document:blocks" => nodes::blocks(out, spaces()),
        "document:first-child" => nodes::first_children(out, spaces()),
        "new-api:functional" => sections::summary(out, spaces),
        "new-api:legacy-compat" => sections::config_items(out, spaces()),
        key => return Err(Failure::Error(format!("unknown key {key:?}"))),
    }?;
    Ok(answer)
}
