//! What a code in a field or a word stands for.

use ad9364_pac::metadata::{EnumValueInfo, FieldInfo, Meaning, Ratio, Role, Scale};

/// A field's part of a register value: `2 (slow_attack)`, `10 (1100 uA)`, `0x0 (must be 0x7)`.
pub fn of_field(field: &FieldInfo, value: u8) -> String {
    let bits = field.extract(value);
    match field.role {
        Role::Fixed(required) if bits != required => {
            format!("{bits:#04X} (must be {required:#04X})")
        }
        Role::Fixed(_) | Role::Open => format!("{bits:#04X}"),
        _ => of_code(&field.meaning, field.code(value)),
    }
}

pub fn of_code(meaning: &Meaning, code: i128) -> String {
    let name = listed(meaning, code).map(|value| value.name.to_owned());
    let amount = amount(meaning, code).zip(meaning.scale);
    let amount = amount.map(|(amount, scale)| format!("{amount} {}", scale.unit));
    let notes = [name, amount, fault(meaning, code)];
    let notes: Vec<_> = notes.into_iter().flatten().collect();
    if notes.is_empty() {
        code.to_string()
    } else {
        format!("{code} ({})", notes.join(", "))
    }
}

pub fn listed(meaning: &Meaning, code: i128) -> Option<&'static EnumValueInfo> {
    meaning.enumeration?.value(code.try_into().ok()?)
}

/// Why the map does not allow a code.
pub fn fault(meaning: &Meaning, code: i128) -> Option<String> {
    if meaning.enumeration.is_some() && listed(meaning, code).is_none() {
        return Some("not a listed code".into());
    }
    let (min, max) = meaning.range?;
    (code < min || code > max).then(|| format!("outside {min} to {max}"))
}

/// How codes become amounts, and which are allowed: `100 + 100 x code uA`.
pub fn rule(meaning: &Meaning) -> Vec<String> {
    let formula = |scale: Scale| {
        let step = match real(scale.step) {
            1.0 => "code".to_owned(),
            step => format!("{} x code", decimal(step)),
        };
        match real(scale.offset) {
            0.0 => format!("{step}, in {}", scale.unit),
            offset => format!("{} + {step}, in {}", decimal(offset), scale.unit),
        }
    };
    let range = |(min, max)| format!("codes {min} to {max}");
    let parts = [
        meaning.signed.then(|| "signed".to_owned()),
        meaning.range.map(range),
        meaning.scale.map(formula),
    ];
    parts.into_iter().flatten().collect()
}

/// What a code is in its field's unit.
pub fn amount(meaning: &Meaning, code: i128) -> Option<f64> {
    let scale = meaning.scale?;
    Some(decimal(real(scale.offset) + real(scale.step) * code as f64))
}

fn real(ratio: Ratio) -> f64 {
    ratio.numerator as f64 / ratio.denominator as f64
}

/// Without the noise of binary fractions, and without a sign on zero.
fn decimal(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}
