//! Recursion that goes on in a new thread before the stack runs out.

use std::cell::Cell;
use std::panic::resume_unwind;

/// What a recursion may take of a caller's stack, whose size is not known. WebAssembly has no
/// further stack to go on with.
const BORROWED: usize = if cfg!(target_family = "wasm") { 768 << 10 } else { 256 << 10 };

/// A new stack, and the part of it that is left to whatever runs on top of the recursion.
const SIZE: usize = 16 << 20;
const RESERVE: usize = 4 << 20;

const MOST_STACKS: usize = 32;

thread_local! {
    /// The address that the recursion stays above. Stacks grow downwards.
    static FLOOR: Cell<usize> = const { Cell::new(usize::MAX) };
    /// The stacks below this one.
    static EARLIER: Cell<usize> = const { Cell::new(0) };
}

#[inline]
fn position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

/// Whether it is time to [`continue_on_new`] stack.
#[inline]
pub fn is_low() -> bool {
    let is_below = position() < FLOOR.get();
    if is_below && FLOOR.get() == usize::MAX {
        FLOOR.set(position().saturating_sub(BORROWED));
        return false;
    }
    is_below
}

/// Gives nothing if there is no further stack to be had.
#[cold]
pub fn continue_on_new<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    let (mut work, mut result) = (Some(work), None);
    run_on_new(&mut || result = work.take().map(|work| work()))?;
    result
}

fn run_on_new(work: &mut (dyn FnMut() + Send)) -> Option<()> {
    let earlier = Some(EARLIER.get() + 1).filter(|&count| count <= MOST_STACKS)?;
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, || {
            FLOOR.set(position().saturating_sub(SIZE - RESERVE));
            EARLIER.set(earlier);
            work()
        });
        Some(thread.ok()?.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}
