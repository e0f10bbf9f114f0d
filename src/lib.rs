//! kq
#![allow(dead_code, unused_imports)]
mod automata;
mod budget;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod counting;
mod diagnostic;
mod formats;
mod interpreter;
mod output;
mod support;
mod syntax;
mod universality;
