//! All that the library asks of the operating system. Nothing outside this folder and `cli` opens a
//! file, starts a process or a thread, or reads the clock, so a port to a browser replaces only this.

pub mod files;
pub mod memory;
pub mod process;
pub mod stack;
pub mod threads;

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Stopwatch(Instant);

impl Stopwatch {
    pub fn start() -> Stopwatch {
        Stopwatch(Instant::now())
    }

    pub fn elapsed(self) -> Duration {
        self.0.elapsed()
    }
}

/// A key from the system's generator of secrets.
pub fn random_key() -> std::io::Result<[u8; 32]> {
    let mut key = [0; 32];
    getrandom::fill(&mut key).map_err(|error| std::io::Error::other(error.to_string()))?;
    Ok(key)
}
