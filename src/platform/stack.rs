//! Recursion that goes on with a new stack before its own runs out. That is a thread's, or in
//! WebAssembly one that the host supplies.

use std::cell::Cell;

/// What a recursion may take of a caller's stack, whose size is not known.
const BORROWED: usize = 256 << 10;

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

#[cfg(not(target_family = "wasm"))]
fn run_on_new(work: &mut (dyn FnMut() + Send)) -> Option<()> {
    const SIZE: usize = 16 << 20;
    /// For whatever runs on top of the recursion.
    const RESERVE: usize = 4 << 20;
    const MOST_STACKS: usize = 32;

    let earlier = Some(EARLIER.get() + 1).filter(|&count| count <= MOST_STACKS)?;
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, || {
            FLOOR.set(position().saturating_sub(SIZE - RESERVE));
            EARLIER.set(earlier);
            work()
        });
        thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Some(())
    })
}

#[cfg(target_family = "wasm")]
use supplied::run_on_new;
#[cfg(target_family = "wasm")]
pub use supplied::supply_stacks;

/// WebAssembly has two stacks. The one in its memory can be linked as large as it need be. The
/// engine's own cannot be seen, and is taken to fill at about the same pace.
#[cfg(target_family = "wasm")]
mod supplied {
    use super::{BORROWED, Cell, EARLIER, FLOOR, position};

    type Switch = fn(&mut dyn FnMut());

    thread_local!(static SUPPLY: Cell<(Switch, usize)> = const { Cell::new((|_| (), 0)) });

    /// Lets a script recurse as deeply as it can elsewhere. `switch` calls its argument on a new
    /// stack of the engine, or does nothing if it has none. A recursion then takes up to `bytes` of
    /// the module's own stack, which must be linked larger than that.
    pub fn supply_stacks(switch: Switch, bytes: usize) {
        SUPPLY.set((switch, bytes));
    }

    pub fn run_on_new(work: &mut (dyn FnMut() + Send)) -> Option<()> {
        let (switch, bytes) = SUPPLY.get();
        let earlier = Some(EARLIER.get() + 1).filter(|&count| count < bytes / BORROWED)?;
        let floor = FLOOR.replace(position().saturating_sub(BORROWED));
        EARLIER.set(earlier);
        switch(work);
        FLOOR.set(floor);
        EARLIER.set(earlier - 1);
        Some(())
    }
}
