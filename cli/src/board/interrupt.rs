//! Ctrl-C and its kin, put off for as long as a board must not be left as it is.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use signal_hook::{SigId, consts, flag, low_level};

const SIGNALS: &[i32] = &[
    consts::SIGINT,
    consts::SIGTERM,
    #[cfg(unix)]
    consts::SIGHUP,
    #[cfg(unix)]
    consts::SIGQUIT,
];

/// A handler cannot be taken away again, so one stays that ends the process while nobody watches.
struct Watchers {
    count: usize,
    are_none: Option<Arc<AtomicBool>>,
}

fn watchers() -> MutexGuard<'static, Watchers> {
    static WATCHERS: Mutex<Watchers> = Mutex::new(Watchers {
        count: 0,
        are_none: None,
    });
    WATCHERS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watchers {
    fn set_count(&mut self, count: usize) {
        self.count = count;
        (self.are_none.iter()).for_each(|are_none| are_none.store(count == 0, SeqCst));
    }
}

/// While this lives, a signal is only noted.
pub struct Watch {
    signalled: Arc<AtomicBool>,
    handlers: Vec<SigId>,
}

impl Watch {
    pub fn new() -> io::Result<Self> {
        let signalled = Arc::new(AtomicBool::new(false));
        let mut watchers = watchers();
        if watchers.are_none.is_none() {
            let are_none = watchers.are_none.insert(Arc::new(AtomicBool::new(true)));
            for &signal in SIGNALS {
                flag::register_conditional_default(signal, are_none.clone())?;
            }
        }
        let note = |&signal| flag::register(signal, signalled.clone());
        let handlers = SIGNALS.iter().map(note).collect::<io::Result<_>>()?;
        let count = watchers.count + 1;
        watchers.set_count(count);
        Ok(Self {
            signalled,
            handlers,
        })
    }

    pub fn is_signalled(&self) -> bool {
        self.signalled.load(SeqCst)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let mut watchers = watchers();
        let count = watchers.count - 1;
        watchers.set_count(count);
        for handler in self.handlers.drain(..) {
            low_level::unregister(handler);
        }
    }
}
