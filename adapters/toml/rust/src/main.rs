//! The driver of the `toml` crate.

use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};
use serde_json::json;
use toml::value::{Datetime, Table, Value};

fn main() -> ExitCode {
    Driver::new("toml 1.2.3")
        .without_key_argument()
        .serve(decode)
}

fn decode(request: &Request) -> Answer {
    let refuse = |error: &dyn ToString| Failure::Reject(error.to_string());
    let text = std::str::from_utf8(&request.input).map_err(|error| refuse(&error))?;
    let table: Table = text.parse().map_err(|error| refuse(&error))?;
    Ok(tag(Value::Table(table)).to_string().into_bytes())
}

fn tag(value: Value) -> serde_json::Value {
    let (kind, text) = match value {
        Value::Table(table) => {
            return table
                .into_iter()
                .map(|(key, member)| (key, tag(member)))
                .collect();
        }
        Value::Array(items) => return items.into_iter().map(tag).collect(),
        Value::String(text) => ("string", text),
        Value::Integer(number) => ("integer", number.to_string()),
        Value::Float(number) => ("float", format!("{number:?}")),
        Value::Boolean(flag) => ("bool", flag.to_string()),
        Value::Datetime(datetime) => describe(datetime),
    };
    json!({ "type": kind, "value": text })
}

fn describe(mut datetime: Datetime) -> (&'static str, String) {
    // The crate remembers that seconds were left out, and RFC 3339 needs them.
    if let Some(time) = &mut datetime.time {
        time.second.get_or_insert(0);
    }
    let kind = match (datetime.date, datetime.time, datetime.offset) {
        (_, _, Some(_)) => "datetime",
        (Some(_), Some(_), None) => "datetime-local",
        (Some(_), None, None) => "date-local",
        (None, _, None) => "time-local",
    };
    (kind, datetime.to_string())
}
