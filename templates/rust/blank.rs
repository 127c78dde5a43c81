use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};

fn main() -> ExitCode {
    Driver::new("my-library").serve(handle)
}

fn handle(request: &Request) -> Answer {
    let _input: &[u8] = &request.input;
    // Call your own library here, and return what it gives as Ok(bytes).
    // If it refuses the input, return Err(Failure::Reject(message)).
    let message = "the call is still to be written in src/main.rs";
    Err(Failure::Error(message.into()))
}
