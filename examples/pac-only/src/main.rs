//! Typed access to the AD9364's registers, without the driver.

mod bridge;

use std::error::Error;

use ad9364_pac::{Ad9364, enums::GainMode, prelude::*};
use bridge::Bridge;

/// The synthesizer's reference, after its scaler.
const REFERENCE_HZ: u64 = 80_000_000;
/// What the synthesizer's fraction is counted in.
const MODULUS: u64 = 8_388_593;

fn main() -> Result<(), Box<dyn Error>> {
    let mut chip = Ad9364::new(Bridge::new());

    let id = chip.product().id().read()?;
    println!("{id:?}");
    assert_eq!(id.revision(), u3::new(2));

    // The three must-be bits of this register come out right, though the bridge reads them as 0.
    chip.gain()
        .config1()
        .modify(|r| r.with_mode(GainMode::SlowAttack))?;

    // 70 dB in steps of 0.25 dB: nine bits, in two registers.
    chip.tx_power().attenuation().write(Ranged::of::<280>())?;

    // `fit` checks numbers that are known only at run time. The integer goes last, since its low
    // byte starts the VCO calibration.
    let vco_hz = 9_620_000_000;
    let mut synthesizer = chip.rx_synth();
    let fraction = vco_hz % REFERENCE_HZ * MODULUS / REFERENCE_HZ;
    synthesizer.fraction().write(fit(fraction)?)?;
    synthesizer.integer().write(fit(vco_hz / REFERENCE_HZ)?)?;
    assert_eq!(synthesizer.integer().read()?, u11::new(120));

    assert_eq!(
        chip.release().writes,
        [
            (0x0FA, vec![0xE2]),
            (0x074, vec![0x01, 0x18]),
            (0x235, vec![0x1F, 0xFF, 0xFC]),
            (0x232, vec![0x00, 0x78]),
        ]
    );
    println!("The bus carried the expected bytes.");
    Ok(())
}
