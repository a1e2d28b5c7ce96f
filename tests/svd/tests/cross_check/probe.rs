//! Writes the program that uses each register and field of the SVD through both crates.
//!
//! That program needs `unsafe`, which is why it is generated: svd2rust reaches registers only
//! through a raw pointer, and marks as unsafe every write of plain bits.

use ad9364_pac::metadata::{self, REGISTERS, RegisterInfo};
use regmap_gen::names::{camel, setter, snake};
use svd_parser::svd::{Device, Field, Register, WriteConstraint};
use svd2rust::Config;

pub fn program(device: &Device, config: &Config) -> String {
    let (mut functions, mut calls) = (String::new(), String::new());
    for peripheral in &device.peripherals {
        for register in peripheral.registers() {
            let path = format!("{}.{}", peripheral.name, register.name);
            let info = metadata::register_named(&peripheral.name, &register.name);
            let info = info.unwrap_or_else(|| panic!("the PAC has no {path}"));
            let function = snake(&path);
            let body = Probe {
                config,
                register,
                info,
                path,
            }
            .body();
            functions += &format!("fn {function}(bench: &Bench) {{\n{body}}}\n");
            calls += &format!("{function}(&bench);\n");
        }
    }
    format!(
        "#![allow(unused)]\nmod bench;\nuse ad9364_pac::{{self as pac, Numeric, prelude::*}};\n\
         use bench::Bench;\n{functions}\
         fn main() {{ let bench = Bench::new();\n{calls}bench.finish(); }}\n"
    )
}

struct Probe<'a> {
    config: &'a Config,
    register: &'a Register,
    /// Tells only how the PAC spells things; every number compared comes from running its code.
    info: &'static RegisterInfo,
    path: String,
}

