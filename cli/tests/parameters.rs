//! The `param` line, and the other lines that follow Analog Devices' driver.

use std::path::Path;

use ad9364_cli::script::{PARAMETERS, Script};

use crate::support::{Run, ad9364};

fn run(script: &str) -> Run {
    ad9364(&["run", "-", "--sim"], script)
}

/// What the registers hold after a script that gives no warning.
#[track_caller]
fn registers<const N: usize>(script: &str, addresses: [u16; N]) -> [u8; N] {
    let ran = ad9364(&["run", "-", "--sim", "--trace", "-"], script);
    assert!(
        ran.code == 0 && !ran.stderr.contains("warning"),
        "{}",
        ran.stderr
    );
    after(&ran.stdout, addresses)
}

fn after<const N: usize>(trace: &str, addresses: [u16; N]) -> [u8; N] {
    let chip = ad9364_sim::Simulator::default();
    let trace: ad9364_sim::trace::Trace = trace.parse().unwrap();
    trace.events().iter().for_each(|event| chip.replay(event));
    addresses.map(|address| chip.register(address).unwrap())
}

#[test]
fn the_table_is_the_vendors() {
    let Some(file) = crate::support::field("../tables/vendor-parameters.csv") else {
        return;
    };
    let ours = PARAMETERS.iter().map(|parameter| {
        let numbers: Vec<_> = parameter.example.iter().map(i64::to_string).collect();
        let property = parameter.property.unwrap_or_default();
        format!("{},{},{property}", parameter.name, numbers.join(" "))
    });
    let text = std::fs::read_to_string(file).unwrap();
    let text = text.replace('"', "").replace("ID_AD9361", "0");
    assert!(ours.eq(text.lines().skip(1)));
}

/// Settings under which some parameters count that otherwise do not.
const CONTEXTS: [&str; 4] = [
    "",
    "duplex tdd\ndata_port cmos\nparam full_port_enable 0\nparam aux_dac_manual_mode_enable 0\n",
    "gain_table split\nparam mgc_rx1_ctrl_inp_enable 1\nparam gc_dig_gain_enable 1\n\
     param fagc_rst_gla_en_agc_pulled_high_en 1\nparam gpo_manual_mode_enable 1\n",
    "param gpo0_slave_rx_enable 1\nparam aux_dac1_default_value_mV 1000\n\
     param aux_dac2_default_value_mV 1000\nparam aux_dac_manual_mode_enable 0\n",
];

#[test]
fn each_parameter_changes_the_start_up_or_is_in_the_manual_with_its_reason() {
    let manual = include_str!("../../docs/scripts.md");
    let start_up = |lines: &str| {
        let script = Script::from_text(&format!("{lines}init"), Path::new(""));
        script.map(|script| script.start_up).ok()
    };
    let contexts = CONTEXTS.map(|lines| (lines, start_up(lines).unwrap()));
    let mut idle = Vec::new();
    for parameter in PARAMETERS {
        let name = parameter.name;
        if parameter.why_unused().is_some() {
            assert!(manual.contains(&format!("`{name}`")), "{name}");
            continue;
        }
        let changes: [fn(i64) -> i64; 3] = [|it| it ^ 1, |it| it / 2, |it| it + 1_000];
        let counts = contexts.iter().any(|(context, usual)| {
            changes.iter().any(|change| {
                let numbers = parameter.example.iter().map(|&it| change(it).to_string());
                let numbers = numbers.collect::<Vec<_>>().join(" ");
                start_up(&format!("{context}param {name} {numbers}\n"))
                    .is_some_and(|changed| changed != *usual)
            })
        });
        idle.extend((!counts).then_some(name));
    }
    assert_eq!(idle, [""; 0]);
}

#[test]
fn a_value_that_is_clamped_or_has_no_effect_gets_a_warning_at_its_line() {
    for (lines, warning) in [
        (
            "param gc_adc_ovr_sample_size 9",
            ":1: `gc_adc_ovr_sample_size` is 1 to 8, so 8 is used for 9",
        ),
        (
            "\nparam rx_channel_swap_enable 1",
            ":2: `rx_channel_swap_enable` has no effect: an AD9364 has no second",
        ),
        (
            "param single_data_rate_enable 1",
            ":1: `single_data_rate_enable` has no effect with the other settings",
        ),
        (
            "param dcxo_coarse_and_fine_tune 1 2\nref_source external",
            ":1: `dcxo_coarse_and_fine_tune` has no effect",
        ),
        (
            "param tx1_mon_front_end_gain 0",
            ":1: `tx1_mon_front_end_gain` has no gain",
        ),
    ] {
        let ran = run(&format!("{lines}\ninit"));
        assert_eq!((ran.code, ran.stderr.lines().count()), (0, 1), "{ran:?}");
        assert!(ran.stderr.contains(warning), "{ran:?}");
    }
}

