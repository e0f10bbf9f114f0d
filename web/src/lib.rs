//! kq for the playground's workers. Answers are JSON, in the shapes of `page/engine/protocol.ts`.

mod editor;
mod facts;
mod outbox;
mod playground;
mod shapes;
mod stack;
mod trial;
mod world;

use cap::Cap;
use std::alloc::System;
use wasm_bindgen::prelude::*;

/// It counts, so that the memory budget is of real bytes.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen(start)]
fn start() {
    kq::supply_stacks(stack::switch, stack::BYTES);
    // A panic would reach the page as a trap without words.
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
