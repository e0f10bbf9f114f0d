//! Work on several threads. If the system refuses a thread, the caller's does the work.
//!
//! Each job goes behind `dyn`, so that the code that starts threads is compiled once.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread::Builder;
use std::time::Duration;

/// Asking the system for its cores reads files, so only work worth splitting calls this.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// A value on its way from one thread to another.
struct Handover<T>(Mutex<Option<T>>);

impl<T> Handover<T> {
    fn empty() -> Self {
        Handover(Mutex::new(None))
    }

    fn exchange(&self, value: Option<T>) -> Option<T> {
        std::mem::replace(&mut self.0.lock().expect("an exchange does not panic"), value)
    }
}

/// Runs `job(0)` to `job(count - 1)` on up to `threads` threads, this one among them, and gives the
/// results in order. A pool would add its start-up to every short query.
pub fn in_parallel<T: Send, E: Send>(
    threads: usize,
    count: usize,
    job: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    results_in_parallel(threads, count, &job)
}

#[inline(never)]
fn results_in_parallel<T: Send, E: Send>(
    threads: usize,
    count: usize,
    job: &(dyn Fn(usize) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    let results: Vec<_> = (0..count).map(|_| Handover::empty()).collect();
    until_one_fails(threads, count, &|index| {
        let result = job(index);
        let is_ok = result.is_ok();
        results[index].exchange(Some(result));
        is_ok
    });
    results.iter().filter_map(|result| result.exchange(None)).collect()
}

#[inline(never)]
fn until_one_fails(threads: usize, count: usize, job: &(dyn Fn(usize) -> bool + Sync)) {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        if !indices.take_while(|&index| index < count).all(job) {
            next.store(count, Ordering::Relaxed);
        }
    };
    std::thread::scope(|scope| {
        let spawn = |_| Builder::new().spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..threads.min(count)).filter_map(spawn).collect();
        work();
        for other in others {
            other.join().unwrap_or_else(|panic| resume_unwind(panic));
        }
    });
}

/// Runs one long call on a thread of its own, and stops waiting for it when `poll` fails. The
/// abandoned thread ends with the call.
pub fn detached<T: Send + 'static, E>(
    call: impl FnOnce() -> T + Send + 'static,
    poll: impl Fn() -> Result<(), E>,
) -> Result<T, E> {
    let result = Arc::new(Handover::empty());
    let shared = result.clone();
    await_thread(Box::new(move || drop(shared.exchange(Some(call())))), &poll)?;
    Ok(result.exchange(None).expect("the call has ended"))
}

fn await_thread<E>(
    call: Box<dyn FnOnce() + Send>,
    poll: &dyn Fn() -> Result<(), E>,
) -> Result<(), E> {
    let call = Arc::new(Handover(Mutex::new(Some(call))));
    let run = move || call.exchange(None).map_or((), |call| call());
    // The channel closes when the thread ends, also by a panic.
    let (running, ended) = mpsc::channel::<()>();
    let run_there = run.clone();
    let thread = Builder::new().stack_size(16 << 20).spawn(move || {
        let _running = running;
        run_there();
    });
    let Ok(thread) = thread else {
        run();
        return Ok(());
    };
    while ended.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
        poll()?;
    }
    thread.join().unwrap_or_else(|panic| resume_unwind(panic));
    Ok(())
}
