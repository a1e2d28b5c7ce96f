//! A stand-in for iiod that can misbehave, and the loopback socket under it.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::kernel::Shared;

/// Serves each client of a free port of 127.0.0.1. Dropping it waits until all have gone.
pub struct Listener {
    address: SocketAddr,
    is_over: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Listener {
    pub fn new(serve: impl Fn(TcpStream) + Send + Sync + 'static) -> Self {
        let socket = TcpListener::bind("127.0.0.1:0").unwrap();
        let (address, is_over) = (
            socket.local_addr().unwrap(),
            Arc::new(AtomicBool::default()),
        );
        let stop = is_over.clone();
        let thread = thread::spawn(move || {
            thread::scope(|scope| {
                for client in socket.incoming().take_while(|_| !stop.load(SeqCst)) {
                    let client = client.unwrap();
                    client.set_nodelay(true).unwrap();
                    scope.spawn(|| serve(client));
                }
            });
        });
        Self {
            address,
            is_over,
            thread: Some(thread),
        }
    }

    pub fn uri(&self) -> String {
        format!("ip:{}", self.address)
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.is_over.store(true, SeqCst);
        TcpStream::connect(self.address).unwrap();
        let served = self.thread.take().unwrap().join();
        assert!(served.is_ok() || thread::panicking());
    }
}

/// What takes the place of the answer to one request.
pub enum Mischief {
    Reply(&'static str),
    ReplyAndClose(&'static str),
    /// Nothing more is answered or done on this connection.
    ReplyAndHang(&'static str),
    /// The first text, then a byte every 50 ms.
    Trickle(&'static str),
    /// The request is carried out once two messages have been taken.
    Pause(SyncSender<()>),
}

struct Server {
    kernel: Shared,
    mischief: Mutex<Option<(&'static str, Mischief)>>,
    round_trips: AtomicUsize,
}

pub struct Mock {
    pub uri: String,
    pub kernel: Shared,
    server: Arc<Server>,
    _listener: Listener,
}

impl Mock {
    pub fn new(kernel: Shared) -> Self {
        let server = Arc::new(Server {
            kernel: kernel.clone(),
            mischief: Mutex::new(None),
            round_trips: AtomicUsize::new(0),
        });
        let shared = server.clone();
        // An error here is a client that has given up, which many tests are about.
        let listener = Listener::new(move |client| drop(shared.serve(&client)));
        Self {
            uri: listener.uri(),
            kernel,
            server,
            _listener: listener,
        }
    }

    /// Misbehaves once, at the first request whose line and payload hold `trigger`.
    pub fn with(kernel: Shared, trigger: &'static str, mischief: Mischief) -> Self {
        let mock = Self::new(kernel);
        *mock.server.mischief.lock().unwrap() = Some((trigger, mischief));
        mock
    }

    /// How often a request came that had not arrived with the one before.
    pub fn round_trips(&self) -> usize {
        self.server.round_trips.load(SeqCst)
    }
}

impl Server {
    fn serve(&self, mut client: &TcpStream) -> io::Result<()> {
        let mut requests = BufReader::new(client);
        loop {
            let (mut line, is_awaited) = (String::new(), requests.buffer().is_empty());
            if requests.read_line(&mut line)? == 0 {
                return Ok(());
            }
            self.round_trips.fetch_add(is_awaited.into(), SeqCst);
            let words: Vec<_> = line.strip_suffix("\r\n").unwrap().split(' ').collect();
            let mut payload = String::new();
            if let ["WRITE", .., length] = words[..] {
                let mut rest = requests.by_ref().take(length.parse().unwrap());
                rest.read_to_string(&mut payload)?;
            }
            let request = format!("{line}{payload}");
            let mischief = (self.mischief.lock().unwrap()).take_if(|it| request.contains(it.0));
            match mischief.map(|(_, mischief)| mischief) {
                Some(Mischief::Reply(text)) => {
                    client.write_all(text.as_bytes())?;
                    continue;
                }
                Some(Mischief::ReplyAndClose(text)) => return client.write_all(text.as_bytes()),
                Some(Mischief::ReplyAndHang(text)) => {
                    client.write_all(text.as_bytes())?;
                    return io::copy(&mut requests, &mut io::sink()).map(drop);
                }
                Some(Mischief::Trickle(text)) => {
                    client.write_all(text.as_bytes())?;
                    loop {
                        thread::sleep(Duration::from_millis(50));
                        client.write_all(b"0")?;
                    }
                }
                Some(Mischief::Pause(test)) => (0..2).for_each(|_| test.send(()).unwrap()),
                None => {}
            }
            client.write_all(self.answer(&words, &payload).as_bytes())?;
        }
    }

    fn answer(&self, words: &[&str], payload: &str) -> String {
        let mut kernel = self.kernel.lock().unwrap();
        let reply = match *words {
            ["READ", "ad9361-phy", name @ "xo_correction"]
            | ["READ", "ad9361-phy", "DEBUG", name] => {
                (kernel.read(name)).map(|value| format!("{}\n{value}\0\n", value.len() + 1))
            }
            ["WRITE", "ad9361-phy", "DEBUG", name, length] => {
                kernel.write(name, payload).map(|()| format!("{length}\n"))
            }
            _ => panic!("a request that no board would take: {words:?}"),
        };
        reply.unwrap_or_else(|errno| format!("{errno}\n"))
    }
}
