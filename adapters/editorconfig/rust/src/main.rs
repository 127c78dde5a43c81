//! Drives ec4rs: `[-f config name] [-b version] path...`

use std::io::Write;
use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};
use ec4rs::property::STANDARD_KEYS;

const USAGE: &str = "usage: [-f config name] [-b version] path...";

#[derive(Default)]
struct Options<'a> {
    config_name: Option<&'a str>,
    /// The version asked for is below 0.9.0.
    legacy: bool,
}

fn main() -> ExitCode {
    let name = format!("ec4rs {}", library_version().unwrap_or("(unknown version)"));
    Driver::new(&name).without_key_argument().serve(answer)
}

fn answer(request: &Request) -> Answer {
    let (options, paths) = read_args(&request.args).ok_or_else(|| Failure::Error(USAGE.into()))?;
    let mut out = Vec::new();
    for path in paths {
        if paths.len() > 1 {
            writeln!(out, "[{path}]")?;
        }
        write_pairs(&mut out, path, &options)?;
    }
    Ok(out)
}

fn read_args(mut args: &[String]) -> Option<(Options<'_>, &[String])> {
    let mut options = Options::default();
    while args.first()?.starts_with('-') {
        let value = args.get(1)?;
        match args[0].as_str() {
            "-f" => options.config_name = Some(value),
            "-b" => {
                let version: Result<Vec<u32>, _> = value.split('.').map(str::parse).collect();
                options.legacy = version.ok()? < vec![0, 9, 0];
            }
            _ => return None,
        }
        args = &args[2..];
    }
    Some((options, args))
}

/// The crate returns raw values and leaves fallbacks and letter case to two calls of its own,
/// which its test program, ec4rs-parse, makes too.
fn write_pairs(out: &mut Vec<u8>, path: &str, options: &Options) -> Result<(), Failure> {
    let mut pairs = ec4rs::properties_from_config_of(path, options.config_name)
        .map_err(|error| Failure::Reject(error.to_string()))?;
    if options.legacy {
        pairs.use_fallbacks_legacy();
    } else {
        pairs.use_fallbacks();
    }
    for (key, value) in pairs.iter() {
        let lowered = STANDARD_KEYS.contains(&key).then(|| value.to_lowercase());
        writeln!(out, "{key}={}", lowered.as_ref().unwrap_or(value))?;
    }
    Ok(())
}

/// The crate's `version` module names the specification, so its own version comes from the lock file.
fn library_version() -> Option<&'static str> {
    let (_, entry) = include_str!("../Cargo.lock").split_once("name = \"ec4rs\"")?;
    entry.split('"').nth(1)
}
