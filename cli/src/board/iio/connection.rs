//! iiod's text protocol, as far as it reads and writes attributes. No wait is without a limit.

use std::fmt;
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::net::{IpAddr, SocketAddr, TcpStream, ToSocketAddrs};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::uri::Uri;
use crate::text::quote::printable;

/// iiod reads an attribute into a buffer of this size.
const LONGEST_VALUE: usize = 1024;
/// Room for any number that starts a reply.
const LONGEST_LINE: usize = 24;

/// An attribute is named by its device, its scope and its name, with spaces between.
pub enum Request {
    Read(&'static str),
    Write(&'static str, String),
}

/// The value that was read, which is empty for a write; or the board's refusal.
pub type Reply = Result<String, Errno>;

/// An error number of Linux, whatever system this runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Errno(u64);

impl Errno {
    pub const NO_ATTRIBUTE: Self = Self(2);
    pub const NO_DEVICE: Self = Self(19);
}

impl fmt::Display for Errno {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let meaning = match self.0 {
            1 | 13 => " (permission denied)",
            2 => " (no such attribute)",
            5 => " (input/output error)",
            16 => " (device busy)",
            19 => " (no such device)",
            22 => " (invalid argument)",
            110 => " (timed out)",
            _ => "",
        };
        write!(f, "error -{}{meaning}", self.0)
    }
}

/// What leaves requests and replies out of step, so that the connection is of no more use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breakdown {
    Silent(Duration),
    Closed,
    Short { got: usize, announced: usize },
    Oversized(u64),
    Miscounted { taken: u64, sent: usize },
    Garbled(Vec<u8>),
    Network(String),
}

impl fmt::Display for Breakdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Silent(time) => write!(f, "no reply came within {} s", time.as_secs_f64()),
            Self::Closed => f.write_str("the board closed the connection"),
            Self::Short { got, announced } => write!(
                f,
                "the reply is too short: it stopped after {got} of {announced} bytes"
            ),
            Self::Oversized(length) => write!(
                f,
                "the reply is too long: it announces {length} bytes, and the limit is {LONGEST_VALUE}"
            ),
            Self::Miscounted { taken, sent } => {
                write!(f, "the reply counts {taken} bytes where {sent} were sent")
            }
            Self::Garbled(bytes) => {
                let text = printable(String::from_utf8_lossy(bytes).trim_end());
                write!(f, "the reply is not iiod's: `{text}`")
            }
            Self::Network(cause) => write!(f, "the connection failed: {cause}"),
        }
    }
}

#[derive(Clone, Copy)]
struct Deadline {
    at: Instant,
    allowed: Duration,
}

impl Deadline {
    fn after(allowed: Duration) -> Self {
        let at = Instant::now() + allowed;
        Self { at, allowed }
    }

    fn left(self) -> Result<Duration, Breakdown> {
        let left = self.at.saturating_duration_since(Instant::now());
        (Some(left).filter(|left| !left.is_zero())).ok_or(Breakdown::Silent(self.allowed))
    }

    /// Moves at least one byte. A socket's own time limit starts anew with each call, so a peer
    /// that trickles would never reach it.
    fn transfer(
        self,
        mut attempt: impl FnMut(Duration) -> io::Result<usize>,
    ) -> Result<usize, Breakdown> {
        use ErrorKind::*;
        loop {
            match attempt(self.left()?) {
                Ok(0) => return Err(Breakdown::Closed),
                Ok(count) => return Ok(count),
                Err(error) => match error.kind() {
                    Interrupted | WouldBlock | TimedOut => {}
                    BrokenPipe | ConnectionReset | ConnectionAborted => {
                        return Err(Breakdown::Closed);
                    }
                    _ => return Err(Breakdown::Network(error.to_string())),
                },
            }
        }
    }
}

pub struct Connection {
    stream: BufReader<TcpStream>,
    breakdown: Option<Breakdown>,
}

impl Connection {
    /// `patience` covers the look-up of the name and every address that it gives.
    pub fn open(uri: &Uri, patience: Duration) -> Result<Self, String> {
        let deadline = Deadline::after(patience);
        let addresses = resolve(uri, patience)?;
        let mut cause = io::Error::from(ErrorKind::TimedOut);
        for (index, address) in addresses.iter().enumerate() {
            let Ok(left) = deadline.left() else { break };
            let share = left / (addresses.len() - index) as u32;
            let stream = TcpStream::connect_timeout(address, share);
            match stream.and_then(|stream| stream.set_nodelay(true).map(|()| stream)) {
                Ok(stream) => {
                    let (stream, breakdown) = (BufReader::new(stream), None);
                    return Ok(Self { stream, breakdown });
                }
                Err(error) => cause = error,
            }
        }
        Err(match cause.kind() {
            ErrorKind::ConnectionRefused => {
                "the connection was refused: check the address, and that iiod runs there".into()
            }
            ErrorKind::TimedOut => format!("no connection within {} s", patience.as_secs_f64()),
            _ => format!("cannot connect: {cause}"),
        })
    }

