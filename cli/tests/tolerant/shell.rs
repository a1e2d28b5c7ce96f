use super::*;

const FOLDER: &str = "/sys/kernel/debug/iio/iio:device1";

fn echoes() -> String {
    rows(|a, v| format!("echo 0x{a:03X} 0x{v:02X} > direct_reg_access"))
}

fn script(after: &str) -> String {
    format!("#!/bin/sh\ncd {FOLDER}\n{}{after}\n", echoes())
}

pub fn shapes() -> Vec<String> {
    vec![
        echoes(),
        script("sleep 1\necho 0x247 > direct_reg_access\ncat direct_reg_access\necho \"done; fi\""),
        rows(|a, v| {
            format!("iio_reg -u usb: ad9361-phy {a} {v:#x}; iio_reg cf-ad9361-lpc 0x231 1")
        }),
        rows(|a, v| {
            format!("echo -n \"{a:#x} {v:#x}\" | sudo tee {FOLDER}/direct_reg_access >/dev/null")
        }),
        rows(|a, v| format!("printf '%s %s\\n' {a:#x} {v:#x} >direct_reg_access || exit 1")),
        rows(|a, v| format!("ssh board 'iio_reg ad9361-phy {a:#x} {v:#x}' # a remark")),
        "#!/bin/bash\nREG=$(find_radio)/direct_reg_access\nput() {\n  echo 0x$1 \"0x${2}\" > \"$REG\"\n}\n".to_owned() + &rows(|a, v| format!("put {a:03X} {v:02X} && \\\n  sleep 0.01")),
        "#!/bin/bash\nput() {\n[ $# = 2 ] || return 1\nlocal a=$1\nshift\ntee direct_reg_access <<< \"$a $1\"\n}\n".to_owned() + &rows(|a, v| format!("put {a} {v}")),
        format!(
            "#!/bin/bash\nfunction main {{\n{}}}\n[ -d x ] || exit 1\nmain \"$@\"\n",
            echoes()
        ),
    ]
}

#[test]
fn writes_are_found_in_every_shape() {
    assert_all_read(&shapes(), "shell script");
}

#[test]
fn what_the_script_leaves_open_is_unknown() {
    for after in [
        "if [ \"$1\" = high ]; then\necho 0x231 0x5D > direct_reg_access\nfi",
        "case $1 in\n a) ;;\n b) echo 0x231 0x5D > direct_reg_access ;;\nesac",
        "[ -n \"$1\" ] && echo 0x231 0x5D > direct_reg_access",
        "[ -n \"$1\" ] && exit 0\necho 0x231 0x5D > direct_reg_access",
        "for n in 93 94; do\necho 0x231 $n > direct_reg_access\ndone",
        "echo 0x231 $1 > direct_reg_access",
        "[ $1 ] && (sleep 1; echo 0x231 0x5D > direct_reg_access)",
        "N=92\n((N++))\necho 0x231 $N > direct_reg_access",
        "N=92\nprintf -v N %d $1\necho 0x231 $N > direct_reg_access",
        "N=93\n[ $1 ] && N=94\necho 0x231 $N > direct_reg_access",
        "echo 0x231 $(cat word) > direct_reg_access",
    ] {
        assert_undecided(
            &script(after),
            after.lines().find(|line| line.contains("0x231")).unwrap(),
        );
    }
}

#[test]
fn variables_other_devices_and_the_driver_are_followed() {
    for (after, megahertz) in [
        ("N=90\necho 0x231 $((N + 3)) > direct_reg_access", Some(930)),
        ("iio_reg ad9361-phy 0x231 0135", Some(930)),
        (
            "cd ../iio:device4\necho 0x231 0x5D > direct_reg_access",
            Some(920),
        ),
        ("B=$(b)\necho 0x231 0x5D > $B/direct_reg_access", None),
        ("PUT='iio_reg ad9361-phy'\n$PUT 0x231 0x5D", Some(930)),
        ("old=$(iio_reg ad9361-phy 0x231 0x5D)", Some(930)),
        ("LANG=C iio_reg ad9361-phy 0x231 0x5D", Some(930)),
        ("eval \"echo 0x231 0x5D > direct_reg_access\"", Some(930)),
        ("$REMOTE \"iio_reg ad9361-phy 0x231 0x5D\"", Some(930)),
        ("hop() { echo 0x231 0x5D > direct_reg_access; }", Some(920)),
        (
            "cat <<END\necho 0x231 0x5D > direct_reg_access\nEND",
            Some(920),
        ),
        ("exit\necho 0x231 0x5D > direct_reg_access", Some(920)),
        ("echo manual > in_voltage0_gain_control_mode", Some(920)),
        ("echo 2400000000 > out_altvoltage0_RX_LO_frequency", None),
        (
            "iio_attr -c ad9361-phy altvoltage0 frequency 2400000000",
            None,
        ),
        (
            "while read pair; do echo $pair > direct_reg_access; done < more",
            None,
        ),
    ] {
        assert_eq!(rx_lo(&script(after)), megahertz, "{after}");
    }
}

#[test]
fn a_script_for_another_part_is_refused() {
    let other = "#!/bin/sh\n# Test pattern of the AD9467\necho 0x0D 0x04 > direct_reg_access\n";
    assert_refused(other, "not in a known format");
    assert_read(&script("# The AD9364 gets its clock from an AD9517."));
}

#[test]
fn what_a_trap_or_another_program_writes_is_unknown() {
    let hop = "echo 0x231 0x5D > direct_reg_access";
    for trap in [
        format!("trap '{hop}' EXIT"),
        format!("off() {{ {hop}; }}; trap off INT"),
    ] {
        assert_undecided(
            &script("").replacen("cd ", &format!("{trap}\ncd "), 1),
            &trap,
        );
    }
    for after in [
        "seq 3 | xargs -n1 iio_reg ad9361-phy 0x231",
        "xargs -n2 iio_reg ad9361-phy < more",
        &format!("ls | xargs -I@ sh -c '{hop}'"),
        "awk -f more.awk > direct_reg_access",
        "{ echo 0x231 0x5D; } > direct_reg_access",
    ] {
        assert_eq!(rx_lo(&script(after)), None, "{after}");
    }
    assert_read(&script(
        "trap 'rm -f lock' EXIT\ntrap - INT\nls | xargs echo",
    ));
}
