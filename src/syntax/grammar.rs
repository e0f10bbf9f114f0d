//! The parsers that lalrpop generates from `grammar/`.

use lalrpop_util::lalrpop_mod;

lalrpop_mod!(#[allow(clippy::all)] pub automaton);
lalrpop_mod!(#[allow(clippy::all)] pub regex);
lalrpop_mod!(#[allow(clippy::all)] pub script);
