//! AT&T text, as OpenFst, foma and HFST write it.

mod line;
mod read;
mod symbol;
mod write;

pub use read::{read, read_acceptor};
pub use write::{escape_warning, write};
