//! Random maps that are sound but for their names.

use fastrand::Rng;
use serde_json::{Value, json};

const NAMES: &str = "if type gen self Self crate super async try mod true 2x 0 _ __ a__b a_b aB AB a_1 a1 reserved \
    RESERVED new read write modify reset bus release bits raw value with_value default clone eq fmt into from next add \
    len is_empty to_raw from_raw as_ref into_iter code from_code unlisted block instance single register word reg a_l_l \
    b r w t option result some none ok err copy debug sized send drop box vec string format core std defmt rt runtime \
    enums metadata prelude marker lib main aux com1 u8 u16 u32 u3 bool usize str fit saturate rustfmt clippy test \
    address base try_into all show bits8 part ranged formatter f raws partial_eq größe 名前 a-b a.b[%s] r#fn 'a";

const TEXTS: &[&str] = &[
    "",
    "Bits [9:5] of <K>, see [here] and [a](b).",
    "An odd ` tick, ``two``, `a|b` and [`Vec`].",
    "```\nfn main() { compile_error!(); }\n```",
    "First.\n\n    indented, as code is\n\n~~~\n- item\n1. item\n# title\n> quote\n===",
    "*/ /* \"quoted\" \\ {braces} {{0}} \\u{0} #[doc] r#\"",
    "http://example.com, www.example.com <b>bold &amp; | pipe [^1] $x$",
    "tab\tnul\0 return\r escape\u{1B} \u{202E}reversed\u{2066} soft\u{AD} \u{200B}µ 😀",
    "- [x] a line so long that it is wrapped, and then goes on with what looks like a list: 1. one + two - three : four",
];

struct Maker {
    rng: Rng,
    register_bits: u32,
    enums: Vec<Value>,
    enum_count: u32,
}

/// A map as JSON, which is YAML too.
pub fn random(seed: u64) -> String {
    let register_bits = [8, 16, 32, 64, 8, 12, 24, 40][seed as usize % 8];
    let mut maker = Maker {
        rng: Rng::with_seed(seed),
        register_bits,
        enums: Vec::new(),
        enum_count: 0,
    };
    let blocks: Vec<_> = (0..5).map(|index| maker.block(index * 0x40)).collect();
    let map = json!({
        "format": 1,
        "device": {
            "name": maker.name(),
            "doc": maker.text(),
            "register_bits": register_bits,
            "address_bits": maker.rng.u32(9..=64),
            "byte_order": maker.pick(&["big", "little"]),
            "burst": { "max_registers": maker.rng.u32(1..5), "order": maker.pick(&["ascending", "descending"]) },
            "origins": { "other": { "title": maker.text(), "mark": maker.text() } },
        },
        "blocks": blocks,
    });
    format!("{map:#}")
}

/// A map that gives each hostile name to a block, register, field, enum, value, word, group
/// and command, since chance is slow to find the one pair that clashes.
pub fn exhaustive() -> String {
    let names: Vec<_> = NAMES
        .split(' ')
        .filter(|name| !name.contains('.'))
        .collect();
    let blocks = names.iter().zip(0..).map(|(name, index)| {
        let fields = json!([
            { "bits": "7..6", "name": name, "enum": name },
            { "bits": "5..1", "name": "number", "range": "1..9" },
            { "bits": 0, "name": "flag" },
        ]);
        json!({
            "block": name,
            "instances": { *name: 2 * index, format!("copy{index}"): 2 * index + 1 },
            "enums": [{ "name": name, "values": [{ "code": 1, "name": name }] }],
            "registers": [{ "offset": 0, "name": name, "reset": 0, "fields": fields }],
        })
    });
    let slices = json!([{ "bits": "7..0", "field": "holder.all" }]);
    let words: Vec<_> = names
        .iter()
        .map(|name| json!({ "name": name, "slices": slices }))
        .collect();
    let holder = json!({ "address": 0x3FF, "name": "holder", "reset": 0, "fields": [{ "bits": "7..0", "name": "all" }] });
    let mut blocks: Vec<_> = blocks.collect();
    blocks.push(json!({ "block": "words", "registers": [holder], "words": words }));
    let named = |keys: &dyn Fn(usize) -> Value| -> Vec<_> {
        let item = |(index, name): (usize, &&str)| {
            let mut item = keys(index);
            item["name"] = (*name).into();
            item["doc"] = TEXTS[index % TEXTS.len()].into();
            item
        };
        names.iter().enumerate().map(item).collect()
    };
    let groups = named(&|_| json!({ "registers": ["member"] }));
    let member =
        json!({ "address": 0x3FE, "name": "member", "access": "wo", "shadow": true, "reset": 0 });
    blocks.push(json!({ "block": "groups", "registers": [member], "groups": groups }));
    blocks.push(
        json!({ "block": "commands", "commands": named(&|index| json!({ "opcode": index })) }),
    );
    let device = json!({
        "name": "chip",
        "register_bits": 8,
        "address_bits": 10,
        "spi": { "mode": 0, "instruction_bits": 16, "read": 0x8000 },
        "i2c": { "address": 0x3FF, "ten_bit": true },
    });
    format!(
        "{:#}",
        json!({ "format": 1, "device": device, "blocks": blocks })
    )
}

