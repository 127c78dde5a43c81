//! The driver of the `saphyr` crate. It gives values only, since its events lack the names of anchors.

use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};
use saphyr::{LoadableYamlNode, Scalar, Yaml};
use serde_json::{Number, Value};

fn main() -> ExitCode {
    Driver::new("saphyr 0.4.1")
        .without_key_argument()
        .serve(load)
}

fn load(request: &Request) -> Answer {
    let refuse = |error: &dyn ToString| Failure::Reject(error.to_string());
    let text = std::str::from_utf8(&request.input).map_err(|error| refuse(&error))?;
    let mut out = Vec::new();
    for document in Yaml::load_from_str(text).map_err(|error| refuse(&error))? {
        serde_json::to_writer(&mut out, &to_json(&document)?)?;
        out.push(b'\n');
    }
    Ok(out)
}

fn to_json(node: &Yaml) -> Result<Value, Failure> {
    let unfit = || Failure::Error(format!("JSON cannot hold {node:?}"));
    match node {
        Yaml::Value(Scalar::Null) => Ok(Value::Null),
        Yaml::Value(Scalar::Boolean(flag)) => Ok(Value::from(*flag)),
        Yaml::Value(Scalar::Integer(number)) => Ok(Value::from(*number)),
        Yaml::Value(Scalar::FloatingPoint(number)) => Number::from_f64(number.0)
            .map(Value::Number)
            .ok_or_else(unfit),
        Yaml::Value(Scalar::String(text)) => Ok(Value::from(text.as_ref())),
        Yaml::Sequence(items) => items.iter().map(to_json).collect(),
        Yaml::Mapping(members) => members
            .iter()
            .map(|(key, member)| Ok((to_key(key)?, to_json(member)?)))
            .collect(),
        // The suite's JSON has the value without its tag.
        Yaml::Tagged(_, inner) => to_json(inner),
        // This is how the library refuses a scalar that does not fit its tag.
        Yaml::BadValue => Err(Failure::Reject("the library gave a BadValue".into())),
        Yaml::Representation(..) | Yaml::Alias(_) => Err(unfit()),
    }
}

fn to_key(node: &Yaml) -> Result<String, Failure> {
    Ok(match to_json(node)? {
        Value::String(text) => text,
        other => other.to_string(),
    })
}
