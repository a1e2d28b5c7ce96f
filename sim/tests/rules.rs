//! Each rule of order and pairing: a sequence that breaks it, and the nearest one that does not.

use std::collections::BTreeSet;
use std::time::Duration;

use ad9364_sim::{ComplaintKind, Options, Path, Rule, Simulator};

use crate::support::{complaints, messages, micros, started, started_with};

/// Plays words such as `014=21` (a write), `01E?` (a read), `+20` (microseconds) and `reset`.
pub fn play(sim: &Simulator, sequence: &str) {
    let hex = |digits| u16::from_str_radix(digits, 16).unwrap();
    for word in sequence.split_whitespace() {
        if let Some((address, value)) = word.split_once('=') {
            sim.write(hex(address), &[hex(value) as u8]);
        } else if let Some(address) = word.strip_suffix('?') {
            sim.read(hex(address));
        } else if let Some(time) = word.strip_prefix('+') {
            sim.wait(micros(time.parse().unwrap()));
        } else {
            assert_eq!(word, "reset");
            sim.reset();
        }
    }
}

/// The kinds of complaint that a sequence draws, as a whole step.
pub fn drawn_by(sim: &Simulator, sequence: &str) -> BTreeSet<&'static str> {
    let sim = sim.fork();
    play(&sim, sequence);
    sim.mark("next");
    complaints(&sim).iter().map(ComplaintKind::name).collect()
}

/// In `sequence`, `{wrong|right}` gives the two versions.
#[track_caller]
pub fn assert_rule(sim: &Simulator, name: &'static str, sequence: &str) {
    let (before, rest) = sequence.split_once('{').unwrap();
    let (choice, after) = rest.split_once('}').unwrap();
    let (wrong, right) = choice.split_once('|').unwrap();
    let drawn = [wrong, right].map(|it| drawn_by(sim, &format!("{before}{it}{after}")));
    assert_eq!(drawn, [[name].into(), [].into()], "{sequence}");
}

/// Stores Rx profile 0, for 900 MHz, with an ALC word of 0x11 and the tuning word's top bit set.
pub fn with_profile(options: Options) -> Simulator {
    let sim = started_with(options);
    let mut bytes = [0; 16];
    (bytes[0], bytes[12], bytes[15]) = (90, 0x72, 0x11 << 1 | 1);
    for (byte, index) in bytes.into_iter().zip(0..) {
        sim.write(0x25D, &[byte, index]);
        sim.write(0x25F, &[0x03]);
    }
    sim
}