impl Maker {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    fn name(&mut self) -> &'static str {
        self.pick(&NAMES.split(' ').collect::<Vec<_>>())
    }

    fn text(&mut self) -> &'static str {
        self.pick(TEXTS)
    }

    fn bits(&mut self, width: u32) -> u64 {
        self.rng.u64(..) >> (64 - width)
    }

    fn described(&mut self, mut item: Value) -> Value {
        for key in ["doc", "source", "erratum"] {
            item[key] = self.text().into();
        }
        if self.one_in(4) {
            item["origin"] = "other".into();
        }
        item
    }

    fn block(&mut self, base: u32) -> Value {
        let mut instances = json!({ self.name(): base });
        if self.one_in(2) {
            instances[self.name()] = (base + 0x20).into();
        }
        let mut registers: Vec<_> = (0..self.rng.u32(0..8))
            .map(|offset| self.register(offset, &instances))
            .collect();
        let words = Vec::from_iter(self.word(&mut registers));
        let enums = std::mem::take(&mut self.enums);
        let block = json!({ "block": self.name(), "instances": instances, "enums": enums, "registers": registers, "words": words });
        self.described(block)
    }

    fn register(&mut self, offset: u32, instances: &Value) -> Value {
        let bits = if self.register_bits > 8 && self.one_in(4) {
            self.rng.u32(8..=64)
        } else {
            self.register_bits
        };
        let mut fields = Vec::new();
        let mut lsb = 0;
        while lsb < bits {
            let width = match self.rng.u32(..8) {
                0 => bits,
                1 => 8 << self.rng.u32(..3),
                2 | 3 => 1,
                _ => self.rng.u32(1..=bits / 2),
            };
            let width = width.min(bits - lsb);
            fields.push(self.field(lsb, width));
            lsb += width;
        }
        let mut reset = instances.clone();
        reset
            .as_object_mut()
            .unwrap()
            .values_mut()
            .for_each(|value| *value = self.bits(bits).into());
        let reset = if self.one_in(5) {
            "unknown".into()
        } else {
            reset
        };
        let access = self.pick(&["rw", "rw", "rw", "rw", "ro", "wo"]);
        let register = json!({ "offset": offset, "name": self.name(), "bits": bits, "access": access, "reset": reset, "fields": fields });
        self.described(register)
    }

    fn field(&mut self, lsb: u32, width: u32) -> Value {
        let mut field = self.described(json!({ "bits": format!("{}..{lsb}", lsb + width - 1) }));
        match self.rng.u32(..8) {
            0 => field["open"] = true.into(),
            1 => field["fixed"] = self.bits(width).into(),
            choice => {
                field["name"] = self.name().into();
                field["self_clearing"] = (choice == 2).into();
                self.add_meaning(&mut field, width);
            }
        }
        field
    }

    fn add_meaning(&mut self, item: &mut Value, width: u32) {
        item["unit"] = self.text().into();
        if self.one_in(3) {
            item["enum"] = self.enumeration(width).into();
            return;
        }
        let signed = self.one_in(3);
        item["signed"] = signed.into();
        if self.one_in(3) {
            let lowest = if signed { -(1_i128 << (width - 1)) } else { 0 };
            let [a, b] = [(); 2].map(|()| lowest + i128::from(self.bits(width)));
            item["range"] = format!("{}..{}", a.min(b), a.max(b)).into();
        }
    }

    fn enumeration(&mut self, width: u32) -> String {
        let mut codes = Vec::new();
        let mut values = Vec::new();
        for _ in 0..self.rng.u32(0..8) {
            let code = self.bits(width);
            let dont_care = if self.one_in(6) { self.bits(width) } else { 0 };
            let alias = codes.contains(&code);
            values.push(json!({ "code": code, "name": self.name(), "doc": self.text(), "alias": alias, "dont_care": dont_care }));
            codes.push(code);
        }
        // References need names that differ, and mending drops the dashes that make them so.
        self.enum_count += 1;
        let name = format!("{}{}", self.name(), "-".repeat(self.enum_count as usize));
        let item = self.described(json!({ "name": name, "values": values }));
        self.enums.push(item);
        name
    }

    /// A word of some fields, which it renames so that it can refer to them.
    fn word(&mut self, registers: &mut [Value]) -> Option<Value> {
        let (mut slices, mut width, mut last) = (Vec::new(), 0, None);
        let mut registers: Vec<_> = registers
            .iter_mut()
            .filter(|register| register["access"] == "rw")
            .collect();
        self.rng.shuffle(&mut registers);
        for register in registers {
            let name = format!("part{}", register["offset"]);
            register["name"] = name.as_str().into();
            for field in register["fields"]
                .as_array_mut()?
                .iter_mut()
                .filter(|field| field["self_clearing"] == false)
            {
                let (msb, lsb) = field["bits"].as_str()?.split_once("..")?;
                let top = width + msb.parse::<u32>().ok()? - lsb.parse::<u32>().ok()?;
                if top < 64 && self.one_in(2) {
                    field["name"] = format!("slice{width}").into();
                    slices.push(json!({ "bits": format!("{top}..{width}"), "field": format!("{name}.slice{width}") }));
                    (width, last) = (top + 1, Some(name.clone()));
                }
            }
        }
        let word = json!({ "name": self.name(), "slices": slices, "write_last": last? });
        let mut word = self.described(word);
        self.add_meaning(&mut word, width);
        Some(word)
    }
}
