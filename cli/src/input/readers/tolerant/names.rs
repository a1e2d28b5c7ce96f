//! What authors' names give away.

/// These hold a stem by chance.
const FALSE_FRIENDS: [&str; 4] = ["thread", "spread", "already", "entries"];

/// The words of `radio_putReg2`, in lower case: `radio`, `put` and `reg2`.
pub fn words(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), '_');
    for character in name.chars() {
        let starts =
            !previous.is_alphanumeric() || character.is_uppercase() && !previous.is_uppercase();
        if character.is_alphanumeric() {
            if starts {
                words.push(String::new());
            }
            words
                .last_mut()
                .into_iter()
                .for_each(|word| word.push(character.to_ascii_lowercase()));
        }
        previous = character;
    }
    words
}

/// Whether a word of the name starts with one of the stems, or the name holds a long one anywhere.
pub fn mentions(name: &str, stems: &[&str]) -> bool {
    let mut words = words(name);
    words.retain(|word| !FALSE_FRIENDS.iter().any(|it| word.contains(it)));
    let lower = words.join("_");
    stems.iter().any(|stem| match stem.len() {
        ..=3 => words.iter().any(|word| word.starts_with(stem)),
        _ => lower.contains(stem),
    })
}

pub fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name)
        .iter()
        .any(|word| wanted.contains(&word.as_str()))
}

/// A function of some driver of this chip that changes a setting, such as `ad9361_set_rx_lo_freq`.
pub fn asks_a_driver(name: &str) -> bool {
    let changes = ["set", "tune", "calib", "config", "load", "reset", "init"];
    is_chip(name) && mentions(name, &changes) && !mentions(name, &["gpio", "pin", "wait", "delay"])
        || name.starts_with("iio_") && name.contains("attr_write")
}

/// The chip's own name, and not that of the FPGA core that serves it.
pub fn is_chip(name: &str) -> bool {
    name.to_ascii_lowercase().contains("ad936") && !is_core(name)
}

/// Whether a file names the chip, or its family, anywhere.
pub fn is_in(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    ["ad936", "adrv936", "_936", "fmcomms", "pluto"]
        .iter()
        .any(|name| text.contains(name))
}

/// Whether a file names one of Analog Devices' parts, and none of this family.
pub fn only_others_are_in(text: &str) -> bool {
    let is_part = |word: &str| {
        let number = ["adrv", "adf", "ad", "hmc"]
            .iter()
            .find_map(|it| word.strip_prefix(it));
        number.is_some_and(|it| it.bytes().take_while(u8::is_ascii_digit).count() >= 4)
    };
    !is_in(text)
        && text
            .to_ascii_lowercase()
            .split(|c: char| !c.is_alphanumeric())
            .any(is_part)
}

/// A name with another part number in it, such as `ad9517_write`.
pub fn is_another_chip(name: &str) -> bool {
    let mut numbers = name.split(|c: char| !c.is_ascii_digit());
    is_core(name) || numbers.any(|it| it.len() > 2 && !it.starts_with("936"))
}

pub fn is_core(name: &str) -> bool {
    mentions(name, &["cf", "axi", "lpc", "dds"])
}

pub fn writes(name: &str) -> bool {
    mentions(name, &["write", "wr", "set", "put", "poke", "send"]) || changes_bits(name)
}

/// A function that may read a register to write part of it.
pub fn changes_bits(name: &str) -> bool {
    let parts = [
        "modify", "update", "rmw", "bit", "field", "mask", "writef", "clear", "clr",
    ];
    mentions(name, &parts) && !mentions(name, &["read", "get", "wait", "poll", "test", "bang"])
}

pub fn is_about_registers(name: &str) -> bool {
    changes_bits(name) || mentions(name, &["write", "wr", "put", "poke", "reg", "spi"])
}

pub fn takes_a_burst(name: &str) -> bool {
    mentions(
        name,
        &["writem", "burst", "multi", "block", "bulk", "buf", "bytes"],
    )
}

/// A function that takes an address and a value, and yet writes nothing.
pub fn only_looks(name: &str) -> bool {
    #[rustfmt::skip]
    let looks = [
        "read", "rd", "get", "peek", "poll", "wait", "check", "expect", "verify", "assert", "test",
        "print", "log", "dump", "delay", "sleep", "pause", "compare", "cmp",
    ];
    mentions(name, &looks) && !writes(name)
}

/// A name in a condition that only asks whether the last step has failed.
#[rustfmt::skip]
pub fn is_about_failure(name: &str) -> bool {
    let stems = ["err", "fail", "status", "timeout", "tries", "success", "null", "fatal"];
    let results = ["ret", "retval", "rc", "rv", "res", "result", "ok", "lock", "locked"];
    let options = ["mode", "only", "enable", "en", "use", "skip", "want", "ignore", "errata"];
    (mentions(name, &stems) || has_word(name, &results)) && !has_word(name, &options)
}

/// The name of a table's last entry, or of a design's last state.
#[rustfmt::skip]
pub fn is_an_end(name: &str) -> bool {
    has_word(name, &["end", "stop", "eof", "halt", "finish", "finished", "sentinel"])
}

/// A signal that starts an access, or says its kind. One that counts, marks the last entry or asks
/// for a pause is none.
pub fn is_strobe(name: &str) -> bool {
    #[rustfmt::skip]
    let stems = [
        "w", "rw", "rd", "read", "rnw", "go", "en", "start", "req", "valid", "dir", "cs", "op", "mode",
        "cmd", "kind", "type",
    ];
    let others = [
        "end", "wait", "cnt", "count", "idx", "index", "state", "step", "ptr",
    ];
    mentions(name, &stems) && !mentions(name, &others)
}

/// A signal for which a state machine only waits.
pub fn is_handshake(name: &str) -> bool {
    #[rustfmt::skip]
    let stems = [
        "done", "finish", "ready", "rdy", "busy", "idle", "ack", "cnt", "count", "timer", "delay",
        "valid", "end", "wait", "tick", "spi", "ok", "read", "rd", "dout", "out", "complete",
    ];
    mentions(name, &stems) || has_word(name, &["lock", "locked"])
}
