//! Optimised code that uses all of the PAC has no way to panic.

use std::{fmt::Write, fs};

use ad9364_pac::metadata::{self, Access, Role};
use generator_tests::{Scratch, run};
use regmap_gen::names::{setter, snake};

/// Values and the device are opaque, so that the compiler must allow for any.
const HEAD: &str = "#![no_std]
use ad9364_pac::{Ad9364, Spi, SpiError, prelude::*};
use core::hint::black_box;
use embedded_hal::spi::{ErrorKind, SpiDevice};
type Chip<'a> = Ad9364<Spi<&'a mut dyn SpiDevice<Error = ErrorKind>>>;
type Outcome = Result<(), SpiError<ErrorKind>>;

pub fn raw(chip: &mut Chip<'_>, address: u16) -> Outcome {
    let raw = chip.read_raw(address)?;
    chip.write_raw(address, raw)
}
pub fn numbers(code: i64) {
    let _ = black_box((fit::<u6>(code), fit::<i5>(code), fit::<Ranged<1, 6>>(code)));
    black_box((saturate::<u23>(code), saturate::<i12>(code), saturate::<Ranged<1, 6>>(code)));
}
";

/// What the AD9364 has no use for, on the chips of `maps/`.
const OTHERS: &str = "
type Device<'a> = &'a mut dyn SpiDevice<Error = ErrorKind>;
type Wires<'a> = &'a mut dyn embedded_hal::i2c::I2c<Error = embedded_hal::i2c::ErrorKind>;
macro_rules! all { ($($call:expr),*) => { $(let _ = black_box($call);)* }; }

pub fn imu(chip: &mut imu::Imu<imu::I2c<Wires<'_>>>, data: &mut [u8], index: usize) {
    all!(chip.data().acceleration().read(), chip.data().samples().read(data), chip.data().samples().write(data));
    all!(chip.setup().timing().modify(|g| g.with_divider(black_box(g.divider()))), chip.setup().timing().write(black_box));
    all!(imu::Index::new(index).map(|index| chip.data().axis(index).read()));
}
pub fn synth(chip: &mut synth::Synth<synth::Spi<Device<'_>>>, raw: u32) {
    all!(chip.pll().frequency().modify(black_box), chip.pll().divisor().write(saturate(raw)), chip.write_raw(raw as u8, raw));
}
pub fn radio(chip: &mut radio::Radio<radio::Spi<Device<'_>>>, data: &mut [u8]) {
    all!(chip.link().flush().send(), chip.link().received().read(data), chip.link().to_send().write(data));
}
pub fn clock(chip: &mut clock::Clock<clock::Spi<Device<'_>>>, value: u16) {
    all!(chip.first().delay().modify(black_box), chip.first().all().modify(black_box));
    all!(chip.second().divider().write(value), chip.second().divider().read());
}
";

/// Shows that a panic path would be seen.
const CONTROL: &str = "pub fn control(bytes: &[u8]) -> u8 { bytes[3] }";

#[test]
fn no_accessor_or_verb_has_a_panic_path() {
    let scratch = Scratch::new(crate::TMP, "panics");
    let mut dependencies = format!("{}\nembedded-hal = \"1\"", Scratch::pac_dependency());
    for name in ["clock", "imu", "radio", "synth"] {
        crate::write_crate(&scratch, name, &crate::sample(name));
        write!(dependencies, "\n{name} = {{ path = \"../{name}\" }}").unwrap();
    }
    let code = [HEAD, OTHERS, CONTROL, &registers(), &words()].join("\n");
    // Otherwise a small function is left for its callers to compile.
    let code = code.replace("pub fn", "#[inline(never)] pub fn");
    scratch.package("panics", &dependencies, "lib.rs", &code);
    let listing = scratch.path("listing.ll");
    // The level that inlines least, and so proves least about its arguments.
    let mut build = scratch.cargo("rustc --package panics --release -- -Ccodegen-units=1");
    build.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "z");
    run(build.arg(format!("--emit=llvm-ir={}", listing.display())));

    let listing = fs::read_to_string(listing).unwrap();
    let is_foreign = |line: &&str| {
        line.starts_with("declare")
            && !line.contains("@llvm.")
            && !line.contains("@rust_eh_personality")
    };
    let foreign: Vec<_> = listing.lines().filter(is_foreign).collect();
    assert!(
        matches!(foreign[..], [only] if only.contains("panic_bounds_check")),
        "{foreign:#?}"
    );
    let calls = listing
        .lines()
        .filter(|line| line.contains("call void @") && line.contains("panic_bounds_check"));
    assert_eq!(calls.count(), 1, "only the control panics");
}

fn registers() -> String {
    let mut code = String::new();
    for (index, register) in metadata::REGISTERS.iter().enumerate() {
        let path = format!(
            "chip.{}().{}()",
            snake(register.instance),
            snake(register.name)
        );
        let (mut getters, mut setters) = (String::new(), String::new());
        for field in register
            .fields
            .iter()
            .filter(|field| field.role == Role::Value)
        {
            write!(getters, "black_box(r.{}());", snake(field.name)).unwrap();
            if field.access != Access::ReadOnly {
                write!(
                    setters,
                    ".{}({})",
                    setter(field.name),
                    input(field.meaning, &format!("r.{}()", snake(field.name)))
                )
                .unwrap();
            }
        }
        let mut body = match register.access {
            Access::ReadOnly => format!("let r = {path}.read()?; {getters} black_box(r);"),
            Access::WriteOnly => format!("{path}.write_with_zero(|r| r{setters})?;"),
            Access::ReadWrite => format!("{path}.modify(|r| {{ {getters} r{setters} }})?;"),
        };
        if register.access != Access::ReadOnly && register.reset_mask == 0xFF {
            write!(body, "{path}.reset()?; {path}.write(black_box)?;").unwrap();
        }
        writeln!(
            code,
            "pub fn register{index}(chip: &mut Chip<'_>) -> Outcome {{ {body} Ok(()) }}"
        )
        .unwrap();
    }
    code
}

fn words() -> String {
    let mut code = String::new();
    for (index, word) in metadata::WORDS.iter().enumerate() {
        let path = format!("chip.{}().{}()", snake(word.instance), snake(word.name));
        let is_writable = word.slices.iter().all(|slice| {
            let register = metadata::register_at(slice.address).unwrap();
            register.field(slice.field).unwrap().access != Access::ReadOnly
        });
        let mut body = format!("let value = {path}.read()?; black_box(value);");
        if is_writable {
            write!(body, "{path}.write({})?;", input(word.meaning, "value")).unwrap();
        }
        writeln!(
            code,
            "pub fn word{index}(chip: &mut Chip<'_>) -> Outcome {{ {body} Ok(()) }}"
        )
        .unwrap();
    }
    code
}

/// An opaque value to write, given one that was read.
fn input(meaning: metadata::Meaning, read: &str) -> String {
    match meaning.range {
        Some(_) => "saturate(black_box(0))".into(),
        None => format!("black_box({read})"),
    }
}
