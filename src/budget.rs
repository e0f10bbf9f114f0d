//! Limits on time and memory, cancellation and progress: one handle that every growing loop polls.

use crate::platform::{Disk, World, memory, threads};
use std::panic::RefUnwindSafe;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The memory budget when none is given, unless the system grants less.
const USUAL_MEMORY: u64 = 4 << 30;

/// Steps between two looks at the clock. A step is some nanoseconds of work.
const STEPS_PER_POLL: usize = 1 << 14;

/// The steps and the memory of work that the answer can do without. The memory bounds the products
/// of long numbers, whose steps are not counted.
const STEPS_ASIDE: usize = 1 << 26;
const MEMORY_ASIDE: usize = 8 << 20;

/// What a phase builds, so that a refusal can say what grew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Input,
    Automaton,
    DfaStates,
    Rests,
    Classes,
    Equations,
    Table,
    Digits,
    Output,
    /// The loops, lists and numbers of a script.
    Values,
}

impl Growth {
    pub fn activity(self) -> &'static str {
        match self {
            Growth::Input => "reading",
            Growth::Automaton => "building the automaton",
            Growth::DfaStates => "building the DFA",
            Growth::Rests => "exploring rests",
            Growth::Classes => "exploring classes",
            Growth::Equations => "solving equations",
            Growth::Table => "counting",
            Growth::Digits => "working out the digits",
            Growth::Values => "running",
            Growth::Output => "writing the answer",
        }
    }
}

/// A fixed bound on a size, which no budget lifts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cap {
    /// Levels of brackets and operators.
    Nesting,
    /// Bodies of `for` and `if` inside one another.
    Blocks,
    /// Calls inside one another.
    Calls,
    /// The count in `x{n}`.
    Repetition,
    Letters,
    States,
    /// Digits of a numeral or a power in a script.
    WrittenDigits,
    /// Digits of any other number that a script works out.
    ComputedDigits,
    /// Digits of an exact count.
    CountDigits,
    /// The length of the words that a count ranges over.
    CountLength,
    /// The length of a word that is ranked or produced.
    WordLength,
    /// The cells of a transition table, or the letters and states of a trace.
    Entries,
    /// The estimated steps of one count, at about a nanosecond each.
    Steps,
}

impl Cap {
    pub const fn most(self) -> u64 {
        match self {
            Cap::Nesting => 1_000,
            Cap::Blocks => 100,
            Cap::Calls => 10_000,
            Cap::ComputedDigits => 20_000_000,
            Cap::Repetition | Cap::CountDigits | Cap::WordLength => 10_000_000,
            Cap::Letters | Cap::Entries => 2_000_000,
            Cap::States => 1_000_000_000,
            Cap::WrittenDigits => 1_000_000,
            Cap::Steps => 100_000_000_000_000,
            Cap::CountLength => 1_000_000_000_000_000_000,
        }
    }

    pub fn check(self, size: impl TryInto<u64>) -> Limited<u64> {
        size.try_into().ok().filter(|&size| size <= self.most()).ok_or(Exceeded::Cap(self))
    }
}

/// Why work stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    Interrupted,
    Time {
        limit: Duration,
        growth: Growth,
    },
    Memory {
        limit: usize,
        growth: Growth,
    },
    /// A DFA is known to have at least 2^`doublings` states, which do not fit in the memory.
    BlowUp {
        limit: usize,
        doublings: u32,
    },
    /// A recursion is within its cap, but no further stack is to be had.
    Stack,
    Cap(Cap),
}

pub type Limited<T> = Result<T, Exceeded>;

/// For an attempt that is given up if it outgrows its memory.
pub fn if_it_fits<T>(attempt: Limited<Option<T>>) -> Limited<Option<T>> {
    match attempt {
        Err(Exceeded::Memory { .. } | Exceeded::BlowUp { .. }) => Ok(None),
        other => other,
    }
}

/// The memory budget when none is given, in whole mebibytes.
///
/// A vector that grows reserves up to twice what it fills, and each thread reserves a heap. That
/// takes addresses but no pages, so a limit on addresses needs the wider margin.
pub fn default_memory() -> usize {
    static BYTES: OnceLock<usize> = OnceLock::new();
    *BYTES.get_or_init(|| {
        let shares =
            [memory::addresses().map(|all| all / 5 * 2), memory::pages().map(|all| all / 3 * 2)];
        let bytes = shares.into_iter().flatten().fold(USUAL_MEMORY, u64::min);
        usize::try_from((bytes >> 20).max(1) << 20).unwrap_or(usize::MAX)
    })
}

/// Where long work stands.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub growth: Growth,
    /// From 0 to 1, for a phase that knows its end.
    pub fraction: Option<f64>,
}

pub type Observer = Arc<dyn Fn(Progress) + Send + Sync + RefUnwindSafe>;

#[derive(Clone)]
pub struct Budget {
    pub memory: usize,
    pub timeout: Option<Duration>,
    /// By the clock of the world.
    pub started: Duration,
    /// The disk if absent.
    pub world: Option<Arc<dyn World>>,
    /// At most this many threads; all cores if absent.
    pub threads: Option<usize>,
    pub cancelled: Arc<AtomicBool>,
    /// The bytes that the process holds, if its allocator counts them.
    pub gauge: Option<fn() -> usize>,
    /// The bytes that the query's structures have declared, which stand in for a missing gauge.
    pub ledger: Arc<AtomicUsize>,
    pub observer: Option<Observer>,
    /// The steps that meters may still count, if they are limited.
    pub steps: Option<Arc<AtomicUsize>>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { memory: default_memory(), ..Budget::unbounded() }
    }
}

