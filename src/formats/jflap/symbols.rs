//! Cuts a text of JFLAP 8 into symbols, which may be longer than a character.

use crate::budget::{Budget, Growth, Limited};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The input alphabet.
#[derive(Default)]
pub struct Symbols<'a> {
    known: FxHashSet<&'a str>,
    lengths: BTreeSet<usize>,
}

/// The best way to cut a text from some place on. Less is better, as in JFLAP.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    unknown_characters: usize,
    symbols: usize,
    /// The bytes after the first symbol.
    rest: usize,
}

impl<'a> Symbols<'a> {
    pub fn new(symbols: impl Iterator<Item = &'a str>) -> Self {
        let known: FxHashSet<&str> = symbols.collect();
        Symbols { lengths: known.iter().map(|symbol| symbol.len()).collect(), known }
    }

    pub fn has(&self, symbol: &str) -> bool {
        self.known.contains(symbol)
    }

    /// JFLAP saves the symbols with nothing between them, and a space only separates.
    pub fn split<'t>(&self, text: &'t str, budget: &Budget) -> Limited<Vec<&'t str>> {
        let mut meter = budget.meter(Growth::Input);
        let mut best = budget.filled(Cut::default(), text.len() + 1, Growth::Input)?;
        for (at, c) in text.char_indices().rev() {
            meter.spend(1 + self.lengths.last().unwrap_or(&0) * self.lengths.len())?;
            let cut = |end: usize, unknown: usize| Cut {
                unknown_characters: best[end].unknown_characters + unknown,
                symbols: best[end].symbols + 1 - unknown,
                rest: text.len() - end,
            };
            let ends = self.lengths.iter().map(|length| at + length);
            let known =
                ends.filter(|&end| text.get(at..end).is_some_and(|s| self.known.contains(s)));
            best[at] = known.map(|end| cut(end, 0)).fold(cut(at + c.len_utf8(), 1), Cut::min);
        }
        let (mut symbols, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let end = text.len() - best[at].rest;
            symbols.extend(Some(&text[at..end]).filter(|&symbol| symbol != " "));
            at = end;
        }
        Ok(symbols)
    }
}
