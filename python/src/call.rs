//! Runs a call without the GIL, so that it can be stopped and cannot bring the interpreter down.
//!
//! Only Python's main thread sees Ctrl-C, and only between its own steps. So the work goes to a new
//! thread, while the caller waits and looks for signals. A thread costs more than most questions
//! about one word, so a query is first given a moment on the caller's own.

use crate::failure::{Failure, Outcome};
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

/// The time of a first attempt, which is all that is lost when it is started again.
const MOMENT: Duration = Duration::from_millis(1);

/// More than a moment can fill, and little enough to take without asking the system.
const MOMENT_MEMORY: usize = 32 << 20;

const BETWEEN_LOOKS: Duration = Duration::from_millis(20);

/// How long stopped work may take to end. Then it is left to end alone.
const GRACE: Duration = Duration::from_millis(250);

/// Enough for the deepest nesting, which the stack of a Python thread may not be.
const STACK_SIZE: usize = 16 << 20;

/// The `timeout`, `memory` and `threads` of a call.
#[pyclass(frozen, from_py_object, module = "kq._core")]
#[derive(Clone, Copy)]
pub struct Limits {
    timeout: Option<Duration>,
    #[pyo3(get)]
    memory: usize,
    threads: Option<usize>,
}

#[pymethods]
impl Limits {
    #[new]
    fn new(timeout: Option<f64>, memory: Option<usize>, threads: Option<usize>) -> Limits {
        let memory = memory.unwrap_or_else(|| kq::Limits::new().memory_budget());
        // A time too long for a `Duration` is no limit.
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Limits { timeout, memory, threads }
    }
}

impl Limits {
    /// For a job that has no effects and does not recurse, since it may run twice, and on any stack.
    pub fn ask<T: Send + 'static>(
        self,
        py: Python,
        job: impl Fn(&Call) -> Outcome<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let timeout = Some(self.timeout.map_or(MOMENT, |timeout| timeout.min(MOMENT)));
        let limits = Limits { timeout, memory: self.memory.min(MOMENT_MEMORY), threads: Some(1) };
        match py.detach(|| caught(|| job(&Call { limits, stop: Arc::default() }))) {
            Err(failure) if failure.is_limit() => self.run(py, job),
            outcome => outcome.map_err(|failure| failure.raised(py)),
        }
    }

    /// Runs a job once, on a thread of its own.
    pub fn run<T: Send + 'static>(
        self,
        py: Python,
        job: impl FnOnce(&Call) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        self.watch(py, Arc::default(), job, || Ok(()))
    }

    /// As `run`. `stop` is set to end the job, and `meanwhile` is called now and then with the GIL.
    pub fn watch<T: Send + 'static>(
        self,
        py: Python,
        stop: Arc<AtomicBool>,
        job: impl FnOnce(&Call) -> Outcome<T> + Send + 'static,
        mut meanwhile: impl FnMut() -> PyResult<()>,
    ) -> PyResult<T> {
        let ((give, mut take), started, flag) = (mpsc::channel(), Instant::now(), stop.clone());
        let work = move || {
            let limits = Limits { memory: affordable(self.memory), ..self };
            drop(give.send(caught(|| job(&Call { limits, stop: flag }))));
        };
        let thread = std::thread::Builder::new().name("kq".to_owned()).stack_size(STACK_SIZE);
        thread.spawn(work).map_err(|error| Failure::NoThread(error).raised(py))?;
        let mut wait = |time| {
            let take = &mut take;
            py.detach(move || take.recv_timeout(time).ok())
        };
        let error = loop {
            if let Some(outcome) = wait(BETWEEN_LOOKS) {
                return outcome.map_err(|failure| failure.raised(py));
            }
            if let Err(error) = py.check_signals().and_then(|()| meanwhile()) {
                break error;
            }
            // The job reports its own timeout, with what grew, unless it is stuck where it cannot.
            if let Some(limit) = self.timeout
                && started.elapsed().saturating_sub(GRACE) > limit
            {
                break Failure::Timeout(limit).raised(py);
            }
        };
        stop.store(true, Ordering::Relaxed);
        wait(GRACE);
        Err(error)
    }
}

/// What a job may use.
pub struct Call {
    limits: Limits,
    pub stop: Arc<AtomicBool>,
}

impl Call {
    pub fn limits(&self) -> kq::Limits {
        let limits = self.untimed();
        match self.limits.timeout {
            Some(timeout) => limits.timeout(timeout),
            None => limits,
        }
    }

    /// For work that goes on in later calls, whose time only the waiting caller can tell.
    pub fn untimed(&self) -> kq::Limits {
        let limits = kq::Limits::new().memory(self.limits.memory).cancelled_by(self.stop.clone());
        match self.limits.threads {
            Some(threads) => limits.threads(threads),
            None => limits,
        }
    }

    /// Refuses what the binding itself would allocate past the budget.
    pub fn admit(&self, bytes: usize, what: &'static str) -> Outcome<()> {
        if bytes > self.limits.memory { Err(Failure::Memory(what)) } else { Ok(()) }
    }
}

fn caught<T>(job: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|panic| Err(Failure::of_panic(&*panic)))
}

/// A failed allocation aborts the process, and growing vectors may reserve twice their budget. So a
/// budget is cut to half of what the system would grant. Asking touches no page.
fn affordable(mut bytes: usize) -> usize {
    let is_granted = |bytes: usize| {
        let mut room = Vec::<u8>::new();
        let outcome = room.try_reserve_exact(bytes);
        std::hint::black_box(room);
        outcome.is_ok()
    };
    while !is_granted(bytes.saturating_mul(2)) {
        bytes = (bytes / 8 * 7) >> 20 << 20;
    }
    bytes
}
