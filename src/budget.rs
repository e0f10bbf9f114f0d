//! Limits on time and memory, cancellation and progress: one handle that every growing loop polls.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

/// The memory budget when none is given.
pub const DEFAULT_MEMORY: usize = if usize::BITS > 32 { 4 * (1 << 30) } else { usize::MAX };

/// Steps between two looks at the clock. A step is some nanoseconds of work.
const STEPS_PER_POLL: usize = 1 << 14;

/// What a phase builds, so that a refusal can say what grew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Input,
    Automaton,
    DfaStates,
    Rests,
    Table,
    Digits,
    Output,
}

/// A fixed bound on a size, which no budget lifts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cap {
    /// Levels of brackets and operators.
    Nesting,
    /// The count in `x{n}`.
    Repetition,
    Letters,
    States,
    /// Digits of a number in a script.
    WrittenDigits,
    /// Digits of an exact count.
    CountDigits,
    /// The length of the words that a count ranges over.
    CountLength,
    /// The length of a word that is ranked or produced.
    WordLength,
    /// The estimated steps of one count, at about a nanosecond each.
    Steps,
}

impl Cap {
    pub const fn most(self) -> u64 {
        match self {
            Cap::Nesting => 1_000,
            Cap::Repetition | Cap::CountDigits | Cap::WordLength => 10_000_000,
            Cap::Letters => 2_000_000,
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
    Time { limit: Duration, growth: Growth },
    Memory { limit: usize, growth: Growth },
    Cap(Cap),
}

pub type Limited<T> = Result<T, Exceeded>;

/// Where long work stands.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub growth: Growth,
    /// From 0 to 1, for a phase that knows its end.
    pub fraction: Option<f64>,
}

pub type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

#[derive(Clone)]
pub struct Budget {
    pub memory: usize,
    pub timeout: Option<Duration>,
    pub started: Instant,
    /// At most this many threads; all cores if absent.
    pub threads: Option<usize>,
    pub cancelled: Arc<AtomicBool>,
    /// The bytes that the process holds. Without it, each structure is held to the budget alone.
    pub gauge: Option<fn() -> usize>,
    pub observer: Option<Observer>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget {
            memory: DEFAULT_MEMORY,
            timeout: None,
            started: Instant::now(),
            threads: None,
            cancelled: Arc::default(),
            gauge: None,
            observer: None,
        }
    }
}

impl Budget {
    /// The same limits, with the clock at zero.
    pub fn restarted(&self) -> Budget {
        Budget { started: Instant::now(), ..self.clone() }
    }

    pub fn meter(&self, growth: Growth) -> Meter<'_> {
        Meter { budget: self, growth, fraction: None, steps_left: STEPS_PER_POLL }
    }

    pub fn free_memory(&self) -> usize {
        self.memory.saturating_sub(self.gauge.map_or(0, |gauge| gauge()))
    }

    /// Refuses, before they are allocated, `count` values of `T` that would not fit.
    pub fn admit<T>(&self, count: usize, growth: Growth) -> Limited<()> {
        if count.saturating_mul(size_of::<T>()) >= self.free_memory() {
            return Err(self.out_of_memory(growth));
        }
        Ok(())
    }

    /// `vec![value; count]`, if it fits.
    pub fn filled<T: Clone>(&self, value: T, count: usize, growth: Growth) -> Limited<Vec<T>> {
        self.admit::<T>(count, growth)?;
        Ok(vec![value; count])
    }

    pub fn out_of_memory(&self, growth: Growth) -> Exceeded {
        Exceeded::Memory { limit: self.memory, growth }
    }

    pub fn poll(&self, growth: Growth) -> Limited<()> {
        self.report(Progress { growth, fraction: None })
    }

    fn report(&self, progress: Progress) -> Limited<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Exceeded::Interrupted);
        }
        if let Some(limit) = self.timeout.filter(|&limit| self.started.elapsed() > limit) {
            return Err(Exceeded::Time { limit, growth: progress.growth });
        }
        if let Some(observer) = &self.observer {
            observer(progress);
        }
        self.admit::<u8>(0, progress.growth)
    }

    /// Asking the system for its cores reads files, so only work worth splitting calls this.
    pub fn thread_count(&self) -> usize {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.map_or(cores, |threads| threads.clamp(1, 4 * cores))
    }

    /// Runs `job(0)` to `job(count - 1)` on up to `threads` threads, this one among them, and
    /// gives the results in order. A pool would add its start-up to every short query.
    pub fn in_parallel<T: Send>(
        threads: usize,
        count: usize,
        job: impl Fn(usize) -> Limited<T> + Sync,
    ) -> Limited<Vec<T>> {
        let next = AtomicUsize::new(0);
        let work = || {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let done = indices.take_while(|&index| index < count);
            let done: Limited<Vec<_>> = done.map(|index| Ok((index, job(index)?))).collect();
            done.inspect_err(|_| next.store(count, Ordering::Relaxed))
        };
        let mut done = std::thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (1..threads.min(count)).filter_map(spawn).collect();
            let mut done = work()?;
            for helper in helpers {
                done.extend(
                    helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?,
                );
            }
            Ok(done)
        })?;
        done.sort_unstable_by_key(|&(index, _)| index);
        Ok(done.into_iter().map(|(_, result)| result).collect())
    }

    /// Runs one long call that cannot poll on a thread of its own, and stops waiting for it when a
    /// limit is reached. The abandoned thread ends with the call.
    pub fn detached<T: Send + 'static>(
        &self,
        growth: Growth,
        call: impl FnOnce() -> T + Send + 'static,
    ) -> Limited<T> {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new()
            .stack_size(16 << 20)
            .spawn(move || drop(sender.send(call())))
            .map_err(|_| self.out_of_memory(growth))?;
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Ok(result) => return Ok(result),
                Err(mpsc::RecvTimeoutError::Timeout) => self.poll(growth)?,
                Err(mpsc::RecvTimeoutError::Disconnected) => match thread.join() {
                    Err(panic) => std::panic::resume_unwind(panic),
                    Ok(()) => unreachable!("the thread sends before it ends"),
                },
            }
        }
    }
}

/// Counts the steps of one loop, and polls the budget now and then.
pub struct Meter<'a> {
    budget: &'a Budget,
    growth: Growth,
    fraction: Option<f64>,
    steps_left: usize,
}

impl Meter<'_> {
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.spend_holding(steps, || 0)
    }

    /// For a loop that grows a structure of `bytes()` bytes.
    #[inline]
    pub fn spend_holding(&mut self, steps: usize, bytes: impl FnOnce() -> usize) -> Limited<()> {
        if steps < self.steps_left {
            self.steps_left -= steps;
            return Ok(());
        }
        self.poll(bytes())
    }

    pub fn admit<T>(&self, count: usize) -> Limited<()> {
        self.budget.admit::<T>(count, self.growth)
    }

    pub fn set_progress(&mut self, done: usize, total: usize) {
        self.fraction = Some(done as f64 / total.max(1) as f64);
    }

    #[cold]
    fn poll(&mut self, bytes: usize) -> Limited<()> {
        self.steps_left = STEPS_PER_POLL;
        if bytes > self.budget.memory {
            return Err(self.budget.out_of_memory(self.growth));
        }
        self.budget.report(Progress { growth: self.growth, fraction: self.fraction })
    }
}
