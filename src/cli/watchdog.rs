//! Ends the process if a limit is reached while nobody reads its output.
//!
//! A write to a full pipe can neither poll the budget nor be given up. Handing each write to another
//! thread would slow all output down, so a thread only watches for one that lasts.

use crate::budget::{Budget, Exceeded, Growth};
use crate::diagnostic::Diagnostic;
use crate::output::{Style, render};
use crate::support::locked;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, Once};
use std::thread;
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

#[derive(Clone)]
pub struct Watchdog(Arc<Shared>);

struct Shared {
    /// Goes up as a write starts and as it ends, so it is odd during one.
    writes: AtomicUsize,
    budget: Mutex<Option<Budget>>,
    started: Once,
}

impl Watchdog {
    pub fn new() -> Watchdog {
        let (writes, budget) = Default::default();
        Watchdog(Arc::new(Shared { writes, budget, started: Once::new() }))
    }

    /// The limits that hold from now on.
    pub fn follow(&self, budget: &Budget) {
        let quiet = Budget { observer: None, ..budget.clone() };
        *locked(&self.0.budget) = Some(quiet);
        if budget.timeout.is_some() {
            self.start();
        }
    }

    /// Without a timeout it is needed only where Ctrl-C is caught.
    pub fn start(&self) {
        let shared = self.0.clone();
        self.0.started.call_once(|| drop(thread::Builder::new().spawn(move || shared.watch())));
    }

    pub fn watched<W: Write>(&self, out: W) -> Watched<W> {
        Watched { out, watchdog: self.clone() }
    }
}

impl Shared {
    fn watch(&self) -> ! {
        let mut before = 0;
        let limit = loop {
            thread::sleep(BETWEEN_LOOKS);
            let writes = self.writes.load(Ordering::Relaxed);
            let is_stuck = std::mem::replace(&mut before, writes) == writes && writes % 2 == 1;
            let budget = locked(&self.budget);
            if let Some(Err(limit @ (Exceeded::Time { .. } | Exceeded::Interrupted))) =
                budget.as_ref().filter(|_| is_stuck).map(|budget| budget.poll(Growth::Output))
            {
                break limit;
            }
        };
        let error = Diagnostic::from(limit)
            .with_help("the program that takes the output has stopped reading it");
        let text = render::diagnostic(&error, Style::default());
        // Standard error may be the same pipe.
        if let Ok(writer) =
            thread::Builder::new().spawn(move || io::stderr().write_all(text.as_bytes()))
        {
            (0..10)
                .take_while(|_| !writer.is_finished())
                .for_each(|_| thread::sleep(BETWEEN_LOOKS / 5));
        }
        std::process::exit(3)
    }
}

pub struct Watched<W> {
    out: W,
    watchdog: Watchdog,
}

impl<W> Watched<W> {
    fn during<T>(&mut self, write: impl FnOnce(&mut W) -> T) -> T {
        self.watchdog.0.writes.fetch_add(1, Ordering::Relaxed);
        let outcome = write(&mut self.out);
        self.watchdog.0.writes.fetch_add(1, Ordering::Relaxed);
        outcome
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.during(|out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.during(W::flush)
    }
}
