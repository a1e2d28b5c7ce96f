//! Code that exercises a generated crate. Expected values are worked out here, a bit at a time.

use fastrand::Rng;
use regmap_gen::{
    model::{BitRange, Block, BurstOrder, ByteOrder, Device, Field, Meaning, Register, Role, Word},
    names::{camel, setter, snake},
};

/// `raw` with the low bits of `code` in `bits`.
fn put(raw: u64, bits: BitRange, code: i128) -> u64 {
    (bits.lsb..=bits.msb).fold(raw, |raw, bit| match (code >> (bit - bits.lsb)) & 1 {
        0 => raw & !(1 << bit),
        _ => raw | (1 << bit),
    })
}

/// A function named after the crate, which panics if the crate misbehaves.
pub fn function(name: &str, device: &Device, seed: u64) -> String {
    let mut probe = Probe {
        device,
        rng: Rng::with_seed(seed),
        code: String::new(),
    };
    for block in &device.blocks {
        for register in block
            .registers
            .iter()
            .filter(|register| register.access.is_writable())
        {
            register
                .named_fields()
                .for_each(|field| probe.field(block, register, field));
        }
        block.words.iter().for_each(|word| probe.word(block, word));
    }
    format!(
        "fn {name}() {{\nuse ::{name} as pac;\n{}\n{}}}\n",
        memory(device),
        probe.code
    )
}

/// A bus onto a table of addresses, each with its register's bytes.
fn memory(device: &Device) -> String {
    let step = if device.burst.order == BurstOrder::Ascending {
        "+"
    } else {
        "-"
    };
    let max = device.burst.max_registers;
    format!(
        "struct Memory(std::collections::HashMap<u64, Vec<u8>>);
        impl pac::Bus for Memory {{
            type Error = ();
            fn read(&mut self, first: pac::Address, data: &mut [u8]) -> Result<(), ()> {{
                for (n, bytes) in data.chunks_mut(self.0[&(first as u64)].len()).enumerate() {{
                    bytes.copy_from_slice(&self.0[&(first as u64 {step} n as u64)]);
                }}
                Ok(())
            }}
            fn write(&mut self, first: pac::Address, data: &[u8]) -> Result<(), ()> {{
                for (n, bytes) in data.chunks(self.0[&(first as u64)].len()).enumerate() {{
                    assert!(n < {max});
                    self.0.get_mut(&(first as u64 {step} n as u64)).unwrap().copy_from_slice(bytes);
                }}
                Ok(())
            }}
        }}"
    )
}

struct Probe<'a> {
    device: &'a Device,
    rng: Rng,
    code: String,
}

impl Probe<'_> {
    /// A code, an expression of the input type for it, and a test that `got` equals it.
    fn value(&mut self, width: u32, meaning: &Meaning) -> (i128, String, String) {
        let Some(name) = &meaning.enumeration else {
            let lowest = if meaning.signed {
                -(1 << (width - 1))
            } else {
                0
            };
            let code = self.rng.i128(
                meaning
                    .range
                    .clone()
                    .unwrap_or(lowest..=lowest + (1 << width) - 1),
            );
            return (
                code,
                format!("pac::fit({code}_i128).unwrap()"),
                format!("pac::Numeric::to_code(got), {code}"),
            );
        };
        let values = &self
            .device
            .enums()
            .find(|item| item.name == *name)
            .unwrap()
            .values;
        let (code, variant) = match self.rng.choice(values) {
            Some(value) => (value.code, camel(&value.name)),
            None => (1, "Unlisted(pac::fit(1).unwrap())".into()),
        };
        let value = format!("pac::enums::{}::{variant}", camel(name));
        (code.into(), value.clone(), format!("got, {value}"))
    }

    fn field(&mut self, block: &Block, register: &Register, field: &Field) {
        let (code, input, test) = self.value(field.bits.width(), &field.meaning);
        let item = format!("pac::{}::{}", snake(&block.name), camel(&register.name));
        let (get, set) = (snake(&field.name), setter(&field.name));
        for before in [0, u64::MAX, self.rng.u64(..)].map(|raw| raw >> (64 - register.bits)) {
            let after = put(before, field.bits, code);
            self.code += &format!(
                "let r = {item}({before}).{set}({input}); assert_eq!(r.0, {after}); let got = r.{get}(); assert_eq!({test});\n"
            );
        }
    }

    /// A register's address and bytes.
    fn cell(&self, base: u64, register: &Register, raw: u64) -> String {
        let mut bytes = raw.to_le_bytes()[..register.bits.div_ceil(8) as usize].to_vec();
        if self.device.byte_order == ByteOrder::Big {
            bytes.reverse();
        }
        format!("({}, vec!{bytes:?}),", base + register.offset)
    }

    /// A register value that a word's write has no cause to change, outside the word.
    fn settled(&mut self, register: &Register, instance: usize) -> u64 {
        register
            .fields
            .iter()
            .fold(register.resets[instance].value, |raw, field| {
                match field.role {
                    Role::Open => raw,
                    Role::Fixed(value) => put(raw, field.bits, value.into()),
                    Role::Value if field.self_clearing => put(raw, field.bits, 0),
                    Role::Value => put(raw, field.bits, self.rng.i128(..)),
                }
            })
    }

    fn word(&mut self, block: &Block, word: &Word) {
        let (code, input, test) = self.value(word.width(), &word.meaning);
        let index = self.rng.usize(..block.instances.len());
        let instance = &block.instances[index];
        let (mut before, mut after) = (String::new(), String::new());
        for register in &block.registers {
            let raw = self.settled(register, index);
            let slices = word
                .slices
                .iter()
                .filter(|slice| slice.register == register.name);
            let written = slices.fold(raw, |raw, slice| {
                put(
                    raw,
                    register.field(&slice.field).unwrap().bits,
                    code >> slice.bits.lsb,
                )
            });
            before += &self.cell(instance.base, register, raw);
            after += &self.cell(instance.base, register, written);
        }
        let (chip, path) = (
            camel(&self.device.name),
            format!("chip.{}().{}()", snake(&instance.name), snake(&word.name)),
        );
        self.code += &format!(
            "let mut chip = pac::{chip}::new(Memory([{before}].into())); {path}.write({input}).unwrap();
            let got = {path}.read().unwrap(); assert_eq!({test}); assert_eq!(chip.release().0, [{after}].into());\n"
        );
    }
}
