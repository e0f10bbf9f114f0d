//! What goes between the words of one slice and their ranks.

use super::demand::{Demand, Purpose};
use super::halving::Halving;
use super::recounts::Recounts;
use super::table::WordTable;
use super::terms::TermTable;
use super::totals::WordTotals;
use super::walk::{self, Guide};
use crate::automata::LetterId;
use crate::budget::{Budget, Limited};
use crate::counting::product::{Prefix, Product};
use crate::counting::ranking::paths_before;
use crate::counting::table::{Kernel, Schedule};
use num_bigint::BigUint;
use std::sync::Arc;

/// For an unambiguous automaton, and a slice that has a word.
#[derive(Clone)]
pub enum Codebook {
    Table(Arc<WordTable>),
    Totals(Arc<WordTotals>),
    Halving(Arc<Halving>),
    Terms(Arc<TermTable>),
    Recounts(Arc<Recounts>),
}

impl Codebook {
    /// The number of words, or less but more than the greatest rank that was demanded.
    pub fn size(&self) -> &BigUint {
        match self {
            Codebook::Table(table) => &table.size,
            Codebook::Totals(totals) => &totals.size,
            Codebook::Halving(halving) => &halving.size,
            Codebook::Terms(terms) => &terms.size,
            Codebook::Recounts(recounts) => &recounts.size,
        }
    }

    pub fn serves(&self, demand: Demand) -> bool {
        match self {
            Codebook::Table(table) => table.serves(demand.greatest_rank),
            // A list is far quicker from a table, if that can be had.
            Codebook::Totals(_) | Codebook::Terms(_) => demand.purpose != Purpose::Listing,
            Codebook::Halving(_) | Codebook::Recounts(_) => true,
        }
    }

    /// Whether it saves memory or time to build at the price of time for each word.
    pub fn is_frugal(&self) -> bool {
        match self {
            Codebook::Table(table) => table.has_checkpoints(),
            Codebook::Totals(_) | Codebook::Recounts(_) => false,
            Codebook::Halving(_) | Codebook::Terms(_) => true,
        }
    }

    /// Those of a halving are not known, and count as too many to keep beside another.
    pub fn bytes(&self) -> usize {
        match self {
            Codebook::Table(table) => table.bytes(),
            Codebook::Totals(totals) => totals.bytes(),
            Codebook::Halving(_) => usize::MAX,
            Codebook::Terms(terms) => terms.bytes(),
            Codebook::Recounts(recounts) => recounts.bytes(),
        }
    }

    /// How many words to spell together after `done`: few at first, so that output starts at once,
    /// unless each batch fills a table again.
    pub fn batch_size(&self, done: u64, budget: &Budget) -> u64 {
        let (letters, rest, fills_again) = match self {
            Codebook::Table(table) => {
                (table.schedule.last, Prefix::bytes(&table.product), table.has_checkpoints())
            }
            Codebook::Totals(totals) => (totals.longest, Prefix::bytes(&totals.product), false),
            Codebook::Halving(halving) => return halving.batch_size(budget) as u64,
            Codebook::Terms(terms) => (terms.course().last, 0, terms.has_checkpoints()),
            Codebook::Recounts(recounts) => (recounts.course().last, 0, false),
        };
        let bytes = 200 + 8 * letters + self.size().bits() / 2 + rest as u64;
        let room = budget.free_memory() as u64 / 8;
        let size = match fills_again {
            true => (room / bytes).min(4096),
            false => (room.min(4 << 20) / bytes).min(8 * done + 8),
        };
        size.max(1)
    }

    /// Each rank is less than `size`.
    pub fn words(&self, ranks: &[BigUint], budget: &Budget) -> Limited<Vec<Vec<LetterId>>> {
        match self {
            Codebook::Table(table) => table.words(ranks, budget),
            Codebook::Totals(totals) => totals.words(ranks, budget),
            Codebook::Halving(halving) => halving.words(ranks, budget),
            Codebook::Terms(terms) => walk::words(&**terms, ranks, budget),
            Codebook::Recounts(recounts) => walk::words(&**recounts, ranks, budget),
        }
    }

    /// How many of the words come before `word`, which may be any. It serves that demand.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
        match self {
            Codebook::Table(table) => table.rank(word, budget),
            Codebook::Totals(totals) => totals.rank(word, budget),
            Codebook::Halving(halving) => halving.rank(word, budget),
            Codebook::Terms(terms) => walk::rank(&**terms, word, budget),
            Codebook::Recounts(recounts) => walk::rank(&**recounts, word, budget),
        }
    }
}

/// Ranks with no codebook, by filling a table for each word and keeping none of its layers. The
/// automaton may be ambiguous.
pub struct Pass {
    pub product: Arc<Product>,
    pub schedule: Schedule,
    pub kernel: Kernel,
}

impl Pass {
    /// How many paths come before `word` in dictionary order, and how many there are in all.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<(BigUint, BigUint)> {
        let Pass { product, schedule, kernel } = self;
        let (column, lengths) = (*schedule.root_columns().start(), schedule.lengths());
        let readings = paths_before(product, column, word, lengths, budget)?;
        let mut results = kernel.run(schedule, &readings, budget)?;
        Ok((results.remove(0), results.remove(0)))
    }
}
