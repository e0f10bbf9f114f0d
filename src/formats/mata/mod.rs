//! Mata's `@NFA-explicit` files.

mod read;
mod tokens;
mod write;

pub use read::read;
pub use write::write;
