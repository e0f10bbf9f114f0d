//! The wording of what is wrong with the weights of random letters, or with their source.

use super::codes::{BAD_SOURCE, BAD_WEIGHTS, WEIGHTS_LOST};
use super::{Diagnostic, show, ticked};
use crate::automata::Alphabet;
use crate::chance::{BadSource, BadWeights};

pub(super) fn worded(alphabet: &Alphabet, fault: BadWeights) -> Diagnostic {
    let letter = |id| show::letter(&alphabet.letter(id));
    match fault {
        BadWeights::Missing(id) => {
            BAD_WEIGHTS.says(format!("the letter {} has no weight", letter(id))).with_help(format!(
                "each letter of {} needs one; 0 means that it is never drawn",
                show::alphabet(alphabet)
            ))
        }
        BadWeights::Repeated(id) => BAD_WEIGHTS
            .says(format!("the letter {} has two different weights", letter(id)))
            .with_help(
                "a class gives its weight to each of its letters, so leave this one out of it",
            ),
        BadWeights::AllZero => BAD_WEIGHTS
            .says("every weight is 0, so no letter can be drawn")
            .with_help("give at least one letter a weight above 0"),
    }
}

pub(super) fn of_source(fault: BadSource, state: &str) -> Diagnostic {
    let state = ticked(state);
    match fault {
        BadSource::NoStart => BAD_SOURCE
            .says("the source has no start state")
            .with_help("name one in the first list of `automaton(…)`"),
        BadSource::Epsilon(_) => BAD_SOURCE
            .says(format!("the source has an ε-move from the state {state}"))
            .with_help("each step of a source spells a letter, so give that edge one"),
        BadSource::AllZero(_) => BAD_WEIGHTS
            .says(format!("every edge from the state {state} has the weight 0"))
            .with_help("give one a weight above 0, or remove them all for the walk to stop there"),
    }
}

/// For what stands as the weight of an edge.
pub fn bad_weight(written: &str, fault: &str) -> Diagnostic {
    BAD_WEIGHTS
        .says(format!("the weight {} {fault}", ticked(written)))
        .with_help("a weight is a number from 0 up, such as `3`, `1/6` or `0.25`")
}

pub fn weights_lost(format: &str) -> Diagnostic {
    WEIGHTS_LOST
        .says(format!("{format} is written without the weights of the edges"))
        .with_help("`save` keeps them in a `.kq` or `.dot` file, and `draw` shows them")
}
