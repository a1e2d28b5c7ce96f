use crate::support::ad9364;

#[track_caller]
fn reg(words: &str) -> String {
    let arguments: Vec<_> = ["reg"]
        .into_iter()
        .chain(words.split_whitespace())
        .collect();
    let run = ad9364(&arguments, "");
    assert_eq!(run.code, 0, "{run:?}");
    run.stdout
}

#[test]
fn explains_a_register() {
    let text = reg("0x0FA");
    for part in [
        "0x0FA gain.config1",
        "reset 0xE0",
        "must be 0x07",
        "[1:0]",
        "3 hybrid",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn addresses_and_names_find_the_same() {
    let expected = reg("0x0FA 0xE2");
    assert!(expected.contains("mode = 2 (slow_attack)"));
    for words in [
        "0FA E2",
        "fa e2",
        "gain.config1 0xE2",
        "GAIN_CONFIG1 E2",
        "gain config1 E2",
    ] {
        assert_eq!(reg(words), expected, "{words}");
    }
}

#[test]
fn explains_values() {
    for (words, part) in [
        ("0x0FA 0x02", "0x00 (must be 0x07)"),
        ("0x23B 0x8A", "current = 10 (1100 uA)"),
        ("0x004 0x05", "5 (not a listed code)"),
        ("0x00B 0xCE", "= -50"),
        ("tx_power.attenuation 0x101", "257 (64.25 dB)"),
        ("0x238", "comes from the vendor's driver"),
        ("0x0F6", "Erratum:"),
        ("0x231", "part of rx_synth.integer"),
    ] {
        let text = reg(words);
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn searches_names_and_descriptions() {
    for (words, part) in [
        ("charge pump", "0x046  bbpll.charge_pump"),
        ("attenuation", "0x073"),
        ("LVDS", "0x012"),
        ("adc", "0x104"),
        ("dac", "0x018"),
        ("", "0x3F6  bist.mask"),
    ] {
        assert!(reg(words).contains(part), "{words}");
    }
    assert!(!reg("lo").contains("attenuation_low"));
}

#[test]
fn says_what_it_cannot_find() {
    for (words, code, message) in [
        (&["0x3FF"][..], 1, "no register at 0x3FF"),
        (&["gain.confg1"], 1, "did you mean `gain.config1`?"),
        (&["0x400"], 2, "not a register address"),
        (&["0x0FA", "0x100"], 2, "not a register value"),
        (&["0x0FA", "zz"], 2, "not a register value"),
        (&["tx_power.attenuation", "200"], 2, "of 9 bits"),
        (&["pump", "0x12"], 2, "a value needs one register"),
    ] {
        let run = ad9364(&[&["reg"], words].concat(), "");
        assert!(run.code == code && run.stderr.contains(message), "{run:?}");
    }
}
