//! `kq._core`: the crate's public API, with Python's numbers, threads and exceptions.
//!
//! Defaults, the checks of arguments and the types of answers are in the Python package beside
//! this, and `kq/_core.pyi` has the signatures.

mod builders;
mod call;
mod convert;
mod failure;
mod language;
mod session;
mod stream;
mod table;
mod value;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::{
        builders::{automaton, from_bytes, load, regex, simon, words},
        call::Limits,
        language::Language,
        session::Session,
        stream::Stream,
        table::Table,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
