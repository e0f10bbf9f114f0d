//! Output that is flushed a moment late, once there have been many answers.
//!
//! A system call for each short answer costs more than finding it. Yet an answer must not wait for
//! the next, which may take hours or depend on the reader, so a thread sends what has gathered.

use crate::support::locked;
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, Thread};
use std::time::Duration;

/// A run with no more answers than this has each sent at once, and starts no thread.
const PROMPT_FLUSHES: usize = 100;
const DELAY: Duration = Duration::from_millis(10);
const CAPACITY: usize = 1 << 16;

pub struct Batch {
    backlog: Arc<Backlog>,
    flushes: usize,
    sender: Option<Thread>,
}

pub struct Backlog {
    out: Mutex<BufWriter<Box<dyn Write + Send>>>,
    /// The thread's bytes then stay in the buffer, and the next flush meets the error itself.
    has_failed: AtomicBool,
}

impl Batch {
    pub fn new(out: Box<dyn Write + Send>) -> Batch {
        let out = Mutex::new(BufWriter::with_capacity(CAPACITY, out));
        let backlog = Arc::new(Backlog { out, has_failed: AtomicBool::new(false) });
        Batch { backlog, flushes: 0, sender: None }
    }

    pub fn backlog(&self) -> Arc<Backlog> {
        self.backlog.clone()
    }

    fn start_sender(&self) -> Option<Thread> {
        let backlog = self.backlog.clone();
        let send = move || {
            while !backlog.has_failed.load(Ordering::Relaxed) {
                thread::park();
                thread::sleep(DELAY);
                let mut out = backlog.out();
                // The watchdog counts on one write at a time, and standard error may be busy.
                let has_failed = !out.buffer().is_empty() && out.flush().is_err();
                backlog.has_failed.store(has_failed, Ordering::Relaxed);
            }
        };
        thread::Builder::new().spawn(send).ok().map(|handle| handle.thread().clone())
    }
}

impl Backlog {
    pub fn send(&self) -> io::Result<()> {
        self.out().flush()
    }

    fn out(&self) -> MutexGuard<'_, BufWriter<Box<dyn Write + Send>>> {
        locked(&self.out)
    }
}

impl Write for Batch {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.backlog.out().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.flushes += 1;
        if self.flushes == PROMPT_FLUSHES {
            self.sender = self.start_sender();
        }
        match &self.sender {
            Some(sender) if !self.backlog.has_failed.load(Ordering::Relaxed) => sender.unpark(),
            _ => self.backlog.send()?,
        }
        Ok(())
    }
}
