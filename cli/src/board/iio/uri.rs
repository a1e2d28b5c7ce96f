//! A board's address, as libiio spells it.

use std::fmt;
use std::net::Ipv6Addr;
use std::str::FromStr;

const IIOD_PORT: u16 = 30431;
const FORM: &str = "expected ip:HOST or ip:HOST:PORT";

/// `ip:HOST[:PORT]`. An IPv6 address needs brackets when a port follows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Uri {
    pub host: String,
    pub port: u16,
}

impl FromStr for Uri {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (scheme, address) = text.trim().split_once(':').ok_or(FORM)?;
        match scheme.to_ascii_lowercase().as_str() {
            "ip" => {}
            other @ ("usb" | "serial" | "local" | "xml") => {
                return Err(format!(
                    "libiio's `{other}:` is not supported, only the network: {FORM}"
                ));
            }
            _ => return Err(FORM.into()),
        }
        let (host, port) = split_port(address).ok_or(FORM)?;
        if host.is_empty() {
            return Err(format!("boards are not searched for: {FORM}"));
        }
        if !is_name(host) && !is_ipv6(host) {
            return Err(format!("the host is no name or IP address: {FORM}"));
        }
        let port = port.map_or(Some(IIOD_PORT), |digits| digits.parse().ok());
        Ok(Self {
            host: host.into(),
            port: (port.filter(|&port| port > 0)).ok_or("the port must be from 1 to 65535")?,
        })
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { host, port } = self;
        match *port {
            IIOD_PORT => write!(f, "ip:{host}"),
            _ if is_ipv6(host) => write!(f, "ip:[{host}]:{port}"),
            _ => write!(f, "ip:{host}:{port}"),
        }
    }
}

fn split_port(address: &str) -> Option<(&str, Option<&str>)> {
    if let Some(bracketed) = address.strip_prefix('[') {
        return match bracketed.split_once(']')? {
            (host, "") => Some((host, None)),
            (host, rest) => Some((host, Some(rest.strip_prefix(':')?))),
        };
    }
    Some(match address.rsplit_once(':') {
        Some((host, port)) if !is_ipv6(address) => (host, Some(port)),
        _ => (address, None),
    })
}

fn is_name(text: &str) -> bool {
    (text.chars()).all(|letter| letter.is_ascii_alphanumeric() || ".-_".contains(letter))
}

/// A link-local address names its interface after a `%`.
fn is_ipv6(host: &str) -> bool {
    let (address, interface) = host.split_once('%').unwrap_or((host, ""));
    address.parse::<Ipv6Addr>().is_ok() && is_name(interface)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hosts_and_ports_are_read_as_libiio_reads_them() {
        for (text, host, port) in [
            ("ip:board.example", "board.example", 30431),
            ("ip:192.0.2.1:1234", "192.0.2.1", 1234),
            ("ip:::1", "::1", 30431),
            ("ip:[::1]", "::1", 30431),
            ("ip:[fe80::1%usb0]:65535", "fe80::1%usb0", 65535),
        ] {
            let uri: Uri = text.parse().unwrap();
            assert_eq!((uri.host.as_str(), uri.port), (host, port));
            assert_eq!(uri.to_string().parse(), Ok(uri));
        }
    }

    #[test]
    fn anything_else_is_refused_with_its_cause() {
        for (text, cause) in [
            ("ip:", "not searched for"),
            ("ip:[]:1", "not searched for"),
            ("board.example", "expected ip:HOST"),
            ("board.example:30431", "expected ip:HOST"),
            ("ip:[::1", "expected ip:HOST"),
            ("ip:[::1]80", "expected ip:HOST"),
            ("usb:1.2.5", "`usb:` is not supported"),
            ("ip://board.example", "no name or IP address"),
            ("ip:a:1:2", "no name or IP address"),
            ("ip:a\r\nEXIT", "no name or IP address"),
            ("ip:a:", "1 to 65535"),
            ("ip:a:0", "1 to 65535"),
            ("ip:a:65536", "1 to 65535"),
        ] {
            let error = text.parse::<Uri>().unwrap_err();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }
}
