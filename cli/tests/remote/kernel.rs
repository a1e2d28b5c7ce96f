//! The attributes that Linux's driver offers, with the simulator behind them.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use ad9364::{Ad9364, Config, DataPort, Hertz, ReferenceSource};
use ad9364_sim::{Options, Settings, Simulator};

const NO_ATTRIBUTE: i32 = -2;
const BAD_VALUE: i32 = -22;

pub type Shared = Arc<Mutex<Kernel>>;

pub struct Kernel {
    pub chip: Simulator,
    /// Each write to a register, as its text; and `initialize`.
    pub changes: Vec<String>,
    /// What the radio was doing when it was last handed back.
    pub left_with: Option<Settings>,
    selected: u16,
    last_access: Instant,
}

impl Kernel {
    pub fn around(chip: Simulator) -> Shared {
        Arc::new(Mutex::new(Self {
            chip,
            changes: Vec::new(),
            left_with: None,
            selected: 0,
            last_access: Instant::now(),
        }))
    }

    /// On the air at 433.92 MHz, with an oscillator that is 3 ppm slow and swapped CMOS ports.
    pub fn running() -> Shared {
        let chip = Simulator::new(Options::new().reference_hz(39_999_876));
        let mut config = Config::new();
        config.reference = Hertz::new(39_999_876);
        config.reference_source = ReferenceSource::External;
        config.data_port = DataPort::cmos();
        config.data_port.swap_ports = true;
        config.rx_lo = Hertz::from_khz(433_920);
        Ad9364::new(chip.spi(), chip.delay()).init(&config).unwrap();
        Self::around(chip)
    }

    pub fn read(&mut self, attribute: &str) -> Result<String, i32> {
        self.catch_up();
        match attribute {
            "xo_correction" => Ok(self.chip.settings().reference_hz.unwrap().to_string()),
            "direct_reg_access" => Ok(format!("0x{:X}", self.chip.read(self.selected))),
            _ => Err(NO_ATTRIBUTE),
        }
    }

    pub fn write(&mut self, attribute: &str, text: &str) -> Result<(), i32> {
        self.catch_up();
        // Without its `0x`, a number would be decimal or octal.
        let hex = |word: &str| u16::from_str_radix(word.strip_prefix("0x")?, 16).ok();
        let numbers: Option<Vec<_>> = text.split(' ').map(hex).collect();
        match (attribute, numbers.as_deref()) {
            ("direct_reg_access", Some(&[address])) => self.selected = address,
            ("direct_reg_access", Some(&[address, value])) => {
                self.selected = address;
                self.chip.write(address, &[value.try_into().unwrap()]);
                self.changes.push(text.into());
            }
            ("initialize", _) if text == "1" => {
                self.left_with = Some(self.chip.settings());
                self.changes.push(attribute.into());
            }
            ("direct_reg_access" | "initialize", _) => return Err(BAD_VALUE),
            _ => return Err(NO_ATTRIBUTE),
        }
        Ok(())
    }

    /// Whether the chip was written to, and handed back after that.
    pub fn is_handed_back(&self) -> bool {
        matches!(&self.changes[..], [first, .., last] if first != "initialize" && last == "initialize")
    }

    /// The client waits in real time.
    fn catch_up(&mut self) {
        let before = std::mem::replace(&mut self.last_access, Instant::now());
        self.chip.wait(self.last_access - before);
    }
}
