//! C programs for Analog Devices' no-OS driver.

use ad9364_cli::script::{PARAMETERS, Parameter};

use super::*;
use crate::scratch::Scratch;

const CHANGED: [&str; 3] = [
    "rx_lo 915000000",
    "param rssi_duration 500",
    "param tx_mon_delay 100",
];

/// Today's members, each put into words with its value: the example's, but for [`CHANGED`].
fn members(row: impl Fn(&Parameter, &str) -> String) -> String {
    let rows = PARAMETERS.iter().map(|parameter| {
        let numbers: Vec<_> = parameter.example.iter().map(i64::to_string).collect();
        let value = match parameter.name {
            "dev_sel" => "ID_AD9364".into(),
            "two_rx_two_tx_mode_enable" => "false".into(),
            "trx_synthesizer_target_fref_overwrite_hz" => "MAX_SYNTH_FREF".into(),
            "rx_synthesizer_frequency_hz" => "915000000UL".into(),
            "rssi_duration" => "0x1F4".into(),
            "temp_sense_offset_signed" => "int8_t(0xCE)".into(),
            "tx_mon_delay" => "static_cast<uint8_t>(356)".into(),
            "tx_path_clock_frequencies" => {
                "{983040000, 245760000, 122880000, 61440000, 30720000, 30720000}".into()
            }
            _ if numbers.len() > 1 => format!("{{{}}}", numbers.join(", ")),
            _ => numbers.concat(),
        };
        row(parameter, &value)
    });
    rows.collect()
}

fn program(members: &str) -> String {
    format!("static const AD9361_InitParam settings = {{\n{members}}};\n")
}

#[track_caller]
fn assert_only_the_changes(run: &Run) {
    assert_eq!(lines(run), [&CHANGED[..], &["init"]].concat());
    assert_eq!(run.stderr, "");
}

#[test]
fn every_style_of_list_gives_the_same() {
    let wiring = "{ .number = -1,\n#ifdef XILINX\n.extra = &pins\n#endif\n}, //gpio_resetb\n{ SPI_ID }, NULL";
    let styles: [fn(&Parameter, &str) -> String; 8] = [
        |it, value| {
            format!(
                "{value},\t//{} *** {}\n",
                it.name,
                it.property.unwrap_or("")
            )
        },
        |it, value| format!("{value}, /* {} */\n", it.property.unwrap_or(it.name)),
        |it, value| format!("{value} /* {} */, ", it.name),
        |it, value| format!("/* {} */ {value}, ", it.name),
        |it, value| format!("// {}\n{value},\n", it.name),
        |_, value| format!("{value},\n"),
        |it, value| format!(".{} = {value},\n", it.name),
        |it, value| {
            format!(
                "{value}, // unless rssi_wait is 2 // {} ***\n// more\n",
                it.name
            )
        },
    ];
    for style in styles {
        assert_only_the_changes(&import(&program(&members(style))));
    }
    for style in [styles[0], styles[5]] {
        assert_only_the_changes(&import(&program(&(members(style) + wiring))));
    }
}

#[test]
fn an_early_version_is_read_by_its_comments() {
    let file = text_of("main.c");
    let run = import(&file);
    let expected = [
        "ref_clock 38400000",
        "duplex tdd",
        "rx_lo 868000000",
        "rx_bandwidth 5000000",
        "rx_port b_balanced",
        "tx_attenuation 30",
        "gain_mode fast",
        "sample_rate 15360000",
        "init",
    ];
    assert_eq!(lines(&run), expected);
    let warnings = [
        ("AD9361_InitParam", "keep our defaults"),
        ("BENCH", "`BENCH` is taken as not defined"),
        ("= 5000", "not applied: it would be `tx_attenuation 5`"),
        ("settings.lvds", "depends on `SOM`"),
        ("set_rx_lo", "not imported"),
    ];
    assert_warns(&run, &file, &warnings);
}

