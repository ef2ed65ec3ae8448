//! A result on its way to the page, with each model as one string, and a table's rows as another.
//!
//! Every string that crosses between wasm and JavaScript is decoded by itself. For a thousand atoms that would take
//! half as long as solving.

use std::fmt::Write;

use halftruth_logic::{InvalidRational, Rational};
use halftruth_report::{Model, QueryResult};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// No name has one, not even that of an atom with a quoted argument.
const SEPARATOR: char = '\0';

pub fn serialize<S: Serializer>(result: &QueryResult, serializer: S) -> Result<S::Ok, S::Error> {
    let written = |model: Model| {
        model.iter().fold(String::new(), |mut text, (name, value)| {
            _ = write!(text, "{name}{SEPARATOR}{value}{SEPARATOR}");
            text
        })
    };
    let mut rest = result.clone();
    let models = models(&mut rest).map(|model| model.take().map(written));
    let rows = rest.rows.take().map(|rows| written_rows(&rows));
    (rest, models, rows).serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Box<QueryResult>, D::Error> {
    let (mut result, written, rows): (Box<QueryResult>, [Option<String>; 3], Option<String>) =
        Deserialize::deserialize(deserializer)?;
    let read_rows =
        |text: String| text.lines().map(|row| row.split_terminator(SEPARATOR).map(str::parse).collect()).collect();
    result.rows = rows.map(read_rows).transpose().map_err(|error: InvalidRational| D::Error::custom(error))?;
    for (model, text) in models(&mut result).into_iter().zip(written) {
        let Some(text) = text else { continue };
        let (model, mut words) = (model.insert(Model::new()), text.split(SEPARATOR));
        while let (Some(name), Some(value)) = (words.next(), words.next()) {
            model.insert(name.into(), value.parse().map_err(D::Error::custom)?);
        }
    }
    Ok(result)
}

fn written_rows(rows: &[Vec<Rational>]) -> String {
    let mut text = String::new();
    for row in rows {
        row.iter().for_each(|value| _ = write!(text, "{value}{SEPARATOR}"));
        text.push('\n');
    }
    text
}

fn models(result: &mut QueryResult) -> [&mut Option<Model>; 3] {
    [&mut result.model, &mut result.lower_model, &mut result.upper_model]
}
