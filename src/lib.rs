//! Exact questions about regular languages.
//!
//! A word is *k-universal* if every word of length k over the alphabet is a subsequence of it. A
//! [`Language`] decides whether some or all of its words are, and counts, ranks, unranks and
//! samples those that are. With k = 0 that is every word.
//!
//! ```
//! use kq::{Language, Slice};
//!
//! let language = Language::regex("(a|b)*ca(b|c)*")?;
//! let slice = Slice::length(6).universal(2);
//! assert_eq!(language.count(&slice)?.finite(), Some(&4u32.into()));
//! assert_eq!(language.unrank(2, &slice)?.to_string(), "bacabc");
//! # Ok::<(), kq::Diagnostic>(())
//! ```
//!
//! A [`Language`] also has the operators of scripts, and loads and saves other tools' files. A
//! [`RegexBuilder`] takes an alphabet and limits, an [`AutomatonBuilder`] makes a language from
//! states and edges, and a [`Session`] runs kq scripts. [`explain`] tells which methods a query took.
//!
//! A k or a rank may be any integer type or a [`BigUint`], which is that of num-bigint 0.5.
//!
//! The default feature `cli` builds the `kq` command. A library needs none of it.

// What only the command line uses is checked for dead code when that is built.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod automata;
mod budget;
mod chance;
mod counting;
mod diagnostic;
mod formats;
mod interpreter;
mod language;
mod methods;
mod output;
mod patterns;
mod platform;
mod queries;
mod sketch;
mod subsequences;
mod support;
mod syntax;
mod universality;

pub mod ide;

/// The entry of the `kq` binary, and no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use api::{AutomatonBuilder, CountTable, FileBuilder, RegexBuilder, Session, Shown, Value};
pub use chance::{Rational, Wait};
pub use counting::{Count, Fraction};
pub use diagnostic::{Diagnostic, Severity};
pub use language::queries::{
    Arches, Distance, Estimate, Extreme, GrowthRate, Info, Merged, Piecewise, Side, Step, Trace,
    Witness,
};
pub use language::{Language, Limits, Slice, Weights, Word};
pub use methods::{Methods, Rival, Stage, explain};
pub use num_bigint::{BigInt, BigUint};
#[cfg(target_family = "wasm")]
pub use platform::stack::supply_stacks;
pub use platform::{Disk, Glob, Paths, World};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