impl Budget {
    /// For work whose size is small and fixed.
    pub fn unbounded() -> Budget {
        Budget {
            memory: usize::MAX,
            timeout: None,
            started: Disk.now(),
            world: None,
            threads: None,
            cancelled: Arc::default(),
            gauge: None,
            ledger: Arc::default(),
            observer: None,
            steps: None,
        }
    }

    /// The same limits, for another query.
    pub fn restarted(&self) -> Budget {
        Budget { started: self.world().now(), ledger: Arc::default(), ..self.clone() }
    }

    pub fn world(&self) -> &dyn World {
        self.world.as_deref().unwrap_or(&Disk)
    }

    pub fn elapsed(&self) -> Duration {
        self.world().now().saturating_sub(self.started)
    }

    pub fn meter(&self, growth: Growth) -> Meter<'_> {
        Meter { budget: self, growth, fraction: None, steps_left: STEPS_PER_POLL, held: None }
    }

    #[inline(never)]
    pub fn free_memory(&self) -> usize {
        let used = self.gauge.map_or_else(|| self.ledger.load(Ordering::Relaxed), |gauge| gauge());
        self.memory.saturating_sub(used)
    }

    /// A budget of its own, of at most `bytes`, for an attempt that may be given up.
    pub fn narrowed(&self, bytes: usize) -> Budget {
        let memory = bytes.min(self.free_memory());
        Budget { memory, gauge: None, ledger: Arc::default(), ..self.clone() }
    }

    /// A small budget for a remark, which leaves half the time to print the answer in.
    pub fn aside(&self) -> Budget {
        let timeout = self.timeout.map(|limit| limit / 2 + self.elapsed() / 2);
        Budget { timeout, steps: Some(Arc::new(STEPS_ASIDE.into())), ..self.narrowed(MEMORY_ASIDE) }
    }

    /// Counts a structure that has been built against the memory budget, while the guard lives.
    pub fn hold(&self, bytes: usize, growth: Growth) -> Limited<Held> {
        self.ledger.fetch_add(bytes, Ordering::Relaxed);
        let held = Held { ledger: self.ledger.clone(), bytes };
        self.admit::<u8>(0, growth).map(|()| held)
    }

    /// Refuses, before they are allocated, `count` values of `T` that would not fit.
    pub fn admit<T>(&self, count: usize, growth: Growth) -> Limited<()> {
        if count.saturating_mul(size_of::<T>()) >= self.free_memory() {
            return Err(self.out_of_memory(growth));
        }
        Ok(())
    }

    /// `vec![value; count]`, if it fits.
    #[inline(never)]
    pub fn filled<T: Clone>(&self, value: T, count: usize, growth: Growth) -> Limited<Vec<T>> {
        self.admit::<T>(count, growth)?;
        Ok(vec![value; count])
    }

    pub fn out_of_memory(&self, growth: Growth) -> Exceeded {
        Exceeded::Memory { limit: self.memory, growth }
    }

    #[inline(never)]
    pub fn poll(&self, growth: Growth) -> Limited<()> {
        self.report(Progress { growth, fraction: None })
    }

    fn report(&self, progress: Progress) -> Limited<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Exceeded::Interrupted);
        }
        if let Some(limit) = self.timeout.filter(|&limit| self.elapsed() > limit) {
            return Err(Exceeded::Time { limit, growth: progress.growth });
        }
        if let Some(observer) = &self.observer {
            observer(progress);
        }
        self.admit::<u8>(0, progress.growth)
    }

    /// Only work that is worth splitting asks, since that reads files.
    pub fn thread_count(&self) -> usize {
        let cores = threads::cores();
        self.threads.map_or(cores, |threads| threads.clamp(1, 4 * cores))
    }

    /// Runs one long call that cannot poll, and stops waiting for it when a limit is reached.
    pub fn detached<T: Send + 'static>(
        &self,
        growth: Growth,
        call: impl FnOnce() -> T + Send + 'static,
    ) -> Limited<T> {
        threads::detached(call, || self.poll(growth))
    }
}

/// A structure's share of the memory budget, which it gives back when this is dropped.
pub struct Held {
    ledger: Arc<AtomicUsize>,
    bytes: usize,
}

impl Drop for Held {
    fn drop(&mut self) {
        self.ledger.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}

/// Counts the steps of one loop, and polls the budget now and then.
pub struct Meter<'a> {
    budget: &'a Budget,
    growth: Growth,
    fraction: Option<f64>,
    steps_left: usize,
    held: Option<Held>,
}

impl<'a> Meter<'a> {
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.spend_holding(steps, || 0)
    }

    /// For a loop that grows a structure of `bytes()` bytes, which count while the meter lives.
    #[inline]
    pub fn spend_holding(&mut self, steps: usize, bytes: impl FnOnce() -> usize) -> Limited<()> {
        if steps < self.steps_left {
            self.steps_left -= steps;
            return Ok(());
        }
        self.poll(steps, bytes())
    }

    pub fn admit<T>(&self, count: usize) -> Limited<()> {
        self.budget.admit::<T>(count, self.growth)
    }

    pub fn set_progress(&mut self, done: usize, total: usize) {
        self.fraction = Some(done as f64 / total.max(1) as f64);
    }

    #[cold]
    fn poll(&mut self, steps: usize, bytes: usize) -> Limited<()> {
        let spent = steps.saturating_add(STEPS_PER_POLL - self.steps_left);
        self.steps_left = STEPS_PER_POLL;
        if let Some(left) = &self.budget.steps {
            left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(spent))
                .map_err(|_| Exceeded::Cap(Cap::Steps))?;
        }
        if bytes > 0 {
            self.held = None;
            self.held = Some(self.budget.hold(bytes, self.growth)?);
        }
        self.budget.report(Progress { growth: self.growth, fraction: self.fraction })
    }
}
