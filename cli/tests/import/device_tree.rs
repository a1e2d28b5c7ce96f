//! Device trees, written and decompiled.

use ad9364_cli::script::PARAMETERS;

use super::*;

const DECOMPILED: &str = r#"/dts-v1/;
/ {
	other { compatible = "fixed-clock"; clock-frequency = <0x16e3600>; phandle = <0x4>; };
	gate { compatible = "gpio-gate-clock"; clocks = <0x06>; linux,phandle = <0x5>; };
	spi@e0006000 {
		spare@1 { compatible = "adi,ad9364"; status = "disabled"; };
		ad9361-phy@0 {
			compatible = "adi,ad9363a\0adi,ad9361";
			clocks = <0x05 0x00>;
			adi,rx-synthesizer-frequency-hz = <0x01 0x2a05f200>;
			adi,rf-rx-bandwidth-hz = [00 4c 4b 40];
			adi,rssi-duration = <0x1f4>;
		};
	};
	xo { clock-frequency = <0x2faf080>; phandle = <0x06>; };
};
"#;

#[test]
fn a_board_amends_the_file_that_it_includes() {
    let run = ad9364(&["import", &fixture("board.dts")], "");
    let expected = [
        "ref_clock 38400000",
        "rx_lo 915000000",
        "tx_lo 5800000000",
        "tx_attenuation 20.25",
        "ref_source external",
        "sample_rate 15360000",
        "param fagc_rst_gla_large_lmt_overload_en 0",
        "param gpo0_slave_tx_enable 1",
        "init",
    ];
    assert_eq!(lines(&run), expected);
    assert_warning(&run, &text_of("radio.dtsi"), "2rx", "only the first");
    assert_warning(&run, &text_of("board.dts"), "lock-enable", "not imported");
    assert_eq!(run.stderr.lines().count(), 2, "{}", run.stderr);
}

#[test]
fn a_decompiled_tree_leads_to_its_clock_by_number() {
    let run = import(DECOMPILED);
    let stated = [
        "ref_clock 50000000",
        "rx_lo 5000000000",
        "rx_bandwidth 5000000",
    ];
    assert_lists(&run, &stated);
    assert_lists(&run, &["ref_source external", "param rssi_duration 500"]);
    let warnings = [
        ("spare", "further radio"),
        ("phy@0", "path-clock-frequencies"),
    ];
    assert_warns(&run, DECOMPILED, &warnings);
}

#[test]
fn what_is_absent_is_as_in_linux() {
    let run = import(DECOMPILED);
    assert_lists(
        &run,
        &["duplex tdd", "data_port cmos", "param full_port_enable 0"],
    );
    assert_lists(
        &run,
        &[
            "tx_lo 2440000000",
            "gain_mode manual",
            "param rx_data_delay 0",
        ],
    );
    assert_lists(
        &run,
        &["param pp_rx_swap_enable 0", "param tx_fb_clock_delay 0"],
    );
    assert!(!run.stdout.contains("lvds"), "{}", run.stdout);
    let lvds = import(&DECOMPILED.replace("adi,rssi", "adi,lvds-mode-enable; adi,rssi"));
    assert_lists(&lvds, &["param lvds_bias_mV 75"]);
}

#[test]
fn the_vendors_example_as_a_tree_differs_only_in_its_clocks() {
    let property = |parameter: &ad9364_cli::script::Parameter| {
        let (name, numbers) = (parameter.property?, parameter.example);
        let cells: Vec<_> = numbers.iter().map(i64::to_string).collect();
        let bits = if name.ends_with("frequency-hz") {
            "/bits/ 64"
        } else {
            ""
        };
        match name.ends_with("-enable") || name.ends_with("-disable") {
            true => (numbers == [1]).then(|| format!("{name};\n")),
            false => Some(format!("{name} = {bits} <{}>;\n", cells.join(" "))),
        }
    };
    let body: String = PARAMETERS.iter().filter_map(property).collect();
    let run = import(&format!("radio {{ compatible = \"ad9361\";\n{body}}};"));
    let expected = [
        "param rx_path_clock_frequencies 983040000 245760000 122880000 61440000 30720000 30720000",
        "param tx_path_clock_frequencies 983040000 122880000 122880000 61440000 30720000 30720000",
        "init",
    ];
    assert_eq!(lines(&run), expected);
}

