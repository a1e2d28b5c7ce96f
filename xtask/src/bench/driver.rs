//! The driver's bus cost on the simulator, and its size on a Cortex-M4.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::firmware::Firmware;
use crate::process::{cargo, finish, output};

/// Analog Devices' no-OS driver with the same calls: GCC 12, -Os, LTO, no messages.
const VENDOR_FLASH: u32 = 28_900;

pub fn run(root: &Path) -> Result<()> {
    finish(&mut cargo("run --package chip-tests --bin bus-cost"))?;

    let firmware = Firmware::build(root)?;
    let (bare_flash, bare_stack) = (flash(&firmware, "bare")?, stack(&firmware, "bare")?);
    let state = output(&mut firmware.qemu("state_size"))?;
    let state: u32 = state
        .trim()
        .parse()
        .context("the firmware printed no size")?;
    println!("\n| driver | flash, bytes | state | stack |\n|---|---|---|---|");
    println!("| vendor's | {VENDOR_FLASH} | on a heap | |");
    for (flavour, name) in [("blocking", "blocking"), ("async", "asynch")] {
        let flash = flash(&firmware, name)? - bare_flash;
        // The programs keep the driver on their stack.
        let stack = stack(&firmware, name)? - bare_stack - state;
        println!("| ours, {flavour} | {flash} | {state} | {stack} |");
    }
    Ok(())
}

/// Code, constants and the first values of variables.
fn flash(firmware: &Firmware, name: &str) -> Result<u32> {
    let table = output(Command::new("arm-none-eabi-size").arg(firmware.program(name)))?;
    let sizes = table.lines().nth(1).context("no sizes were printed")?;
    Ok(sizes
        .split_whitespace()
        .take(2)
        .map(str::parse::<u32>)
        .sum::<Result<_, _>>()?)
}

/// How far the stack pointer falls, from QEMU's log of the registers at each branch.
fn stack(firmware: &Firmware, name: &str) -> Result<u32> {
    let mut qemu = firmware.qemu(name);
    let mut qemu = qemu
        .args(["-d", "cpu,nochain"])
        .stderr(Stdio::piped())
        .spawn()?;
    let (mut lowest, mut highest) = (u32::MAX, 0);
    for line in BufReader::new(qemu.stderr.take().context("QEMU has no log")?).lines() {
        if let Some(digits) = line?.split(' ').find_map(|word| word.strip_prefix("R13=")) {
            let pointer = u32::from_str_radix(digits, 16)?;
            (lowest, highest) = (lowest.min(pointer), highest.max(pointer));
        }
    }
    let ended = matches!(qemu.wait()?.code(), Some(0 | 1));
    ensure!(ended && lowest < highest, "{name} did not run to its end");
    Ok(highest - lowest)
}