#[test]
fn a_header_beside_the_file_tells_the_members_and_the_macros() {
    let scratch = Scratch::new();
    let header = "#ifndef API\n#define API\n#define LO 915000000\ntypedef struct {
        uint32_t reference_clk_rate; uint8_t spare; uint32_t dcxo_coarse_and_fine_tune[2];
        uint64_t rx_synthesizer_frequency_hz; int32_t (*ad9361_rfpll_ext_set_rate)(int);
    } AD9361_InitParam;\nint32_t ad9361_set_rx_lo_freq(void *, uint64_t);\n#endif";
    scratch.file("ad9361_api.h", header);
    let main = "#include \"ad9361_api.h\"\nAD9361_InitParam p = { 26000000,\n 1, {9}, LO, NULL };";
    let run = ad9364(&["import", &scratch.file("main.c", main)], "");
    let expected = [
        "ref_clock 26000000",
        "rx_lo 915000000",
        "param dcxo_coarse_and_fine_tune 9 0",
        "init",
    ];
    assert_eq!(lines(&run), expected);
    assert_warns(&run, main, &[("{9}", "`spare`"), (" p ", "our defaults")]);
    assert!(import(main).stderr.contains("cannot tell which member"));
}

#[test]
fn what_a_designated_list_leaves_out_is_zero_if_it_can_be() {
    let left_out = [
        "frequency_division_duplex_mode_enable",
        "pp_rx_swap_enable",
        "gc_adc_ovr_sample_size",
        "tx_synthesizer_frequency_hz",
    ];
    let file = program(&members(|it, value| match left_out.contains(&it.name) {
        true => String::new(),
        false => format!(".{} = {value},\n", it.name),
    }));
    let run = import(&file);
    assert_lists(&run, &["duplex tdd", "param pp_rx_swap_enable 0"]);
    assert_eq!(lines(&run).len(), CHANGED.len() + 3, "{}", run.stdout);
    let warnings = [
        ("settings", "are 0, as in C"),
        ("settings", "our defaults: `tx_synthesizer_frequency_hz`"),
        ("settings", "0 does not suit `gc_adc_ovr_sample_size`"),
    ];
    assert_warns(&run, &file, &warnings);
    let bare = import("AD9361_InitParam p = { .rx_synthesizer_frequency_hz = 1e9 };");
    assert_lists(
        &bare,
        &["rx_lo 1000000000", "duplex tdd", "tx_attenuation 0"],
    );
}

#[test]
fn a_structure_that_is_filled_by_assignments_takes_the_certain_ones() {
    let body = members(|it, value| match value.strip_prefix('{') {
        None => format!("p.{} = {value};\n", it.name),
        Some(list) => (list.trim_end_matches('}').split(',').enumerate())
            .map(|(at, value)| format!("p.{}[{at}] = {value};\n", it.name))
            .collect(),
    });
    let file = |more| format!("void f() {{\nAD9361_InitParam p = {{0}};\n{body}{more}}}");
    assert_only_the_changes(&import(&file("")));
    let file = file(
        "if (x) p.rssi_wait = 5;\np.rssi_delay += 1;\nad9361_init(&phy, &p);\np.gc_rx1_mode = 0;",
    );
    let run = import(&file);
    assert_eq!(lines(&run).len(), CHANGED.len() + 1);
    let warnings = ["if (x)", "+=", "gc_rx1_mode = 0"].map(|at| (at, "not applied"));
    assert_warns(&run, &file, &warnings);
}

#[test]
fn of_several_structures_the_one_in_use_is_read() {
    let used = program(&members(|it, value| format!(".{} = {value},\n", it.name)));
    let file = format!(
        "AD9361_InitParam spare = {{ .rssi_wait = 2 }};\n{used}\
         void f(AD9361_InitParam *p) {{ ad9361_init(&phy, &settings); }}"
    );
    let run = import(&file);
    assert_lists(&run, &CHANGED);
    assert_warns(&run, &file, &[("spare", "further")]);
}

