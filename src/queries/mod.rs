//! The table of queries: all that scripts know about each, in one row.
//!
//! The lexer's keywords, the grammar, the checks of modifiers and of `assert`, completion, hints and
//! `help` all read it. A row's `answer` puts the written arguments to a method of `Language`:
//!
//! ```text
//! Query {
//!     name: "shortest",
//!     operands: Operands::OptionalK,
//!     modifiers: &[],
//!     kind: Kind::WordOrNone,
//!     answer: |call| Ok(Answer::of(call.language.shortest(call.k())?)),
//!     help: "The first of the shortest K-universal words …",
//! }
//! ```

mod answer;
mod arguments;
mod automaton;
mod call;
mod chance;
mod comparison;
mod counts;
mod explain;
mod indices;
mod membership;
mod numbering;
mod regex;
mod subsequences;

pub use answer::{Answer, Block, Sentence, Value};
pub use arguments::{Arguments, Given, Number, Operand, WrittenWord, span_of_letter};
pub use call::Call;
pub use chance::{DIGITS, Rate};
pub use comparison::{Sign, compare};
pub use explain::explained;

use crate::language::Result;

/// A row of the table.
#[derive(Debug)]
pub struct Query {
    /// Its keyword, which a second word may follow.
    pub name: &'static str,
    pub operands: Operands,
    pub modifiers: &'static [Modifier],
    pub kind: Kind,
    pub answer: fn(&mut Call) -> Result<Answer>,
    /// What it means, and then a transcript, which a test replays.
    pub help: &'static str,
}

/// The rows, in the order of the manual.
pub fn all() -> impl Iterator<Item = &'static Query> + Clone {
    [
        indices::ROWS,
        counts::ROWS,
        numbering::ROWS,
        subsequences::ROWS,
        chance::ROWS,
        membership::ROWS,
        automaton::ROWS,
        regex::ROWS,
    ]
    .into_iter()
    .flatten()
}

pub fn find(name: &str) -> Option<&'static Query> {
    all().find(|query| query.name == name)
}

pub fn keywords() -> impl Iterator<Item = &'static str> + Clone {
    all().map(|query| query.name).filter(|name| !name.contains(' '))
}

impl Query {
    pub fn keyword(&self) -> &'static str {
        self.name.split(' ').next().unwrap_or(self.name)
    }

    /// What follows the name: `LEN K [perfect] [mod N] [in EXPR]`.
    pub fn form(&self) -> Vec<String> {
        let operands = self.operands.form().iter().map(|&part| part.to_owned());
        let modifiers = self.modifiers.iter().map(|modifier| format!("[{}]", modifier.form()));
        operands.chain(modifiers).chain(["[in EXPR]".to_owned()]).collect()
    }
}

/// What stands between a query's keyword and its modifiers. `syntax/query.rs` reads each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    None,
    /// `min`, `max`, or a language without `in`.
    Extreme,
    K,
    OptionalK,
    Length,
    LengthAndK,
    Slice,
    RankAndSlice,
    WordAndSlice,
    Ranges,
    Word,
    WordAndK,
    /// A word that brings its own alphabet if there is no language yet.
    LoneWord,
}

impl Operands {
    pub fn form(self) -> &'static [&'static str] {
        self.form_and_example().0
    }

    pub fn example(self) -> &'static str {
        self.form_and_example().1
    }

    fn form_and_example(self) -> (&'static [&'static str], &'static str) {
        match self {
            Operands::None => (&[], "in /a*b/"),
            Operands::Extreme => (&["[min|max]"], "in /a*b/"),
            Operands::K => (&["K"], "2"),
            Operands::OptionalK => (&["[K]"], "2"),
            Operands::Length => (&["M"], "10"),
            Operands::LengthAndK => (&["LEN", "[K]"], "10 2"),
            Operands::WordAndK => (&["WORD", "[K]"], "abcab 2"),
            Operands::Slice => (&["[LEN", "[K]]"], "6 2"),
            Operands::RankAndSlice => (&["I", "LEN", "[K]"], "0 6 2"),
            Operands::WordAndSlice => (&["WORD", "[[LEN]", "K]"], "abcab <=6 1"),
            Operands::Ranges => (&["M1..M2", "[K1..K2]"], "0..10 1..3"),
            Operands::Word | Operands::LoneWord => (&["WORD"], "abcab"),
        }
    }

    /// How many a query cannot do without.
    pub fn required(self) -> usize {
        self.form().iter().take_while(|part| !part.starts_with('[')).count()
    }

    pub fn start_with_word(self) -> bool {
        self.form().first() == Some(&"WORD")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    Perfect,
    Paths,
    Shortlex,
    Mod,
    Take,
    Seed,
    Distinct,
    Of,
    Weights,
    From,
    Digits,
    Quantile,
}

impl Modifier {
    /// Its keyword, and what follows that.
    pub fn form(self) -> &'static str {
        match self {
            Modifier::Perfect => "perfect",
            Modifier::Paths => "paths",
            Modifier::Shortlex => "shortlex",
            Modifier::Mod => "mod N",
            Modifier::Take => "take N",
            Modifier::Seed => "seed S",
            Modifier::Distinct => "distinct",
            Modifier::Of => "of Σ",
            Modifier::Weights => "weights {…}",
            Modifier::From => "from SOURCE",
            Modifier::Digits => "digits N",
            Modifier::Quantile => "quantile P",
        }
    }

    pub fn keyword(self) -> &'static str {
        self.form().split(' ').next().unwrap_or_default()
    }

    pub fn find(keyword: &str) -> Option<Modifier> {
        all().flat_map(|query| query.modifiers).copied().find(|found| found.keyword() == keyword)
    }

    /// The keywords of the queries that take it.
    pub fn takers(self) -> impl Iterator<Item = &'static str> {
        keywords()
            .filter(move |name| find(name).is_some_and(|query| query.modifiers.contains(&self)))
    }
}

/// Of a query's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Truth,
    Number,
    NumberOrNone,
    /// A number that need not be whole.
    Rational,
    /// A number that need not be a fraction, and so takes only `<` and `>`.
    Rate,
    Word,
    WordOrNone,
    List,
    /// A list with `take`.
    WordOrList,
}
