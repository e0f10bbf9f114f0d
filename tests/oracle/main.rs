//! Every query, asked of random languages through the binary, against an oracle that follows the
//! definitions and shares no code with kq.
#![cfg(feature = "cli")]

mod algebra;
mod arithmetic;
mod case;
mod closed_forms;
mod counts;
mod decisions;
mod definitions;
mod library;
mod machine;
mod order;
mod pattern;
mod product;
mod required;
mod rewriting;
mod sampling;
mod script;
mod showing;
mod walks;
