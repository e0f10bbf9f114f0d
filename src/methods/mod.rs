//! The methods that a query chooses between, and the record of what it chose.
//!
//! A query goes through *stages*, such as the automaton, the model and the route, and each stage
//! has several methods. An engine offers them to a `Choice` with their estimates, and takes the
//! cheapest. `explain` collects those choices, and a `Methods` forces or forbids some. Both apply
//! to the calling thread, on which every choice is made, so no engine has to pass them on.

mod choice;
mod scope;
mod stage;

pub use choice::{Choice, Decision};
pub use scope::{Methods, explain, unrecorded};
pub use stage::{Rival, Stage};

macro_rules! methods {
    ($($stage:literal: $($method:ident $name:literal),+;)+) => {
        /// docs/algorithms.md has a row for each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Method {
            $($($method,)+)+
        }

        /// Each method with its stage and its name, in the order of the enum.
        const ALL: &[(Method, &str, &str)] = &[$($((Method::$method, $stage, $name),)+)+];
    };
}

methods! {
    "algebra": Derivatives "derivatives", ReversedDerivatives "reversed-derivatives",
        ShortProducts "short-products", WholeProduct "whole-product";
    "product": NfaProduct "nfa-product", DfaProduct "dfa-product";
    "automaton": Dfa "dfa", ShortDfa "short-dfa", UnambiguousNfa "unambiguous-nfa",
        ReversedDfa "reversed-dfa", Paths "paths";
    "sieve": Sieve "word-by-word";
    "symmetry": Symmetry "swaps";
    "model": Rests "rests", SignedSum "signed-sum", Enumeration "enumeration",
        ExactCover "exact-cover", SubsetSums "subset-sums";
    "route": Table "table", Powers "powers", Recurrence "recurrence",
        Totals "totals", KeptTable "kept-table", Halving "halving", LesserWords "lesser-words",
        Recounts "recounts", Remembered "remembered";
    "order": Components "components", WholeLayers "whole-layers";
    "kernel": Plain "plain", Lanes "lanes", Filters "filters";
    "search": Cycle "cycle", Antichains "antichains", DepthFirst "depth-first",
        Segments "segments", Matching "matching", Clauses "clauses";
    "shortest": Letters "letter-by-letter", Covers "covers";
    "distance": EditSearch "edit-search", EditTable "edit-table";
    "chance": Count "count", SignedWeights "signed-weights", MarkovChain "markov-chain";
    "bounds": Exact "exact", Floats "floats", Doubles "doubles", Steady "steady-state";
    "solver": Elimination "elimination", Lifting "lifting";
    "arches": SureArches "sure-arches";
    "draws": WeightedTable "weighted-table", Rejection "rejection";
}

impl Method {
    pub fn stage(self) -> &'static str {
        ALL[self as usize].1
    }

    pub fn name(self) -> &'static str {
        ALL[self as usize].2
    }

    fn bit(self) -> u64 {
        1 << self as u32
    }

    /// Whether it is worth preparing: it is not forbidden, and no other of its stage is forced.
    pub fn is_allowed(self) -> bool {
        scope::in_force().allow(self)
    }

    /// Whether it is to be prepared however much that costs.
    pub fn is_forced(self) -> bool {
        scope::in_force().force(self)
    }

    /// Whether to prepare a method that is `promising`, or is not.
    pub fn is_tried(self, promising: bool) -> bool {
        self.is_forced() || promising && self.is_allowed()
    }

    /// What may be spent to prepare it, when its share is so much.
    pub fn effort(self, share: f64) -> f64 {
        if self.is_forced() { f64::INFINITY } else { share }
    }

    /// Records a stage that had nothing to weigh.
    pub fn record(self, detail: impl Fn() -> String) {
        Decision::sole(self).record(detail);
    }
}

/// `1 state`, `2 states`, for the detail of a stage.
pub fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    match (number.try_into().unwrap_or(u64::MAX), noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (number, Some(stem)) => format!("{number} {stem}ies"),
        (number, None) => format!(
            "{number} {noun}{}s",
            if noun.ends_with(['s', 'h']) && !noun.ends_with("th") { "e" } else { "" }
        ),
    }
}