#[rustfmt::skip]
pub const CASES: &[(Rule, &str)] = &[
    (Rule::ClocksBeforeBias, "reset 2A6=0E {009=17 2A8=0E|2A8=0E 009=17}"),
    (Rule::CrystalOff, "058=32 009={07|17}"),
    (Rule::BbpllSequence, "04D=00 {|04D=01} 04D=05"),
    (Rule::BbpllSequence, "04D=01 {|04D=05}"),
    (Rule::BbpllSequence, "reset {04D=01 04C=86|04C=86 04D=01} 04D=05"),
    (Rule::BbpllSequence, "04D=00 03F=05 03F=01 {|04D=01 04D=05}"),
    (Rule::HalfBypassedModulator, "03F={03|0B}"),
    (Rule::HalfBypassedModulator, "03F={09|0B}"),
    (Rule::SyncOrder, "{|001=0D} 001=0B"),
    (Rule::SyncOrder, "001={0C|0D}"),
    (Rule::CalibrationBlocked, "04B={60|E0} 03F=05 03F=01"),
    (Rule::CalibrationBlocked, "009={16|17} 03F=05 03F=01"),
    (Rule::CalibrationBlocked, "03F={04|05} 03F=01"),
    (Rule::CalibrationBlocked, "1E2={03|02} 016=80"),
    (Rule::CalibrationBlocked, "0CA={26|22} 016=40"),
    (Rule::CalibrationBlocked, "0A1=7F {|0A1=7B} 016=10"),
    (Rule::CalibrationBlocked, "051={10|00} 016=10"),
    (Rule::CalibrationBlocked, "050={10|00} 016=02"),
    (Rule::CalibrationBlocked, "145=0F 050={10|00} 016=08"),
    (Rule::CalibrationBlocked, "013=00 015={10|00} 016=02"),
    (Rule::CalibrationBlocked, "145=0F 013=00 015=10 015=14 {|+140} 016=08"),
    (Rule::CalibrationBlocked, "058={34|30} 016=01"),
    (Rule::CalibrationBlocked, "050={02|10} 231=79"),
    (Rule::CalibrationBlocked, "051={01|04} 271=79"),
    (Rule::CalibrationBlocked, "145={0B|0F} 016=08"),
    (Rule::CalibrationBlocked, "145=0F 147={7F|3F} 016=08"),
    (Rule::CalibrationBlocked, "27A={0A|4A} 271=79"),
    (Rule::CalibrationBlocked, "236=80 {|236=00} 231=79"),
    (Rule::NotCalibrated, "233=01 {|231=78}"),
    (Rule::NotCalibrated, "233=01 {|005=17}"),
    (Rule::NotCalibrated, "043=00 {|043=29}"),
    (Rule::NotCalibrated, "043=00 {|03F=05 03F=01}"),
    (Rule::NotCalibrated, "03F=05 +400 043=00 {|03F=01} 03F=05 03F=01"),
    (Rule::NotCalibrated, "270={55|54} 271=79"),
    (Rule::NotCalibrated, "016=80 +99 1F8=09 {|016=80}"),
    (Rule::NotCalibrated, "016=40 +99 0D6=08 {|016=40}"),
    (Rule::NotCalibrated, "reset 2A6=0E 2A8=0E 009=17 044=18 002=1C 003=1C 012=10 014=05 \
        {|03F=05 03F=01 04C=86 04D=01 04D=05} 014=21"),
    (Rule::LeftOn, "03F=05 {|03F=01} +400 014=21"),
    (Rule::LeftOn, "1E2=02 016=80 +99 {|1E2=03} 014=21"),
    (Rule::LeftOn, "0CA=22 016=40 +99 {|0CA=26} 014=21"),
    (Rule::LeftOn, "137=0A {|137=08} 014=21"),
    (Rule::QuadratureTones, "0A3=40 0A0={1A|3A} 016=10"),
    (Rule::QuadratureTones, "003=58 0A3=40 0A0={2E|0E} 016=10"),
    (Rule::FlushNotAwaited, "00A=05 014=21 014=01 {+10|+11} 014=21"),
    (Rule::FlushNotAwaited, "00A=05 014=21 014=01 {|+13} 016=01"),
    (Rule::FlushNotAwaited, "013=00 014=41 {|014=01} 014=21"),
    (Rule::LoSetup, "005=17 015=06 261=30 057={3C|1C} 014=21"),
    (Rule::LoSetup, "005=71 015=05 057=2C 2A1={00|F0} 014=21"),
    (Rule::LoSetup, "005=17 261=30 057=1C 015={04|06} 014=21"),
    (Rule::LoSetup, "005=17 015=06 261=30 057=1C 23B={C0|80} 014=21"),
    (Rule::LoSetup, "261={30|00} 014=21"),
    (Rule::LoSetup, "015={24|04} 014=21"),
    (Rule::LoSwitchedOnAir, "014=21 {|014=01 +2} 005=71 015=05 057=2C 2A1=F0 014=21"),
    (Rule::SharedVaractor, "239=82 251={0E|0D} 231=78"),
    (Rule::LockDetectOff, "28A={00|02} 287?"),
    (Rule::ProfileSetup, "25A={04|05}"),
    (Rule::ProfileSetup, "29A=05 {|29A=00} 29A=25"),
    (Rule::ProfileSetup, "25A={02|00}"),
    (Rule::ProfileSetup, "25A={08|0D}"),
    (Rule::FastLockNotReleased, "230=55 25A=01 25A=00 236=91 236=11 {|238=03 238=01} 230=54 231=78"),
    (Rule::StrobeBeforeData, "130=00 131=00 132=00 {|133=00} 137=0E"),
    (Rule::RowOutOfRange, "0FB=00 131=00 132=00 133=00 130={29|28} 137=0E"),
    (Rule::RowOutOfRange, "131=00 132=00 133=00 130={5B|5A} 137=0E"),
    (Rule::TwoStrobes, "140=00 141=00 143={27|25}"),
    (Rule::TableIncomplete, "130=00 131=00 132=00 133=00 137=0E 137=0A 137=08 0FD={01|00} 014=21"),
    (Rule::TableIncomplete, "002={5D|5C} 014=21"),
    (Rule::TableIncomplete, "145=0F {|016=08 +999} 147=90 014=21"),
    (Rule::ReadWithoutClock, "0F5={08|0A} 0F3? 0F4?"),
    (Rule::PortLayout, "012={14|10}"),
    (Rule::PortLayout, "012={30|20}"),
    (Rule::PortLayout, "013=00 012={18|08}"),
    (Rule::PortLayout, "012={06|02}"),
    (Rule::PortLayout, "013=00 012={88|80}"),
    (Rule::PortLayout, "011=80 012={00|02}"),
    (Rule::RateRatio, "00A=0A 012={10|90} 014=21"),
    (Rule::RateRatio, "012={90|10} 014=21"),
    (Rule::TerminationOnCmos, "012=02 03C={21|01}"),
    (Rule::LoopbackWithoutOutput, "013=00 012=0C 3F5={01|81}"),
    (Rule::NoRxInput, "004={05|0C} 014=21"),
    (Rule::HybridMode, "0FA={E3|F3}"),
    (Rule::HybridMode, "0FA={F2|E2}"),
    (Rule::OverloadOrder, "104={3B|39} 014=21"),
    (Rule::OverloadOrder, "107=2B {|108=31} 014=21"),
    (Rule::RssiDelay, "158=05 156={01|00}"),
    (Rule::TrackingWithoutFreeRun, "169={C5|CD}"),
    (Rule::TrackingNotLatched, "{|191=46} 1A2?"),
    (Rule::FilterResistors, "1F2=01 {|1E4=00}"),
    (Rule::HalfWrittenAttenuation, "073=FF 014=21 077={40|00} 07C=40 073=00 074=01"),
    (Rule::MonitorOff, "06E=29 {|057=38} 014=21"),
    (Rule::MonitorOff, "001=20 {|057=38} 014=21"),
    (Rule::TemperatureWithAuxAdc, "01D={00|01} 00E?"),
    (Rule::TemperatureNotRearmed, "00D=02 00C=01 {|00C=00} 00C=01"),
];

