//! The driver of the `jsonschema` crate.

use std::error::Error;
use std::process::ExitCode;

use conform::{Answer, Driver, Failure, Request};
use jsonschema::{Draft, Retrieve, Uri, Validator};
use serde_json::Value;

/// The only source of the schemas that a `$ref` names, besides the meta-schemas.
struct Remotes(Value);

impl Retrieve for Remotes {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Value, Box<dyn Error + Send + Sync>> {
        let remote = self.0.get(uri.as_str()).ok_or("no such remote")?;
        Ok(remote.clone())
    }
}

fn main() -> ExitCode {
    Driver::new("jsonschema 0.63.2")
        .without_key_argument()
        .serve(validate)
}

fn validate(request: &Request) -> Answer {
    let input: Value = serde_json::from_slice(&request.input)
        .map_err(|error| Failure::Error(error.to_string()))?;
    let validator = compile(&input).map_err(|error| Failure::Reject(error.to_string()))?;
    Ok(validator.is_valid(&input["data"]).to_string().into_bytes())
}

fn compile(input: &Value) -> Result<Validator, Box<dyn Error>> {
    let draft = draft_of(&input["dialect"])?;
    let mut options = jsonschema::options().with_retriever(Remotes(input["remotes"].clone()));
    // A draft that is set here would overrule the schema's own.
    if input["schema"].get("$schema").is_none() {
        options = options.with_draft(draft);
    }
    if input["assertFormats"] == true {
        options = options.should_validate_formats(true);
    }
    Ok(options.build(&input["schema"])?)
}

fn draft_of(dialect: &Value) -> Result<Draft, String> {
    match dialect.as_str() {
        Some("http://json-schema.org/draft-04/schema#") => Ok(Draft::Draft4),
        Some("http://json-schema.org/draft-06/schema#") => Ok(Draft::Draft6),
        Some("http://json-schema.org/draft-07/schema#") => Ok(Draft::Draft7),
        Some("https://json-schema.org/draft/2019-09/schema") => Ok(Draft::Draft201909),
        Some("https://json-schema.org/draft/2020-12/schema") => Ok(Draft::Draft202012),
        _ if dialect.is_null() => Ok(Draft::Draft202012),
        _ => Err(format!("unknown dialect {dialect}")),
    }
}