    /// Sends all the requests at once, then allows `patience` for each reply.
    pub fn exchange(
        &mut self,
        requests: &[Request],
        patience: Duration,
    ) -> Result<Vec<Reply>, Breakdown> {
        self.breakdown.clone().map_or(Ok(()), Err)?;
        let replies = self.send(requests, patience).and_then(|()| {
            let receive = |request| self.receive(request, Deadline::after(patience));
            requests.iter().map(receive).collect()
        });
        replies.inspect_err(|breakdown| self.breakdown = Some(breakdown.clone()))
    }

    pub fn is_broken(&self) -> bool {
        self.breakdown.is_some()
    }

    /// Leaves the replies unread.
    pub fn send(&mut self, requests: &[Request], patience: Duration) -> Result<(), Breakdown> {
        let encode = |request: &Request| match request {
            Request::Read(attribute) => format!("READ {attribute}\r\n"),
            Request::Write(attribute, value) => {
                format!("WRITE {attribute} {}\r\n{value}", value.len())
            }
        };
        let text: String = requests.iter().map(encode).collect();
        let (mut rest, mut stream) = (text.as_bytes(), self.stream.get_ref());
        let deadline = Deadline::after(patience);
        while !rest.is_empty() {
            let sent = deadline.transfer(|left| {
                stream.set_write_timeout(Some(left))?;
                stream.write(rest)
            })?;
            rest = &rest[sent..];
        }
        Ok(())
    }

    fn receive(&mut self, request: &Request, deadline: Deadline) -> Result<Reply, Breakdown> {
        let number = self.number(deadline)?;
        let count = number.unsigned_abs();
        match request {
            _ if number < 0 => Ok(Err(Errno(count))),
            Request::Read(_) => self.value(count, deadline).map(Ok),
            Request::Write(_, value) if count == value.len() as u64 => Ok(Ok(String::new())),
            Request::Write(_, value) => Err(Breakdown::Miscounted {
                taken: count,
                sent: value.len(),
            }),
        }
    }

    fn number(&mut self, deadline: Deadline) -> Result<i64, Breakdown> {
        let mut line = Vec::new();
        while line.last() != Some(&b'\n') {
            if line.len() == LONGEST_LINE {
                return Err(Breakdown::Garbled(line));
            }
            line.push(self.byte(deadline)?);
        }
        let number = String::from_utf8_lossy(&line).trim().parse();
        number.or(Err(Breakdown::Garbled(line)))
    }

    fn value(&mut self, length: u64, deadline: Deadline) -> Result<String, Breakdown> {
        if length > LONGEST_VALUE as u64 {
            return Err(Breakdown::Oversized(length));
        }
        // A line feed follows the value.
        let (mut bytes, announced) = (Vec::new(), length as usize + 1);
        for got in 0..announced {
            let byte = self.byte(deadline);
            bytes.push(byte.or(Err(Breakdown::Short { got, announced }))?);
        }
        if bytes.last() != Some(&b'\n') {
            return Err(Breakdown::Garbled(bytes));
        }
        let is_padding = |letter: char| letter == '\0' || letter.is_ascii_whitespace();
        Ok((String::from_utf8_lossy(&bytes).trim_matches(is_padding)).into())
    }

    fn byte(&mut self, deadline: Deadline) -> Result<u8, Breakdown> {
        let mut byte = [0];
        deadline.transfer(|left| {
            if self.stream.buffer().is_empty() {
                self.stream.get_ref().set_read_timeout(Some(left))?;
            }
            self.stream.read(&mut byte)
        })?;
        Ok(byte[0])
    }
}

/// The system's resolver takes no time limit, so it gets a thread that can be left behind.
fn resolve(Uri { host, port }: &Uri, patience: Duration) -> Result<Vec<SocketAddr>, String> {
    if let Ok(address) = host.parse::<IpAddr>() {
        return Ok(vec![(address, *port).into()]);
    }
    let ((found, answer), name) = (mpsc::channel(), (host.clone(), *port));
    thread::spawn(move || found.send(name.to_socket_addrs()));
    match answer.recv_timeout(patience) {
        Ok(Ok(addresses)) => Ok(addresses.collect()),
        Ok(Err(cause)) => Err(format!("cannot find the host: {cause}")),
        Err(_) => Err(format!(
            "cannot find the host within {} s",
            patience.as_secs_f64()
        )),
    }
}
