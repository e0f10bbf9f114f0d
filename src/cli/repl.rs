//! The interactive loop.

use super::console::Console;
use crate::budget::Budget;
use crate::interpreter::{Interpreter, Summary};

#[allow(unused_variables)]
pub fn catch_interrupts(budget: &Budget) {}

#[allow(unused_variables)]
pub fn run(
    interpreter: &mut Interpreter,
    current: Option<Summary>,
    budget: &Budget,
    console: &mut Console,
) {
    todo!()
}