#[test]
fn a_faulty_parameter_is_an_error_at_its_line() {
    for (lines, error) in [
        (
            "param rssi_dealy 1\ninit",
            ":1: unknown parameter `rssi_dealy`: did you mean `rssi_delay`?",
        ),
        ("param adi,rssi-wait 1\ninit", "did you mean `rssi_wait`?"),
        (
            "param dcxo_coarse_and_fine_tune 8\ninit",
            ":1: `dcxo_coarse_and_fine_tune` takes 2 numbers, not 1",
        ),
        (
            "param rx_data_delay 16\nrx_lo 1GHz\ninit",
            ":1: `rx_data_delay` is 0 to 15, not 16",
        ),
        (
            "param gc_lmt_overload_high_thresh 99\ninit",
            ":1: `gc_lmt_overload_high_thresh` puts the low threshold",
        ),
        (
            "param rx_synthesizer_frequency_hz 7e9\ninit",
            ":1: the Rx LO is 7 GHz",
        ),
        (
            "init\nparam rssi_wait 1",
            ":2: this `param` must come before `init`",
        ),
        (
            "chip_lna_errors 1 2 3 64\ninit",
            ":1: a value here is 0 to 63, not 64",
        ),
    ] {
        let ran = run(lines);
        assert!(ran.code == 1 && ran.stderr.contains(error), "{ran:?}");
    }
}

#[test]
fn of_a_parameter_and_a_plain_line_the_later_counts() {
    let (parameter, plain) = ("param tx_attenuation_mdB 20250\n", "tx_attenuation 1\n");
    assert_eq!(registers(&format!("{plain}{parameter}init"), [0x073]), [81]);
    assert_eq!(registers(&format!("{parameter}{plain}init"), [0x073]), [4]);
    let (parameter, plain) = ("param rx_data_delay 9\n", "port_delays 1 2 3 4\n");
    assert_eq!(
        registers(&format!("{plain}{parameter}init"), [0x006]),
        [0x19]
    );
    assert_eq!(
        registers(&format!("{parameter}{plain}init"), [0x006]),
        [0x12]
    );
}

#[test]
fn a_crystal_outside_its_range_gets_one_warning_and_runs() {
    for (lines, warnings) in [
        ("ref_clock 18.9MHz", 1),
        ("ref_clock 19MHz", 0),
        ("ref_clock 50MHz", 0),
        ("param reference_clk_rate 52000000", 1),
        ("ref_clock 52MHz\nref_source external", 0),
    ] {
        let ran = run(&format!("{lines}\ninit\nrx_lo 1GHz"));
        assert_eq!(
            (ran.code, ran.stderr.lines().count()),
            (0, warnings),
            "{ran:?}"
        );
        let warning = ":1: a crystal is 19 MHz to 50 MHz";
        assert_eq!(ran.stderr.matches(warning).count(), warnings, "{ran:?}");
    }
}

#[test]
fn every_offset_of_the_temperature_sensor_reaches_its_register() {
    let chip = ad9364_sim::Simulator::default();
    let mut radio = ad9364::Ad9364::new(chip.spi(), chip.delay());
    radio.init(&ad9364::Config::new()).unwrap();
    for offset in -128..=255 {
        let text = format!("param temp_sense_offset_signed {offset}\ninit");
        let start_up = Script::from_text(&text, Path::new("")).unwrap().start_up;
        radio
            .set_temperature_sensor(&start_up.temperature_sensor)
            .unwrap();
        assert_eq!(chip.register(0x00B), Some(offset as u8));
    }
}

#[test]
fn an_rssi_delay_that_fits_only_at_low_rates_is_counted_in_samples() {
    let script = "sample_rate 4MHz\nparam rssi_delay 100\ninit";
    let ran = ad9364(&["run", "-", "--sim", "--trace", "-"], script);
    assert!(
        ran.stderr.contains(":2: `rssi_delay` is over 33 µs"),
        "{}",
        ran.stderr
    );
    // A millisecond is 2^11 + 2^10 + 2^9 + 2^8 samples and a rest.
    assert_eq!(
        after(&ran.stdout, [0x150, 0x151, 0x156, 0x157]),
        [0xAB, 0x89, 50, 1]
    );
}

