//! Debian's real iiod, with the simulator where the kernel would be.
//!
//! Started plainly, iiod would listen on every interface and announce itself. So it only ever runs
//! as `iiod -i`, which serves one client on its standard streams and ends with it.

use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixListener;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use super::kernel::{Kernel, Shared};
use super::mock::Listener;
use super::{assert_shows_the_running_board, dump, run};
use crate::scratch::Scratch;

const DEVICE: &str = "bus/iio/devices/iio:device0";
const DEBUG: &str = "kernel/debug/iio/iio:device0";

/// `.ci/run` names the program in `IIOD`, so a test there fails where it would skip.
fn program() -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("IIOD") {
        assert!(Path::new(&named).is_file(), "IIOD names no file");
        return Some(named.into());
    }
    let unpacked = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/iiod/usr/sbin/iiod");
    if !unpacked.is_file() {
        // The test harness would hide `eprintln!`.
        let notice = b"skipped: the real iiod, which `.ci/install-tools` unpacks\n";
        io::stderr().write_all(notice).unwrap();
    }
    unpacked.is_file().then_some(unpacked)
}

/// A folder that stands for `/sys`, with the library that leads iiod there.
fn sysfs() -> Scratch {
    let root = Scratch::new();
    for (folder, files) in [
        (DEVICE, ["name", "xo_correction"]),
        (DEBUG, ["direct_reg_access", "initialize"]),
    ] {
        fs::create_dir_all(root.path(folder)).unwrap();
        for file in files {
            root.file(&format!("{folder}/{file}"), "");
        }
    }
    root.file(&format!("{DEVICE}/name"), "ad9361-phy\n");
    let source = root.file("sysfs.c", include_str!("../fixtures/sysfs.c"));
    let mut gcc = Command::new("gcc");
    gcc.args(["-shared", "-fPIC", "-o", &root.path("sysfs.so"), &source]);
    assert!(gcc.status().unwrap().success());
    root
}

/// Answers the lines that `sysfs.c` sends.
fn play_kernel(socket: &UnixListener, kernel: &Shared) {
    for client in socket.incoming() {
        let client = &client.unwrap();
        for line in BufReader::new(client).lines().map_while(Result::ok) {
            let mut kernel = kernel.lock().unwrap();
            let reply = match line.split_once('=') {
                Some((name, value)) => kernel.write(name, value).map(|()| String::new()),
                None => kernel.read(&line),
            };
            let reply = reply.unwrap_or_else(|errno| errno.to_string()) + "\n";
            { client }.write_all(reply.as_bytes()).unwrap();
        }
    }
}

fn serve(program: PathBuf, root: &Scratch) -> Listener {
    let (library, root) = (root.path("sysfs.so"), root.path(""));
    Listener::new(move |client| {
        let mut iiod = Command::new(&program);
        iiod.arg("-i")
            .env("LD_PRELOAD", &library)
            .env("SYSFS", &root);
        iiod.stdin(OwnedFd::from(client.try_clone().unwrap()));
        assert!(
            iiod.stdout(OwnedFd::from(client))
                .status()
                .unwrap()
                .success()
        );
    })
}

#[test]
fn the_real_iiod_serves_a_dump_and_a_run() {
    let Some(program) = program() else { return };
    let (root, kernel) = (sysfs(), Kernel::running());
    let (socket, shared) = (root.path("kernel.socket"), kernel.clone());
    let socket = UnixListener::bind(socket).unwrap();
    thread::spawn(move || play_kernel(&socket, &shared));
    let iiod = serve(program, &root);

    assert_shows_the_running_board(&dump(&iiod.uri()));
    assert_eq!(kernel.lock().unwrap().changes, [""; 0]);

    let script = "ref_clock 39999876\nref_source external\ninit\ntx_lo 868MHz\nrx_lo 7GHz";
    let ran = run(&iiod.uri(), script);
    assert!(ran.code == 1 && ran.stderr.contains(":5: "), "{ran:?}");
    {
        let kernel = kernel.lock().unwrap();
        let tx = &kernel.left_with.as_ref().unwrap().tx;
        assert!(kernel.is_handed_back() && (tx.lo_hz.unwrap() - 868e6).abs() < 2.0);
        assert_eq!(kernel.chip.complaints(), []);
    }

    fs::remove_dir_all(root.path(DEBUG)).unwrap();
    let ran = dump(&iiod.uri());
    assert!(ran.code == 1 && ran.stderr.contains("debugfs"), "{ran:?}");

    root.file(&format!("{DEVICE}/name"), "xadc\n");
    let ran = dump(&iiod.uri());
    assert!(ran.code == 2 && ran.stderr.contains("no device"), "{ran:?}");
}
