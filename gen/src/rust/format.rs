//! Tokens as text.

use proc_macro2::TokenStream;

/// Parts the lines of a doc comment, which is one attribute since syn is slow to parse many.
/// Users' text has none left in it.
pub(super) const DOC_BREAK: char = '\t';

pub(super) fn format(tokens: TokenStream) -> String {
    let file = syn::parse2(tokens).expect("a checked map gives valid Rust");
    let code = prettyplease::unparse(&file);
    let mut text = String::with_capacity(code.len() * 9 / 8);
    let mut previous = "";
    for whole in code.lines() {
        let line = whole.trim_start();
        if is_between_items(previous, line) {
            text.push('\n');
        }
        let mut parts = whole.split(DOC_BREAK);
        text.extend([parts.next().unwrap_or_default(), "\n"]);
        for part in parts {
            let indent_and_marks = &whole[..whole.len() - line.len() + "///".len()];
            text.extend([indent_and_marks, part, "\n"]);
        }
        previous = line;
    }
    text
}

/// Whether a blank line belongs between these two. prettyplease puts none.
fn is_between_items(above: &str, below: &str) -> bool {
    let is_import = below.starts_with("use ");
    let starts_item = is_import
        || ["///", "#[", "impl"]
            .iter()
            .any(|start| below.starts_with(start));
    let ends_item = match above.starts_with("//") {
        true => above.starts_with("//!"),
        false => above == "}" || above.ends_with(" {}") || above.ends_with(';') && !is_import,
    };
    starts_item && ends_item
}