#[test]
fn the_tones_mask_stays_until_the_next_tone() {
    for (lines, mask) in [
        ("bist_tone rx 0 0 13\nbist_tone off", 0x34),
        ("bist_tone rx 0 0 15\nbist_tone tx 0 0 0", 0),
    ] {
        assert_eq!(registers(&format!("init\n{lines}"), [0x3F6]), [mask]);
    }
}

#[test]
fn listed_clocks_start_the_chip_and_a_later_rate_plans_its_own() {
    // Only the example's Tx clocks differ from ours: its DAC runs at half the ADC clock.
    let example = "param tx_path_clock_frequencies \
        983040000 122880000 122880000 61440000 30720000 30720000\ninit";
    assert_eq!(
        registers(example, [0x002, 0x003, 0x00A]),
        [0x4C, 0x5C, 0x0A]
    );
    let later = format!("{example}\nsample_rate 15.36MHz");
    assert_eq!(registers(&later, [0x002, 0x00A]), [0x5C, 0x03]);

    let ran = run(&format!("sample_rate 10MHz\n{example}"));
    assert!(
        ran.stderr.contains("so `sample_rate` has no effect"),
        "{ran:?}"
    );
    for (rx, tx, error) in [
        (
            "983040000 245760000 49152000 24576000 12288000 12288000",
            "",
            ":1: `rx_path_clock_frequencies` cannot be met",
        ),
        (
            "640e6 80e6 40e6 20e6 10e6 10e6",
            "param tx_path_clock_frequencies 640e6 80e6 40e6 20e6 10e6 10e6",
            ":1: the BBPLL clock is 640 MHz",
        ),
    ] {
        let ran = run(&format!("param rx_path_clock_frequencies {rx}\n{tx}\ninit"));
        assert!(ran.code == 1 && ran.stderr.contains(error), "{ran:?}");
    }
}

#[test]
fn the_dc_parameters_reach_their_registers_over_their_whole_range() {
    for (events, count, attenuation) in [(0, 0, 0), (1, 255, 15), (2, 1, 16), (4, 128, 31)] {
        for (range, lo) in [("low", "4000MHz"), ("high", "4001MHz")] {
            let script = format!(
                "rx_lo {lo}\nparam dc_offset_tracking_update_event_mask {events}\n\
                 param dc_offset_count_{range}_range {count}\n\
                 param dc_offset_attenuation_{range}_range {attenuation}\ninit"
            );
            let expected = [0xA8 + events, count, attenuation];
            assert_eq!(registers(&script, [0x18B, 0x186, 0x188]), expected);
        }
    }
}

#[test]
fn the_automatic_calibrations_can_be_switched_on_either_side_of_init() {
    let strobes = |script: &str| {
        let trace = ad9364(&["run", "-", "--sim", "--trace", "-"], script).stdout;
        ["W 016 10\n", "W 016 02\n"].map(|strobe| trace.matches(strobe).count())
    };
    let (switches, hops) = (
        "tx_auto_cal off\nrx_auto_cal on\n",
        "rx_lo 1GHz\ntx_lo 1GHz",
    );
    assert_eq!(strobes(&format!("init\n{hops}")), [2, 1]);
    assert_eq!(strobes(&format!("init\n{switches}{hops}")), [1, 2]);
    assert_eq!(strobes(&format!("{switches}init\n{hops}")), [0, 2]);
}

#[test]
fn the_governor_and_following_bandwidths_count_from_init_on() {
    let lines = "rate_governor highest_osr\nbandwidths_follow on\n";
    for script in [
        format!("{lines}sample_rate 10MHz\ninit"),
        format!("init\n{lines}sample_rate 10MHz"),
    ] {
        // Decimation by 3, 2 and 2, and a baseband corner of 5 MHz.
        assert_eq!(registers(&script, [0x003, 0x1FB]), [0x6C, 5]);
    }
}

#[test]
fn saturation_lowers_the_gain_only_on_request() {
    let script = |line| format!("{line}\nparam gc_dig_gain_enable 1\ninit");
    assert_eq!(registers(&script(""), [0x101]), [0x0A]);
    assert_eq!(
        registers(&script("saturation_lowers_gain on"), [0x101]),
        [0x8A]
    );
    assert_eq!(
        registers("saturation_lowers_gain on\ninit", [0x101, 0x0FB]),
        [0x8A, 0x08]
    );
    assert!(
        run("init\nsaturation_lowers_gain on")
            .stderr
            .contains("before `init`")
    );
}

#[test]
fn an_rssi_that_waits_for_a_request_gets_it_at_start_up() {
    for mode in 0..=5 {
        let script = format!("param rssi_restart_mode {mode}\ninit");
        let started = registers(&script, [0x158])[0] & 0x20 != 0;
        assert_eq!(started, mode == 4, "{mode}");
    }
}