impl Probe<'_> {
    fn theirs(&self, format: &str, name: &str) -> String {
        let name = self.config.ident_formats[format].sanitize(name);
        let is_own_method = format == "field_accessor" && ["bits", "set"].contains(&&*name);
        format!("{name}{}", if is_own_method { "_" } else { "" })
    }

    fn our_register(&self) -> String {
        let RegisterInfo { instance, name, .. } = self.info;
        format!(
            "pac::Ad9364::new(bench).{}().{}()",
            snake(instance),
            snake(name)
        )
    }

    fn our_type(&self) -> String {
        format!("pac::{}::{}", snake(self.info.block), camel(self.info.name))
    }

    fn our_instance(&self) -> String {
        let RegisterInfo {
            block, instance, ..
        } = *self.info;
        if REGISTERS
            .iter()
            .any(|other| other.block == block && other.instance != instance)
        {
            format!("pac::{}::Instance::{}", snake(block), camel(instance))
        } else {
            "pac::Single".to_owned()
        }
    }

    fn body(&self) -> String {
        let access = self.register.properties.access.unwrap();
        let (path, ours) = (&self.path, self.our_register());
        let mut body = format!(
            "let block = unsafe {{ &*bench.overlay(peer::{peripheral}::PTR) }};
            let theirs = block.{accessor}();
            let address = bench.address_of(theirs.as_ptr());
            bench.agree(\"{path} address\", {ours}.address().into(), address as i128);
            bench.agree(\"{path} reset\", {our_type}::reset_in({instance}).to_raw().into(), bench::reset_of(theirs));\n",
            peripheral = self.theirs("peripheral", self.info.instance),
            accessor = self.theirs("register_accessor", self.info.name),
            our_type = self.our_type(),
            instance = self.our_instance(),
        );
        if access.can_read() {
            body += &self.reads();
        }
        if access.can_write() {
            body += &self.writes();
            body += &self.must_be_mask();
        }
        body
    }

    /// The fields that hold a value, with our metadata of each.
    fn values(&self) -> impl Iterator<Item = (&Field, &'static metadata::FieldInfo)> {
        let fields = self.register.fields().filter(|field| !is_must_be(field));
        fields.map(|field| {
            let info = self.info.field(&field.name);
            (
                field,
                info.unwrap_or_else(|| panic!("the PAC has no {}.{}", self.path, field.name)),
            )
        })
    }

    /// For every value of the byte, both crates read the same code from each field.
    fn reads(&self) -> String {
        let mut comparisons = String::new();
        for (field, info) in self
            .values()
            .filter(|(field, _)| field.access.unwrap().can_read())
        {
            let code = if info.meaning.enumeration.is_some() {
                ".code()"
            } else {
                ""
            };
            let bits = if field.bit_width() == 1 {
                "bit"
            } else {
                "bits"
            };
            let mut theirs = format!(
                "b.{}().{bits}().into()",
                self.theirs("field_accessor", &field.name)
            );
            if info.meaning.signed {
                theirs = format!("bench::signed({theirs}, {})", field.bit_width());
            }
            let (path, name, getter) = (&self.path, &field.name, snake(info.name));
            comparisons += &format!(
                "bench.agree(\"{path}.{name}\", a.{getter}(){code}.to_code(), {theirs});\n"
            );
        }
        format!(
            "for byte in 0..=255 {{
                bench.hold_only(address, byte);
                let (Ok(a), b) = ({}.read(), theirs.read());\n{comparisons}}}\n",
            self.our_register()
        )
    }

    /// For every code that a field takes, both crates write the same byte, must-be bits included.
    fn writes(&self) -> String {
        let mut must_be = String::new();
        for field in self.register.fields().filter(|field| is_must_be(field)) {
            let Some(WriteConstraint::Range(range)) = field.write_constraint else {
                panic!("{}.{} does not say what it must be", self.path, field.name)
            };
            must_be += &format!("{};", self.their_write(field, &range.min.to_string()));
        }
        let (mut paths, mut ours, mut theirs) = (String::new(), String::new(), String::new());
        let writable = self
            .values()
            .filter(|(field, _)| field.access.unwrap().can_write());
        for (index, (field, info)) in writable.enumerate() {
            let value = match info.meaning.enumeration {
                Some(listed) => format!("pac::enums::{}::from_code(value)", camel(listed.name)),
                None => "value".to_owned(),
            };
            paths += &format!("\"{}.{}\",", self.path, field.name);
            ours += &format!(
                "{index} => {{ let Ok(value) = fit(code) else {{ continue }}; zero.{}({value}) }}\n",
                setter(info.name)
            );
            theirs += &format!("{index} => {},\n", self.their_write(field, "code"));
        }
        format!(
            "for (index, path, code) in bench::cases(&[{paths}]) {{
                let zero = {our_type}::from_raw(0);
                let value = match index {{ {ours} _ => zero }};
                bench.hold_only(address, 0);
                let Ok(()) = {register}.write_value(value);
                let written = bench.byte(address);
                unsafe {{ theirs.write_with_zero(|w| {{ {must_be} match index {{ {theirs} _ => w }} }}) }};
                bench.agree(path, written, bench.byte(address));
            }}\n",
            our_type = self.our_type(),
            register = self.our_register(),
        )
    }

    /// A write does not show where the bits lie that must be 0.
    fn must_be_mask(&self) -> String {
        let fields = self.register.fields().filter(|field| is_must_be(field));
        let all_set: String = fields
            .map(|field| self.their_write(field, "0xFF") + ";")
            .collect();
        let (path, ours) = (&self.path, self.our_type());
        format!(
            "unsafe {{ theirs.write_with_zero(|w| {{ {all_set} w }}) }};
            bench.agree(\"{path} must-be bits\", {ours}::MUST_BE_MASK.into(), bench.byte(address));\n"
        )
    }

    fn their_write(&self, field: &Field, code: &str) -> String {
        let accessor = self.theirs("field_accessor", &field.name);
        match field.bit_width() {
            1 => format!("w.{accessor}().bit({code} != 0)"),
            _ => format!("w.{accessor}().bits({code} as u8)"),
        }
    }
}

fn is_must_be(field: &Field) -> bool {
    field.name.starts_with("must_be_")
}
