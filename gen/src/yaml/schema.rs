//! The map format as a JSON Schema.

use serde_json::{Map, Value, json};

use super::{
    FORMAT,
    keys::{BLOCK, HEAD, Shape, Table},
};
use crate::output;

/// A number that YAML may take for text, such as `0b101` or `0x1_000`.
const NUMBER: &str = "(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*)";
const DECIMAL: &str = "[0-9_.]+([eE][-+]?[0-9]+)?";
const NAME: &str = "[A-Za-z][A-Za-z0-9_]*";

/// A JSON Schema for any file of a map, with which editors complete and check it.
///
/// Its first key names `command` as the way to generate it.
pub fn schema(command: &str) -> String {
    let mut definitions = Map::new();
    let (head, block) = (
        refer(&HEAD, &mut definitions),
        refer(&BLOCK, &mut definitions),
    );
    let mut schema = json!({
        "$comment": output::header(command),
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": format!("A file of a register map, format {FORMAT}"),
        "if": { "required": ["block"] },
        "then": block,
        "else": head,
        "definitions": definitions,
    });
    // Otherwise the order would hang on which features of serde_json other crates turn on.
    schema.sort_all_objects();
    format!("{schema:#}\n")
}

fn refer(table: &Table, definitions: &mut Map<String, Value>) -> Value {
    let mut properties = Map::new();
    for key in table.keys() {
        let mut property = describe(&key.shape, definitions);
        property["description"] = key.doc.into();
        properties.insert(key.name.into(), property);
    }
    let required: Vec<_> = table
        .keys()
        .filter(|key| key.required)
        .map(|key| key.name)
        .collect();
    let definition = json!({
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": false,
    });
    definitions.insert(table.noun.into(), definition);
    json!({ "allOf": [{ "$ref": format!("#/definitions/{}", table.noun) }] })
}

fn describe(shape: &Shape, definitions: &mut Map<String, Value>) -> Value {
    let text = |pattern: String| json!({ "type": "string", "pattern": format!("^({pattern})$") });
    let unsigned_or = |pattern: String| json!({ "type": ["integer", "string"], "minimum": 0, "pattern": format!("^({pattern})$") });
    let named = |value: &Value| json!({ "type": "object", "additionalProperties": value });
    match shape {
        Shape::Version => json!({ "const": FORMAT }),
        Shape::Text => json!({ "type": ["string", "number", "null"] }),
        Shape::Name => text(NAME.into()),
        Shape::PartNumber => text(format!("[A-Za-z][A-Za-z0-9_{}]*", Shape::PART_NUMBER_MARKS)),
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Unsigned => unsigned_or(NUMBER.into()),
        Shape::Signed => {
            json!({ "type": ["integer", "string"], "pattern": format!("^-?{NUMBER}$") })
        }
        Shape::Decimal => {
            json!({ "type": ["number", "string"], "pattern": format!("^-?{DECIMAL}( */ *{DECIMAL})?$") })
        }
        Shape::Bits => unsigned_or(r"[0-9]+( *(\.\.|:) *[0-9]+)?".into()),
        Shape::Runs => {
            let run = describe(&Shape::Bits, definitions);
            json!({ "anyOf": [run, { "type": "array", "items": run }] })
        }
        Shape::Codes => text(format!(r"-?{NUMBER} *\.\. *-?{NUMBER}")),
        Shape::Path(least, most) => {
            text(format!(r"{NAME}(\.{NAME}){{{},{}}}", least - 1, most - 1))
        }
        Shape::Names => json!({ "type": "array", "items": text(NAME.into()) }),
        Shape::ResetValue => unsigned_or(format!("{}|{NUMBER}", Shape::UNKNOWN)),
        Shape::Keyword(keywords) => json!({ "enum": keywords }),
        Shape::One(table) => refer(table, definitions),
        Shape::List(table) => json!({ "type": "array", "items": refer(table, definitions) }),
        Shape::Named(value) => named(&describe(value, definitions)),
        Shape::PerInstance(value) => {
            let value = describe(value, definitions);
            json!({ "anyOf": [value, named(&value)] })
        }
    }
}