#[test]
fn each_rule_is_broken_by_one_version_and_not_by_the_other() {
    let sim = with_profile(Options::new());
    for (rule, sequence) in CASES {
        assert_rule(&sim, rule.name(), sequence);
    }
}

#[test]
fn a_dump_reads_every_register_without_a_complaint() {
    let sim = started();
    play(&sim, "01D=00 24A=00");
    (0..0x400).for_each(|address| _ = sim.read(address));
    (0..0x400).rev().for_each(|address| _ = sim.read(address));
    assert_eq!(complaints(&sim), []);
}

#[test]
fn a_chip_fresh_from_reset_or_loaded_so_breaks_no_rule() {
    let (fresh, loaded) = (
        Simulator::default(),
        Simulator::new(Options::new().unknown_start(true)),
    );
    (0..0x400).for_each(|address| loaded.load(address, fresh.register(address).unwrap_or(0)));
    for sim in [fresh, loaded] {
        sim.mark("end");
        let breach = |kind: &ComplaintKind| matches!(kind, ComplaintKind::Breach { .. });
        assert_eq!(complaints(&sim).into_iter().find(breach), None);
    }
}

#[test]
fn a_write_of_unknown_value_may_have_been_the_one_that_was_due() {
    let sim = started();
    play(&sim, "233=01");
    sim.forget(0x231);
    assert_eq!(drawn_by(&sim, ""), [].into());
}

#[test]
fn a_breach_names_its_bits_once_while_it_stands() {
    let sim = started();
    play(&sim, "0FA=E3 014=21 014=01 014=21 004=00");
    sim.audit();
    assert_eq!(
        messages(&sim),
        [
            "the hybrid AGC's mode and its enable bit are not set together: see 0x0FA[4]",
            "the receiver is on without a valid choice of input: see 0x004[5:0]"
        ]
    );
}

#[test]
fn a_flush_shows_in_the_state_for_384_adc_cycles() {
    let sim = started();
    play(&sim, "00A=05 014=21 014=01 +10");
    assert_eq!([sim.read(0x017), sim.read(0x017)], [0x1B, 0x15]);
    play(&sim, "013=00 014=41 014=01");
    assert_eq!(sim.read(0x017), 0x19);
}

#[test]
fn the_charge_pumps_done_flag_outlasts_its_enable_bit_but_not_its_synthesizer() {
    let sim = started();
    play(&sim, "27D=04 +500 27D=00");
    assert_eq!(sim.read(0x284), 0x20);
    play(&sim, "013=00 015=00");
    assert_eq!(sim.read(0x284), 0x00);
}

#[test]
fn each_quadrature_calibration_sends_a_tone() {
    let sim = started();
    play(&sim, "016=01 +20000");
    assert_eq!(sim.tones(), []);
    play(&sim, "0A0=3A 0A3=40 016=10");
    let began = sim.now();
    play(&sim, "+4000 reset");
    let [tone] = sim.tones()[..] else {
        panic!("{:?}", sim.tones())
    };
    assert_eq!((tone.started, tone.lo_hz), (began, Some(2.4e9)));
    assert_eq!(tone.offset_hz.map(f64::round), Some(1_920_000.0));
}

#[test]
fn a_synthesizer_that_skips_its_calibration_only_has_to_lock() {
    let sim = started();
    play(&sim, "013=00 015=00 270=55 015=10");
    let wait = *sim.waits().last().unwrap();
    assert_eq!(wait.length(), Some(Duration::from_micros(15)));
    assert!(!sim.is_on(Path::Tx));
}
