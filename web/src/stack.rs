//! Further stacks for a deep recursion. Only an export can be started on one, and it can be given no
//! closure, so that waits in `WORK`.

use scoped_tls_hkt::scoped_thread_local;
use wasm_bindgen::prelude::*;

/// .cargo/config.toml links 4 MB more, for whatever runs on top of a recursion.
pub const BYTES: usize = 60 << 20;

scoped_thread_local!(static mut WORK: for<'a> &'a mut (dyn FnMut() + 'a));

#[wasm_bindgen(raw_module = "../page/engine/stack")]
extern "C" {
    /// Calls `resume` on a new stack, if the browser has those.
    #[wasm_bindgen(js_name = switchStack)]
    fn switch_stack();
}

pub fn switch(work: &mut dyn FnMut()) {
    let mut is_unfinished = false;
    let mut watched = || {
        is_unfinished = true;
        work();
        is_unfinished = false;
    };
    WORK.set(&mut watched, switch_stack);
    // A crash over there only rejects a promise.
    if is_unfinished {
        wasm_bindgen::throw_str("it failed deep in a recursion");
    }
}

#[wasm_bindgen]
pub fn resume() {
    WORK.with(|work| work());
}
