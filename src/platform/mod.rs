//! All that the library asks of the operating system. Nothing outside this folder and `cli` opens a
//! file, starts a process or a thread, or reads the clock. Files and the clock are behind [`World`],
//! and work that gets no thread is done by its caller, so the library also runs in a browser.

pub mod disk;
pub mod memory;
mod pattern;
pub mod process;
pub mod stack;
pub mod threads;
mod world;

pub use disk::Disk;
pub use pattern::Glob;
pub use world::{Paths, World};
