use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};

fn main() -> ExitCode {
    Driver::new("shout 0.1.0").serve(handle)
}

// Call your own library here, with an arm for each key that your suites use.
fn handle(request: &Request) -> Answer {
    match request.key.as_str() {
        "shout" if request.input.is_empty() => Err(Failure::Reject("empty input".into())),
        "shout" => Ok(request.input.to_ascii_uppercase()),
        key => Err(Failure::Error(format!("unknown key {key:?}"))),
    }
}
