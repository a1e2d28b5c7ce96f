//! The names that stand for numbers: the file's own enumerations and constants, and no-OS's.

use std::collections::HashMap;

use super::code::Code;
use crate::input::preprocessor::expression::evaluate;
use crate::input::preprocessor::tokens::{Kind, Token};
use crate::text::quote::printable;

/// The enumerations of no-OS's headers, each counting from 0.
#[rustfmt::skip]
const ENUMERATIONS: [&[&str]; 8] = [
    &["false", "true"],
    &["ID_AD9361", "ID_AD9364", "ID_AD9363A"],
    &["RF_GAIN_MGC", "RF_GAIN_FASTATTACK_AGC", "RF_GAIN_SLOWATTACK_AGC", "RF_GAIN_HYBRID_AGC"],
    &["MAX_GAIN", "SET_GAIN", "OPTIMIZED_GAIN", "NO_GAIN_CHANGE"],
    &["TXA", "TXB"],
    &["A_BALANCED", "B_BALANCED", "C_BALANCED", "A_N", "A_P", "B_N", "B_P", "C_N", "C_P",
      "TX_MON1", "TX_MON2", "TX_MON1_2"],
    &["CLKOUT_DISABLE", "BUFFERED_XTALN_DCXO", "ADC_CLK_DIV_2", "ADC_CLK_DIV_3", "ADC_CLK_DIV_4",
      "ADC_CLK_DIV_8", "ADC_CLK_DIV_16"],
    &["AGC_IN_FAST_ATTACK_MODE_LOCKS_THE_GAIN", "EN_AGC_PIN_IS_PULLED_HIGH", "ENTERS_RX_MODE",
      "GAIN_CHANGE_OCCURS", "SPI_WRITE_TO_REGISTER", "GAIN_CHANGE_OCCURS_OR_EN_AGC_PIN_PULLED_HIGH"],
];

#[rustfmt::skip]
const OTHERS: [(&str, i64); 17] = [
    ("MAX_SYNTH_FREF", 80_008_000), ("MIN_SYNTH_FREF", 9_999_000),
    ("RX_1", 1), ("RX_2", 2), ("TX_1", 1), ("TX_2", 2),
    ("DISABLE", 0), ("ENABLE", 1), ("OFF", 0), ("ON", 1), ("FALSE", 0), ("TRUE", 1),
    // Places in a list of clocks.
    ("BBPLL_FREQ", 0), ("ADC_FREQ", 1), ("DAC_FREQ", 1), ("RX_SAMPL_FREQ", 5), ("TX_SAMPL_FREQ", 5),
];

/// Longer ones are not followed, which keeps the search linear.
const MAX_DEFINITION: usize = 64;

/// `None` marks a name that is defined, but not as one known number.
pub struct Constants<'a>(HashMap<&'a str, Option<i64>>);

impl<'a> Constants<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let mut constants = Self(HashMap::new());
        for (at, token) in code.tokens.iter().enumerate() {
            match token.text {
                "enum" => constants.enumeration(code, at),
                "const" | "constexpr" => _ = constants.constant(&code.tokens[at..]),
                _ => {}
            }
        }
        constants
    }

    pub fn evaluate(&self, tokens: &[Token]) -> Result<i64, String> {
        evaluate(tokens, &|name| {
            let own = self.0.get(name).copied();
            own.unwrap_or_else(|| vendors(name)).ok_or_else(|| {
                format!(
                    "the value of `{}` is unknown: `#define` it, or put its header beside this file",
                    printable(name)
                )
            })
        })
    }

    fn define(&mut self, name: &'a str, value: Option<i64>) {
        // Two functions may each have their own.
        let known = self.0.entry(name).or_insert(value);
        *known = known.filter(|_| *known == value);
    }

    fn enumeration(&mut self, code: &Code<'a>, keyword: usize) {
        let Some(open) = (keyword + 1..keyword + 3).find(|&at| code.text(at) == "{") else {
            return;
        };
        let body = &code.tokens[open + 1..];
        let end = body
            .iter()
            .position(|it| matches!(it.text, "}" | "{" | ";"));
        let mut next = Some(0);
        for item in body[..end.unwrap_or(0)].split(|token| token.is(",")) {
            let value = match item {
                [] => continue,
                [_] => next,
                [_, _equals, expression @ ..] => self.evaluate(expression).ok(),
            };
            self.define(item[0].text, value);
            next = value.and_then(|value| value.checked_add(1));
        }
    }

    /// Reads `const uint32_t NAME = 5;`.
    fn constant(&mut self, tokens: &[Token<'a>]) -> Option<()> {
        let end = (tokens.iter().take(MAX_DEFINITION)).position(|token| token.is(";"))?;
        let equals = tokens[..end].iter().position(|it| it.kind != Kind::Name)?;
        let value = (tokens[equals].is("=")).then(|| self.evaluate(&tokens[equals + 1..end]))?;
        self.define(tokens[equals - 1].text, value.ok());
        Some(())
    }
}

fn vendors(name: &str) -> Option<i64> {
    let counted = ENUMERATIONS
        .iter()
        .flat_map(|names| names.iter().copied().zip(0..));
    let mut all = counted.chain(OTHERS);
    all.find_map(|(known, value)| (known == name).then_some(value))
}