#[test]
fn the_only_structure_is_read_whatever_condition_it_stands_under() {
    let scratch = Scratch::new();
    scratch.file("board.h", "#define LO 915000000");
    let used = program(&members(|it, value| format!(".{} = {value},\n", it.name)));
    let used = used.replace("915000000UL", "LO");
    let file = format!(
        "#include \"board.h\"\n#if BOARD == 2\n#ifndef RADIO\nint none;\n#else\n{used}#endif\n#endif"
    );
    let run = ad9364(&["import", &scratch.file("main.c", &file)], "");
    assert_lists(&run, &CHANGED);
    let warnings = [("BOARD", "on `BOARD`"), ("RADIO", "on `RADIO`")];
    assert_warns(&run, &file, &warnings);

    let dead = import(&format!("#if 0\n{used}#endif"));
    assert!(dead.stderr.contains("holds no settings"), "{dead:?}");
    let deep = import(&["#if A\n".repeat(9), used, "#endif\n".repeat(9)].concat());
    assert!(deep.code == 2 && deep.stderr.contains(":9: "), "{deep:?}");
}

#[test]
fn a_zero_that_holds_a_place_gives_way_to_the_assignment() {
    let list = program(&members(|it, value| match it.name {
        "reference_clk_rate" | "tx_synthesizer_frequency_hz" => format!(".{} = 0,\n", it.name),
        name => format!(".{name} = {value},\n"),
    }));
    let file = format!(
        "{list}void f() {{\n settings.reference_clk_rate = measured();\n\
         settings.tx_synthesizer_frequency_hz = 433000000;\n}}"
    );
    let run = import(&file);
    assert_lists(&run, &["tx_lo 433000000"]);
    let warnings = [("measured", "not a known"), ("static", "40 MHz is assumed")];
    assert_warns(&run, &file, &warnings);
    assert_eq!(import(&list).code, 2);
}

#[test]
fn whatever_else_sets_the_chip_is_warned_of_and_a_branch_only_once() {
    let file = program(&members(|it, value| format!(".{} = {value},\n", it.name)))
        + "AD9361_RXFIRConfig fir = { 3, 0, 1, { 1, 2 }, 16 };
void f() {
    if (phy->pdata->fdd == 1) x = phy->pdata->split_gt;
    phy->pdata->port_ctrl.lvds_invert[0] = 0xEF;
#ifdef CMOS
    settings.lvds_mode_enable = 0;
    settings.full_port_enable = 1;
#endif
#ifdef SLOW
    settings.rssi_wait = 2;
#endif
}";
    let warnings = [
        ("FIRConfig", "FIR tables"),
        ("0xEF", "`pdata`"),
        ("settings.lvds", "`lvds_mode_enable`, `full_port_enable`"),
        ("settings.rssi", "`SLOW`"),
    ];
    assert_warns(&import(&file), &file, &warnings);
}

#[test]
fn comments_that_cannot_be_right_are_not_trusted_in_silence() {
    let file = program(&members(|it, value| format!("{value}, //{}\n", it.name)));
    let copied = file.replace("//rssi_duration", "//rssi_delay");
    let run = import(&copied);
    assert_lists(&run, &CHANGED);
    assert_warns(&run, &copied, &[("0x1F4", "taken as `rssi_duration`")]);
    let exchanged = file
        .replace("//rssi_delay", "//X")
        .replace("//rssi_wait", "//rssi_delay");
    let exchanged = exchanged.replace("//X", "//rssi_wait");
    assert_warns(
        &import(&exchanged),
        &exchanged,
        &[("//rssi_duration", "out of its place")],
    );
    let forked = file.replace("//rssi_wait\n", "//rssi_wait\n7, //own_extra\n");
    assert_warns(
        &import(&forked),
        &forked,
        &[("own_extra", "`own_extra` is not imported")],
    );
}

#[test]
fn a_bad_value_is_an_error_at_its_line() {
    let file = text_of("main.c");
    for (from, to, cause) in [
        ("38400000UL", "BOARD_CLOCK", "`BOARD_CLOCK` is unknown"),
        ("38400000UL,", "38400000UL", "comma"),
        ("38400000UL", "", "missing"),
        ("B_BALANCED", "TX_MON2", "0 to 9, not 10"),
        ("CARRIER_MHZ * 1e6", "CARRIER_MHZ", "868 Hz"),
        ("5000000,", "5000000 / 0,", "no value"),
        ("5000000,", "{5000000, 1},", "room for 1"),
        ("\t10,\t\t//fagc_lock_level", "10,", "cannot tell"),
    ] {
        assert_refused(&file, from, to, cause);
    }
}
