//! The driver of the `pulldown-cmark` crate.

use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};
use pulldown_cmark::{html, Parser};

fn main() -> ExitCode {
    Driver::new("pulldown-cmark 0.13.6")
        .without_key_argument()
        .serve(render)
}

fn render(request: &Request) -> Answer {
    let markdown =
        std::str::from_utf8(&request.input).map_err(|error| Failure::Reject(error.to_string()))?;
    let mut out = String::new();
    html::push_html(&mut out, Parser::new(markdown));
    Ok(out.into_bytes())
}
