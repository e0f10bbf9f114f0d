//! Runs the open scripts, one after another on a thread of their own.

use super::Input;
use super::findings::Findings;
use super::overlay::{Overlay, locked};
use crate::ide::{Document, answers::Runner};
use crate::language::Limits;
use crate::methods::Methods;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{io, thread};

/// The time of a whole script, in that of one statement.
const STATEMENTS_OF_TIME: u32 = 10;

pub struct Worker {
    jobs: Sender<Box<dyn FnOnce() + Send>>,
    wake: Sender<Input>,
    limits: Limits,
    time: Duration,
}

/// Dropping it cancels it.
pub struct Run {
    findings: Arc<Mutex<Findings>>,
    cancelled: Arc<AtomicBool>,
    pub started: Instant,
}

impl Worker {
    /// `time` is for each statement. `wake` is told when a run ends.
    pub fn start(
        limits: Limits,
        methods: Methods,
        time: Duration,
        wake: Sender<Input>,
    ) -> io::Result<Worker> {
        let (jobs, queue) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        let work = move || methods.apply(|| queue.into_iter().for_each(|job| job()));
        thread::Builder::new().stack_size(crate::cli::STACK_SIZE).spawn(work)?;
        Ok(Worker { jobs, wake, limits: limits.timeout(time), time })
    }

    pub fn run(&self, document: Arc<Document>, world: Overlay) -> Run {
        let run =
            Run { findings: Arc::default(), cancelled: Arc::default(), started: Instant::now() };
        // Even a run without hints replaces those of the last.
        run.findings().has_new_hints = true;
        let limits = self.limits.clone().world(Arc::new(world)).cancelled_by(run.cancelled.clone());
        let runner = Runner::new(limits).without_languages();
        let runner = runner.total_time(self.time.saturating_mul(STATEMENTS_OF_TIME));
        let (findings, wake) = (run.findings.clone(), self.wake.clone());
        _ = self.jobs.send(Box::new(move || {
            let mut take = |report| locked(&findings).take(report);
            _ = catch_unwind(AssertUnwindSafe(|| runner.run(&document, &mut take)));
            locked(&findings).is_done = true;
            _ = wake.send(Input::RunEnded);
        }));
        run
    }
}

impl Run {
    pub fn findings(&self) -> MutexGuard<'_, Findings> {
        locked(&self.findings)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
