//! Runs the open scripts, one after another on a thread of their own.

use super::findings::Findings;
use super::lane::{Lane, guarded};
use super::overlay::Overlay;
use crate::ide::{Document, answers::Runner};
use crate::language::Limits;
use crate::support::locked;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// The time of a whole script, in that of one statement.
const STATEMENTS_OF_TIME: u32 = 10;

pub struct Worker {
    lane: Lane,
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
    /// `time` is for each statement.
    pub fn new(lane: Lane, limits: Limits, time: Duration) -> Worker {
        Worker { lane, limits: limits.timeout(time), time }
    }

    pub fn run(&self, document: Arc<Document>, world: Overlay) -> Run {
        let run =
            Run { findings: Arc::default(), cancelled: Arc::default(), started: Instant::now() };
        // Even a run without hints replaces those of the last.
        run.findings().has_new_hints = true;
        let limits = self.limits.clone().world(Arc::new(world)).cancelled_by(run.cancelled.clone());
        let runner = Runner::new(limits).without_languages();
        let runner = runner.total_time(self.time.saturating_mul(STATEMENTS_OF_TIME));
        let findings = run.findings.clone();
        self.lane.add(Box::new(move || {
            guarded(|| runner.run(&document, &mut |report| locked(&findings).take(report)));
            locked(&findings).is_done = true;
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
