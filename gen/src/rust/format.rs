//! Tokens as text.

use proc_macro2::TokenStream;

pub(super) fn format(tokens: TokenStream) -> String {
    let file = syn::parse2(tokens).expect("a checked map gives valid Rust");
    spaced(&prettyplease::unparse(&file))
}

/// The code with a blank line between items, where prettyplease puts none.
fn spaced(code: &str) -> String {
    let mut text = String::with_capacity(code.len() + code.len() / 32);
    let mut previous = "";
    for whole in code.lines() {
        let line = whole.trim_start();
        let starts_item = ["///", "#[", "impl", "use "]
            .iter()
            .any(|start| line.starts_with(start));
        let ends_item = previous == "}"
            || previous.ends_with(" {}") && !previous.starts_with('/')
            || previous.ends_with(';') && !previous.starts_with('/') && !line.starts_with("use ")
            || previous.starts_with("//!");
        if starts_item && ends_item {
            text.push('\n');
        }
        text.extend([whole, "\n"]);
        previous = line;
    }
    text
}
