//! The chip of a board that runs Linux, reached through iiod and the kernel driver's debug
//! attributes. No message here names the board's address, so that a report can quote them.

mod connection;
mod uri;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use ad9364::Hertz;
use ad9364::pac::{Bus, Instruction};

use connection::{Breakdown, Connection, Errno, Reply, Request};
pub use uri::Uri;

use super::wiring::{Failure, Registers};
use crate::text::quote::printable;

const REFERENCE: &str = "ad9361-phy xo_correction";
const REGISTER: &str = "ad9361-phy DEBUG direct_reg_access";
const INITIALIZE: &str = "ad9361-phy DEBUG initialize";

/// Reads that are on their way at once. Their requests fit any socket's buffer.
const PIPELINE: usize = 64;
/// The kernel's driver calibrates before it replies, so it gets this many times the usual wait.
const SET_UP_WAITS: u32 = 3;

#[derive(Clone)]
pub struct Remote {
    connection: Rc<RefCell<Connection>>,
    pub uri: Uri,
    /// What the kernel's driver takes the reference clock to be.
    pub reference: Option<Hertz>,
    patience: Duration,
}

impl Remote {
    /// `patience` is the longest wait for the connection, and for each reply.
    pub fn open(uri: &Uri, patience: Duration) -> Result<Self, String> {
        let mut connection = Connection::open(uri, patience)?;
        // A read comes first, since iiod loses step after a write to a device that it lacks.
        let reply = ask(&mut connection, Request::Read(REFERENCE), patience);
        let reference = match reply.map_err(|breakdown| breakdown.to_string())? {
            Ok(hertz) => hertz.parse().ok().map(Hertz::new),
            Err(Errno::NO_ATTRIBUTE) => None,
            Err(Errno::NO_DEVICE) => {
                return Err(
                    "the board has no device `ad9361-phy`: check that it has an \
                            AD936x, and that the kernel's driver found it"
                        .into(),
                );
            }
            Err(errno) => return Err(format!("iiod gave {errno} for `{REFERENCE}`")),
        };
        Ok(Self {
            connection: Rc::new(RefCell::new(connection)),
            uri: uri.clone(),
            reference,
            patience,
        })
    }

    /// Has the kernel's driver set the chip up afresh, over a new connection if need be.
    pub fn hand_back(&self) -> Result<(), String> {
        if self.connection.borrow().is_broken() {
            // A write that is only held up there must not be the last thing that the chip gets.
            let mut old = self.connection.borrow_mut();
            old.send(&[initialize()], self.patience).ok();
        } else {
            match self.initialize() {
                Err(Breakdown::Closed) => {}
                outcome => return explain_set_up(outcome),
            }
        }
        explain_set_up(Self::open(&self.uri, self.patience)?.initialize())
    }

    fn initialize(&self) -> Result<Reply, Breakdown> {
        let mut connection = self.connection.borrow_mut();
        ask(&mut connection, initialize(), SET_UP_WAITS * self.patience)
    }

    fn exchange(&self, requests: &[Request]) -> Result<Vec<Reply>, Failure> {
        let mut connection = self.connection.borrow_mut();
        (connection.exchange(requests, self.patience)).map_err(Failure::new)
    }
}

/// iiod has no bursts, so each byte goes by itself, in a burst's order.
impl Bus for Remote {
    type Error = Failure;

    fn read(&mut self, address: u16, data: &mut [u8]) -> Result<(), Failure> {
        data.copy_from_slice(&self.read_each(&burst(address, data.len())?)?);
        Ok(())
    }

    /// Writes are not pipelined: iiod would carry out a trigger behind a write that has failed.
    fn write(&mut self, address: u16, data: &[u8]) -> Result<(), Failure> {
        for (address, value) in burst(address, data.len())?.into_iter().zip(data) {
            let request = Request::Write(REGISTER, format!("{address:#x} {value:#04x}"));
            for reply in self.exchange(&[request])? {
                reply.map_err(|errno| refusal("write", address, errno))?;
            }
        }
        Ok(())
    }
}

impl Registers for Remote {
    fn read_each(&mut self, addresses: &[u16]) -> Result<Vec<u8>, Failure> {
        let mut values = Vec::new();
        for batch in addresses.chunks(PIPELINE) {
            let select_and_read = |address| {
                let select = Request::Write(REGISTER, format!("{address:#x}"));
                [select, Request::Read(REGISTER)]
            };
            let requests: Vec<_> = batch.iter().flat_map(select_and_read).collect();
            for (&address, pair) in batch.iter().zip(self.exchange(&requests)?.chunks(2)) {
                // After a failed selection, the value is that of another register.
                let reply = pair[0].as_ref().and(pair[1].as_ref());
                let text = reply.map_err(|&errno| refusal("read", address, errno))?;
                values.push(byte(address, text)?);
            }
        }
        Ok(values)
    }
}

fn ask(
    connection: &mut Connection,
    request: Request,
    patience: Duration,
) -> Result<Reply, Breakdown> {
    Ok(connection.exchange(&[request], patience)?.remove(0))
}

fn initialize() -> Request {
    Request::Write(INITIALIZE, "1".into())
}

fn explain_set_up(outcome: Result<Reply, Breakdown>) -> Result<(), String> {
    let reply = outcome.map_err(|breakdown| breakdown.to_string())?;
    (reply.map(drop)).map_err(|errno| format!("iiod gave {errno} for `{INITIALIZE}`"))
}

fn burst(address: u16, length: usize) -> Result<Vec<u16>, Failure> {
    let write = false;
    let instruction = Instruction {
        write,
        address,
        length,
    };
    let invalid = || Failure::new(format_args!("no {length} registers at {address:#05X}"));
    instruction.encode().ok_or_else(invalid)?;
    Ok((0..=address).rev().take(length).collect())
}

fn refusal(action: &str, address: u16, errno: Errno) -> Failure {
    let advice = match errno {
        Errno::NO_ATTRIBUTE => ": iiod must run as root, with debugfs mounted",
        _ => "",
    };
    Failure::new(format_args!(
        "iiod gave {errno} for a {action} of {address:#05X}{advice}"
    ))
}

/// Some kernels give the error number of a failed SPI read as the register's value.
fn byte(address: u16, text: &str) -> Result<u8, Failure> {
    let digits = text.strip_prefix("0x").filter(|it| !it.starts_with('+'));
    let value = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
    value.ok_or_else(|| {
        let text = printable(text);
        Failure::new(format_args!(
            "{address:#05X} reads as `{text}`, which is no byte"
        ))
    })
}
