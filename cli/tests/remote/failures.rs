//! Each way in which a board or its network can fail.

use std::net::{TcpListener, TcpStream};

use ad9364_sim::{Fault, Simulator};

use super::dump;
use super::kernel::Kernel;
use super::mock::Mischief::*;
use super::mock::Mock;
use crate::scratch::Scratch;
use crate::support::ad9364;

#[test]
fn a_refused_connection_names_the_address() {
    // The near end of a connection holds its port against all others, and takes no calls.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let held = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let uri = format!("ip:{}", held.local_addr().unwrap());
    let ran = dump(&uri);
    let message = format!("{uri}: the connection was refused");
    assert!(ran.code == 2 && ran.stderr.contains(&message), "{ran:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_host_that_never_takes_the_call_is_given_up() {
    // Linux ignores further calls once a listener's backlog is full.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let patience = std::time::Duration::from_millis(200);
    while TcpStream::connect_timeout(&address, patience).is_ok() {}
    let uri = format!("ip:{address}");
    let ran = ad9364(&["dump", "--uri", &uri, "--timeout", "0.1"], "");
    let message = format!("{uri}: no connection within 0.1 s");
    assert!(ran.code == 2 && ran.stderr.contains(&message), "{ran:?}");
}

#[test]
fn a_host_may_be_a_name() {
    // This binds the first of the name's addresses that works, which the command also tries first.
    let listener = TcpListener::bind("localhost:0").unwrap();
    let uri = format!("ip:localhost:{}", listener.local_addr().unwrap().port());
    std::thread::spawn(move || drop(listener.accept()));
    let ran = dump(&uri);
    let message = format!("{uri}: the board closed the connection");
    assert!(ran.code == 2 && ran.stderr.contains(&message), "{ran:?}");
}

#[test]
fn each_bad_reply_has_its_own_message_and_leaves_the_old_dump() {
    let (first, select, read) = ("xo_correction", "\n0x3f4", "READ ad9361-phy DEBUG");
    let endless = "1111111111111111111111111111111111111111";
    #[rustfmt::skip]
    let cases = [
        (first, Reply("-19\n"), 2, "no device `ad9361-phy`"),
        (first, Reply("-13\n"), 2, "error -13 (permission denied)"),
        (first, Reply("SSH-2.0-\x1B[2J\r\n"), 2, "not iiod's: `SSH-2.0-\u{FFFD}[2J`"),
        (first, ReplyAndClose(""), 2, "closed the connection"),
        (first, ReplyAndHang(""), 2, "no reply came within 0.5 s"),
        (first, Trickle("1000\n"), 2, "too short"),
        (select, Reply("-5\n"), 1, "error -5 (input/output error) for a read of 0x3F4"),
        (select, Reply("-2\n"), 1, "debugfs"),
        (select, Reply("2\n"), 1, "counts 2 bytes where 5 were sent"),
        (read, Reply("-9999\n"), 1, "error -9999 for a read of 0x037"),
        (read, Reply("11\n0xFFFFFFFB\0\n"), 1, "`0xFFFFFFFB`, which is no byte"),
        (read, Reply("0\n\n"), 1, "which is no byte"),
        (read, Reply("2\n0xA\0\n"), 1, "not iiod's"),
        (read, Reply("1025\n"), 1, "too long"),
        (read, Reply("9000000000000000000\n"), 1, "too long"),
        (read, Reply(endless), 1, "not iiod's"),
        (read, ReplyAndClose("4\n0x"), 1, "stopped after 2 of 5 bytes"),
    ];
    let folder = Scratch::new();
    let out = folder.file("dump.txt", "the old dump");
    for (trigger, mischief, code, message) in cases {
        let waits = matches!(mischief, ReplyAndHang(_) | Trickle(_));
        let timeout = if waits { "0.5" } else { "30" };
        let mock = Mock::with(Kernel::around(Simulator::default()), trigger, mischief);
        let command = ["dump", "--uri", &mock.uri, "-o", &out, "--timeout", timeout];
        let ran = ad9364(&command, "");
        assert!(ran.code == code && ran.stderr.contains(message), "{ran:?}");
        assert!(ran.stderr.starts_with(&format!("error: {}: ", mock.uri)));
    }
    assert_eq!(folder.read("dump.txt"), "the old dump");
}

#[test]
fn a_board_whose_chip_is_dead_is_not_dumped() {
    let chip = Simulator::default();
    chip.inject(Fault::ForcedRead {
        address: 0x037,
        value: 0xFF,
    });
    let ran = dump(&Mock::new(Kernel::around(chip)).uri);
    assert!(ran.code == 1 && ran.stderr.contains("no chip answers"));
}
