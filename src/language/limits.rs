//! What one call may use.

use crate::budget::{Budget, Progress};
use crate::platform::World;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Bounds on each call. One that reaches a bound fails with [`Severity::Limit`](crate::Severity).
///
/// ```
/// use kq::{Language, Limits, Severity};
///
/// let limits = Limits::new().memory(1 << 20);
/// let error = Language::regex("[ab]*b[ab]{40}")?.with_limits(limits).minimal().unwrap_err();
/// assert_eq!((error.code(), error.severity()), ("kq::memory", Severity::Limit));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Default)]
pub struct Limits {
    budget: Budget,
    /// All calls draw on the one budget, as the statements of a script do.
    is_shared: bool,
}

impl Limits {
    /// 4 GiB, or less where the system grants less; all cores; and no limit on time.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// For all that one call builds, added up. Languages that exist already do not count.
    pub fn memory(mut self, bytes: usize) -> Limits {
        self.budget.memory = bytes;
        self
    }

    /// The bytes that [`memory`](Self::memory) has set, or else the default on this system.
    pub fn memory_budget(&self) -> usize {
        self.budget.memory
    }

    /// Counted from the start of each call.
    pub fn timeout(mut self, timeout: Duration) -> Limits {
        self.budget.timeout = Some(timeout);
        self
    }

    /// At most this many threads. No answer depends on it.
    pub fn threads(mut self, threads: usize) -> Limits {
        self.budget.threads = Some(threads);
        self
    }

    /// Calls stop within a moment while `flag` is true.
    pub fn cancelled_by(mut self, flag: Arc<AtomicBool>) -> Limits {
        self.budget.cancelled = flag;
        self
    }

    /// The files that calls may read and write, and the clock that they are timed by.
    pub fn world(mut self, world: Arc<dyn World>) -> Limits {
        self.budget.world = Some(world);
        self
    }

    /// Holds all that an allocator counts against [`memory`](Self::memory), in place of what the
    /// library reckons one call to have built.
    pub fn measured_by(mut self, bytes_in_use: fn() -> usize) -> Limits {
        self.budget.gauge = Some(bytes_in_use);
        self
    }

    /// `show` is told what long work is doing, such as `counting`, and how much of that is done,
    /// from 0 to 1, if that is known. It is called very often, and from any thread.
    pub fn on_progress(
        mut self,
        show: impl Fn(&'static str, Option<f64>) + Send + Sync + RefUnwindSafe + 'static,
    ) -> Limits {
        let observer = move |at: Progress| show(at.growth.activity(), at.fraction);
        self.budget.observer = Some(Arc::new(observer));
        self
    }

    pub(crate) fn sharing(budget: &Budget) -> Limits {
        Limits { budget: budget.clone(), is_shared: true }
    }

    pub(super) fn is_shared(&self) -> bool {
        self.is_shared
    }

    /// The budget of one call.
    pub(crate) fn start(&self) -> Budget {
        if self.is_shared { self.budget.clone() } else { self.budget.restarted() }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Budget { memory, timeout, threads, .. } = &self.budget;
        write!(f, "Limits {{ memory: {memory}, timeout: {timeout:?}, threads: {threads:?} }}")
    }
}
