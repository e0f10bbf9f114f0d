//! An answer as text or as JSON, on any writer.

mod buffer;
mod bundles;
mod columns;
#[cfg(feature = "marked-source")]
mod excerpt;
mod fraction;
pub mod json;
mod pen;
#[cfg(feature = "marked-source")]
pub mod render;
mod sheets;
mod spelling;
mod style;
pub mod text;
mod values;
mod words;

pub use buffer::to_text;
pub use sheets::Sheet;
pub use spelling::factorised;
pub use style::{Ink, Style};

use crate::budget::Exceeded;
use crate::diagnostic::Diagnostic;
use std::io;

/// Why an answer was not written to its end.
#[derive(Debug)]
pub enum Unwritten {
    Io(io::Error),
    /// A limit was reached, or a word cannot be written so.
    Refused(Diagnostic),
}

pub type Written = Result<(), Unwritten>;

impl From<io::Error> for Unwritten {
    fn from(error: io::Error) -> Unwritten {
        Unwritten::Io(error)
    }
}

impl From<Exceeded> for Unwritten {
    fn from(exceeded: Exceeded) -> Unwritten {
        Unwritten::Refused(exceeded.into())
    }
}

impl From<Diagnostic> for Unwritten {
    fn from(error: Diagnostic) -> Unwritten {
        Unwritten::Refused(error)
    }
}
