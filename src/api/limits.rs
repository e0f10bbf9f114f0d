//! What one call may use.

use crate::budget::{Budget, DEFAULT_MEMORY};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Bounds on each call. One that reaches a bound fails with [`Severity::Limit`](crate::Severity).
///
/// ```
/// use kq::{Language, Limits, Severity, Slice};
///
/// let limits = Limits::new().memory(1 << 20);
/// let language = Language::regex("[ab]*b[ab]{40}")?.with_limits(limits);
/// let error = language.count(&Slice::length(99)).unwrap_err();
/// assert_eq!((error.code(), error.severity()), ("kq::memory", Severity::Limit));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    memory: Option<usize>,
    timeout: Option<Duration>,
    threads: Option<usize>,
    cancelled: Arc<AtomicBool>,
}

impl Limits {
    /// 4 GiB, all cores, and no limit on time.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// A library cannot see the allocator, so each large structure is held to this on its own.
    pub fn memory(self, bytes: usize) -> Limits {
        Limits { memory: Some(bytes), ..self }
    }

    /// Counted from the start of each call.
    pub fn timeout(self, timeout: Duration) -> Limits {
        Limits { timeout: Some(timeout), ..self }
    }

    /// At most this many threads. No answer depends on it.
    pub fn threads(self, threads: usize) -> Limits {
        Limits { threads: Some(threads), ..self }
    }

    /// Calls stop within a moment while `flag` is true.
    pub fn cancelled_by(self, flag: Arc<AtomicBool>) -> Limits {
        Limits { cancelled: flag, ..self }
    }

    pub(super) fn start(&self) -> Budget {
        let Limits { memory, timeout, threads, cancelled } = self.clone();
        let memory = memory.unwrap_or(DEFAULT_MEMORY);
        Budget { memory, timeout, threads, cancelled, ..Budget::default() }
    }
}
