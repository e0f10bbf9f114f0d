//! The `kq` command.

use std::alloc::System;
use std::process::ExitCode;

/// Only counts. With a limit of its own it would abort, where the budget gives a diagnostic.
#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    kq::cli::main(|| ALLOCATOR.allocated())
}
