//! Regexes in a small core form: from it to an automaton, and from an automaton back to text.
//!
//! A [`Pattern`] has sets of letters where the text had classes, escapes and flags. One without
//! assertions goes through Thompson's construction and keeps its paths. Any other takes three
//! steps. For `(a|b)(?!\1).` they are:
//!
//! 1. `guarded` runs Thompson's construction with further kinds of edge, which open a group, close
//!    it, copy it or test a look-around: `open (a|b) close not(copy) .`
//! 2. `captures` puts the captured word into the state, which leaves only the tests:
//!    `a not(a) . | b not(b) .`
//! 3. `look_around` puts into the state what the tests demand of the rest of the word: `ab|ba`.
//!
//! `elimination` goes the other way.

mod brics;
mod captures;
mod class_text;
mod elimination;
mod guarded;
mod look_around;
mod monitor;
mod pattern;
mod plus;
mod thompson;

pub use brics::BricsOperator;
pub use captures::MOST_CAPTURED_WORDS;
pub use class_text::class_text;
pub use elimination::{LONGEST_EXPRESSION, Unwritable, expression, textbook_expression};
pub use pattern::{Direction, GroupId, Look, Pattern};
pub use plus::union_signs;

use crate::automata::{Alphabet, Fragment, NfaBuilder};
use crate::budget::{Budget, Exceeded};
use guarded::Guarded;

/// Why a pattern has no automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A back-reference copies a group with infinitely many words.
    InfiniteGroup(GroupId),
    /// A back-reference copies a group with more than [`MOST_CAPTURED_WORDS`].
    LargeGroup(GroupId),
    Limit(Exceeded),
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Refusal {
        Refusal::Limit(exceeded)
    }
}

/// A pattern's part of an automaton under construction.
pub struct Compiled {
    pub fragment: Fragment,
    /// Whether each written letter is one edge.
    pub has_paths: bool,
}

/// Adds the words that `pattern` matches whole to `builder`, which is over `alphabet`.
pub fn compile(
    mut pattern: Pattern,
    builder: &mut NfaBuilder,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Compiled, Refusal> {
    pattern.drop_idle_anchors();
    if pattern.is_plain() {
        return Ok(Compiled { fragment: thompson::plain(&pattern, builder)?, has_paths: true });
    }
    let groups = captures::small_groups(&pattern, alphabet.len(), budget)?;
    let mut guarded = Guarded::of(&pattern, alphabet.len(), budget)?;
    if guarded.has_captures() {
        guarded = captures::expanded(&guarded, &groups, alphabet, budget)?;
    }
    let nfa = look_around::resolved(&guarded, budget)?;
    Ok(Compiled { fragment: builder.embed(&nfa)?, has_paths: false })
}
