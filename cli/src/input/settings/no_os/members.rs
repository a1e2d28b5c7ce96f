//! The members of `AD9361_InitParam` through the versions of no-OS.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::code::Code;
use crate::input::preprocessor::tokens::{Kind, is_in_name};
use crate::input::settings::linux;
use crate::script::PARAMETERS;

pub const TYPE: &str = "AD9361_InitParam";
pub const LOCK_LEVEL: &str = "fagc_lock_level";
pub const FDD_TABLES: &str = "tdd_use_fdd_vco_tables_enable";
pub const CHIP_NUMBER: &str = "id_no";

/// Members that today's version lacks, each after the one that it followed.
pub const RETIRED: [(&str, &str); 3] = [
    ("dev_sel", CHIP_NUMBER),
    ("dc_offset_count_low_range", FDD_TABLES),
    ("fagc_lp_thresh_increment_steps", LOCK_LEVEL),
];

/// These end the structure. They wire the driver to its host, and set nothing in the chip.
const WIRING: [&str; 10] = [
    "gpio_resetb",
    "gpio_sync",
    "gpio_cal_sw1",
    "gpio_cal_sw2",
    "spi_param",
    "ad9361_rfpll_ext_recalc_rate",
    "ad9361_rfpll_ext_round_rate",
    "ad9361_rfpll_ext_set_rate",
    "rx_adc_init",
    "tx_dac_init",
];

/// Every version's members, in the order that all of them keep.
pub static ALL: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let with_follower = |name: &'static str| {
        let follower = RETIRED.iter().find(|(before, _)| *before == name);
        [name].into_iter().chain(follower.map(|it| it.1))
    };
    let settings = PARAMETERS.iter().flat_map(|it| with_follower(it.name));
    settings.chain(WIRING).collect()
});

/// Where a member stands in [`ALL`].
pub fn position(name: &str) -> Option<usize> {
    static POSITIONS: LazyLock<HashMap<&str, usize>> =
        LazyLock::new(|| ALL.iter().copied().zip(0..).collect());
    POSITIONS.get(name).copied()
}

pub fn is_wiring(name: &str) -> bool {
    WIRING.contains(&name)
}

/// The member that one of these comments begins with, or else the one whose device-tree property
/// they name. Remarks such as "only if `rssi_wait` is set" mention other members.
pub fn named_in(comments: &[&str]) -> Option<&'static str> {
    let parts = comments.iter().flat_map(|comment| comment.split("//"));
    let member = parts.filter_map(leading_word).find_map(position);
    member.map(|at| ALL[at]).or_else(|| {
        let is_gap = |c: char| !is_in_name(c) && c != ',' && c != '-';
        let words = comments.iter().flat_map(|comment| comment.split(is_gap));
        let mut properties = words.filter(|word| linux::is_vendors(word));
        properties.find_map(|word| Some(linux::parameter_of(word)?.name))
    })
}

/// The first word of a comment, after the type that some have there.
pub fn leading_word(comment: &str) -> Option<&str> {
    let mut words = comment.split(|c| !is_in_name(c));
    words.find(|word| !word.is_empty() && !word.ends_with("_t"))
}

/// The members as the program's own header declares them, if that is at hand.
pub fn declared<'a>(code: &Code<'a>) -> Option<Vec<&'a str>> {
    let ends_it =
        |at: &usize| code.text(*at) == "}" && code.text(at + 1) == TYPE && code.text(at + 2) == ";";
    let close = (0..code.tokens.len()).find(ends_it)?;
    let open = (0..close).rfind(|&at| code.text(at) == "{")?;
    let declarations = code.tokens[open + 1..close].split(|token| token.is(";"));
    let names = declarations.filter_map(|tokens| {
        // The name is the last before the `[` of an array, or the `)` of a function pointer.
        let head = tokens.iter().take_while(|it| !it.is("[") && !it.is(")"));
        head.filter(|it| it.kind == Kind::Name).last()
    });
    Some(names.map(|token| token.text).collect())
}