#[test]
fn overlays_paths_and_deletions_are_carried_out() {
    let more = r#"
&{/spi@e0006000/ad9361-phy@0} { clocks = <&{/other}>; };
/delete-node/ &{/spi@e0006000/spare@1};
/ { spi@e0006000 { phy: ad9361-phy@0 { /delete-property/ adi,rssi-duration; }; }; };
/ { fragment@0 { target = <&phy>; __overlay__ { adi,gc-rx1-mode = <3>; }; }; };
"#;
    let run = import(&format!("{DECOMPILED}{more}"));
    assert_lists(&run, &["ref_clock 24000000", "gain_mode hybrid"]);
    assert!(!run.stdout.contains("rssi") && !run.stderr.contains("further"));
}

#[test]
fn what_linux_would_read_otherwise_or_we_cannot_see_is_warned_of() {
    let file = "#include \"base.dtsi\"
&radio {
	clocks = <&elsewhere>;
	adi,frequency-division-duplex-mode-enable = <0>;
	adi,tx-synthesizer-frequency-hz = <915000000>;
	adi,tx-attenuation-mdb = <3000>;
	adi,fagc-lock-level = <14>;
	adi,rx-lo = <5>;
	adi,tx-channel-swap-enable;
#ifdef SPLIT
	adi,split-gain-table-mode-enable;
#endif
};";
    let run = import(file);
    assert_lists(&run, &["tx_lo 915000000", "tx_attenuation 3"]);
    assert!(!run.stdout.contains("duplex") && !run.stdout.contains("channel_swap"));
    let warnings = [
        ("base", "`base.dtsi` is not beside"),
        ("&radio", "rest of this node"),
        ("&radio", "path-clock"),
        ("elsewhere", "40 MHz is assumed"),
        ("duplex", "whatever its value"),
        ("synthesizer", "/bits/ 64"),
        ("mdb", "Linux would ignore"),
        ("lock-level", "lock level of 14"),
        ("rx-lo", "`adi,rx-lo` is not imported"),
        ("channel-swap", "no second channel"),
        ("SPLIT", "`SPLIT` is taken as not defined"),
    ];
    assert_warns(&run, file, &warnings);
    let given = ad9364(&["import", "-", "--ref-clock", "26MHz"], file);
    assert!(lines(&given).contains(&"ref_clock 26000000") && !given.stderr.contains("assumed"));
}

#[test]
fn a_bad_value_is_an_error_at_its_line() {
    let file = text_of("radio.dtsi");
    for (from, to, cause) in [
        ("mode = <2>", "mode = <7>", "0 to 3, not 7"),
        ("mode = <2>", "mode = <SLOW>", "`SLOW` is unknown"),
        ("mode = <2>", "mode = \"slow\"", "expected numbers"),
        ("mode = <2>", "mode", "takes 1 number"),
        ("mode = <2>;", "mode = <2>", "`;` is missing"),
        ("pp-tx-swap-enable;", "pp-tx-swap-enable", "`;` is missing"),
        ("/bits/ 64 <5800000000>", "<5800000000>", "fit in 32 bits"),
        ("<5800000000>", "<7000000000>", "7 GHz"),
        ("<19200000>", "<1000>", "2 kHz"),
        ("<10000>", "<100000>", "89750"),
        ("<&tcxo>", "<&doubled>", "loop"),
        ("&spi0 {", "&spi0 { a {", "never closed"),
    ] {
        assert_refused(&file, from, to, cause);
    }
    let alone = import(&text_of("board.dts").replace("adi,", "other,"));
    assert!(alone.stderr.contains(":3: ") && alone.stderr.contains("`radio.dtsi`"));
}

#[test]
fn a_number_that_the_decompiler_took_for_text_is_that_number() {
    for (text, hertz) in [
        (r#""\0=\t""#, 4_000_000),
        (r#""", "=\t""#, 4_000_000),
        (r#""\0u0""#, 7_680_000),
        (r#""\00\"""#, 0x0030_2200),
    ] {
        let run = import(&DECOMPILED.replace("[00 4c 4b 40]", text));
        assert_lists(&run, &[&format!("rx_bandwidth {hertz}")]);
    }
    assert_refused(DECOMPILED, "<0x1f4>", "\"500\"", "expected numbers");
}

#[test]
fn digital_saturation_is_imported_under_either_name() {
    for property in [
        "adi,agc-dig-sat-ovrg-enable;",
        "adi,fagc-dig-sat-ovrg-enable;",
    ] {
        let file = text_of("radio.dtsi").replace("//adi,swap-ports-enable;", property);
        assert_lists(&import(&file), &["saturation_lowers_gain on"]);
    }
}
