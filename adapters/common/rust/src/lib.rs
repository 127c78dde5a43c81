//! Speaks both terrace-conform protocols, so that a driver is only a function from a request to an
//! answer. Use it as a path dependency, or copy this file and declare `mod conform;`.

// As a module, the parts that one driver has no use for would be reported.
#![allow(dead_code)]

use std::io::{self, BufRead, BufReader, Read, Write};
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

const BUFFER_SIZE: usize = 1 << 16;

/// One case.
#[derive(Debug, Default)]
pub struct Request {
    pub key: String,
    pub input: Vec<u8>,
    /// Where the case's files are; empty without any, and under oneshot.
    pub folder: String,
    pub args: Vec<String>,
}

/// Why there is no answer. `?` gives [`Failure::Error`].
#[derive(Debug)]
pub enum Failure {
    /// The library refused the input, with this message.
    Reject(String),
    /// The driver could not try.
    Error(String),
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.to_string())
    }
}

/// What a handler returns.
pub type Answer = Result<Vec<u8>, Failure>;

/// The program under test.
#[derive(Debug)]
pub struct Driver<'a> {
    name: &'a str,
    key_argument: bool,
}

impl<'a> Driver<'a> {
    /// Takes the name and version, on one line.
    pub fn new(name: &'a str) -> Self {
        Self {
            name,
            key_argument: true,
        }
    }

    /// For a config with `key-argument: false`.
    pub fn without_key_argument(mut self) -> Self {
        self.key_argument = false;
        self
    }

    /// Speaks persistent when the program has no argument, and oneshot otherwise.
    pub fn serve(self, mut handler: impl FnMut(&Request) -> Answer) -> ExitCode {
        let args = std::env::args_os().skip(1);
        let args: Vec<String> = args.map(|arg| arg.to_string_lossy().into()).collect();
        let outcome = if args.is_empty() {
            self.serve_persistent(handler).map_err(Failure::from)
        } else {
            let guarded = |request: &Request| {
                catch_panic(|| handler(request)).unwrap_or_else(|panic| Err(Failure::Error(panic)))
            };
            self.serve_oneshot(guarded, args)
        };
        let (code, message) = match outcome {
            Ok(()) => return ExitCode::SUCCESS,
            Err(Failure::Reject(message)) => (1, message),
            Err(Failure::Error(message)) => (2, message + "\n"),
        };
        eprint!("{message}");
        ExitCode::from(code)
    }

    fn serve_oneshot(
        &self,
        handler: impl FnOnce(&Request) -> Answer,
        args: Vec<String>,
    ) -> Result<(), Failure> {
        let mut request = Request {
            args,
            ..Request::default()
        };
        if self.key_argument {
            request.key = request.args.remove(0);
        }
        io::stdin().read_to_end(&mut request.input)?;
        io::stdout().write_all(&handler(&request)?)?;
        Ok(io::stdout().flush()?)
    }

    fn serve_persistent(&self, mut handler: impl FnMut(&Request) -> Answer) -> io::Result<()> {
        // If the harness offers a mark, each frame starts with it, so that a print is not taken for a frame.
        let mark = match std::env::var("TERRACE_CONFORM_MARK") {
            Ok(word) if !word.is_empty() => format!("\x1e{word}"),
            _ => String::new(),
        };
        let threw = if mark.is_empty() { "error" } else { "threw" };
        let out = format!("{mark}conform 1 {}\n", self.name).into_bytes();
        let mut pipes = BufReader::with_capacity(BUFFER_SIZE, FlushingStdin { out });
        let mut header = String::new();
        while pipes.read_line(&mut header)? > 0 {
            let (id, request) = read_request(&mut pipes, &header).map_err(|cause| {
                io::Error::other(format!("stdin has a bad request {header:?}: {cause}"))
            })?;
            let (status, bytes) = match catch_panic(|| handler(&request)) {
                Ok(Ok(answer)) => ("ok", answer),
                Ok(Err(Failure::Reject(message))) => ("reject", message.into_bytes()),
                Ok(Err(Failure::Error(message))) => ("error", message.into_bytes()),
                Err(panic) => (threw, panic.into_bytes()),
            };
            let stdin = pipes.get_mut();
            writeln!(stdin.out, "{mark}{id} {status} {}", bytes.len())?;
            stdin.out.extend(bytes);
            if stdin.out.len() >= BUFFER_SIZE {
                stdin.send()?;
            }
            header.clear();
        }
        Ok(())
    }
}

fn read_request<'h>(stdin: &mut impl Read, header: &'h str) -> io::Result<(&'h str, Request)> {
    let too_short = || io::Error::other("expected an id and at least three lengths");
    let mut words = header.split_ascii_whitespace();
    let id = words.next().ok_or_else(too_short)?;
    let mut fields = words.map(|length| read_field(stdin, length));
    let mut required = || fields.next().ok_or_else(too_short)?;
    let request = Request {
        key: text(required()?),
        input: required()?,
        folder: text(required()?),
        args: fields.map(|arg| arg.map(text)).collect::<Result<_, _>>()?,
    };
    Ok((id, request))
}

fn read_field(stdin: &mut impl Read, length: &str) -> io::Result<Vec<u8>> {
    let length: u32 = length.parse().map_err(io::Error::other)?;
    let mut field = vec![0; length as usize];
    stdin.read_exact(&mut field)?;
    Ok(field)
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into())
}

fn catch_panic(handler: impl FnOnce() -> Answer) -> Result<Answer, String> {
    panic::catch_unwind(AssertUnwindSafe(handler)).map_err(|cause| {
        let formatted = cause.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(cause.downcast_ref::<&str>().copied());
        let message = message.unwrap_or("no message");
        format!("panic: {message}")
    })
}

/// Sends the buffered responses before each read that may block.
struct FlushingStdin {
    out: Vec<u8>,
}

impl FlushingStdin {
    /// Whole frames go out under the lock, so that what the library prints comes only between them.
    fn send(&mut self) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(&std::mem::take(&mut self.out))?;
        stdout.flush()
    }
}

impl Drop for FlushingStdin {
    fn drop(&mut self) {
        let _ = self.send();
    }
}

impl Read for FlushingStdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.send()?;
        io::stdin().read(buffer)
    }
}
