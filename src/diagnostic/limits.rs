//! What a user is told when a limit is reached: what grew, and what to try.

use super::codes::{INTERRUPTED, MEMORY, TIMEOUT, TOO_LARGE};
use super::{Diagnostic, grouped};
use crate::budget::{Cap, Exceeded, Growth};

impl From<Exceeded> for Diagnostic {
    fn from(exceeded: Exceeded) -> Diagnostic {
        match exceeded {
            Exceeded::Interrupted => INTERRUPTED.says("interrupted"),
            Exceeded::Time { limit, growth } => {
                let (what, advice) = explain(growth);
                TIMEOUT
                    .says(format!("the time limit of {} s ran out on {what}", limit.as_secs_f64()))
                    .with_help(format!("{advice}allow more time with `--timeout`"))
            }
            Exceeded::Memory { limit, growth } => {
                let (what, advice) = explain(growth);
                MEMORY
                    .says(format!("{what} would not fit in the memory budget of {}", size(limit)))
                    .with_help(format!("{advice}allow more memory with `--memory`"))
            }
            Exceeded::Cap(cap) => {
                let (subject, unit, help) = explain_cap(cap);
                TOO_LARGE.says(format!("{subject} {} {unit}", grouped(cap.most()))).with_help(help)
            }
        }
    }
}

fn explain(growth: Growth) -> (&'static str, &'static str) {
    match growth {
        Growth::Input => ("the input", ""),
        Growth::Automaton => {
            ("the states and edges of the automaton", "use smaller repetitions, or ")
        }
        Growth::DfaStates => (
            "the DFA states",
            "`count … paths` on a regex or a written automaton needs no DFA, and counts the words if none matches in two ways; or ",
        ),
        Growth::Rests => (
            "the rests (the sets of letters seen since the last arch)",
            "use fewer letters or a smaller K, or ",
        ),
        Growth::Table => (
            "the table of counts",
            "use a shorter length or a smaller K, put `mod N` on an exact `count` or `table`, or ",
        ),
        Growth::Digits => {
            ("the digits of the count", "put `mod N` on an exact `count` or `table`, or ")
        }
        Growth::Output => ("the answer", "ask for less, or "),
    }
}

fn explain_cap(cap: Cap) -> (&'static str, &'static str, &'static str) {
    match cap {
        Cap::Nesting => ("nesting goes deeper than", "levels", "name inner parts with `let`"),
        Cap::Repetition => (
            "a repetition makes more than",
            "copies",
            "use `*`, and give the length to the query instead",
        ),
        Cap::Letters => ("the alphabet has more than", "letters", "use fewer letters"),
        Cap::States => (
            "the automaton needs more than",
            "states",
            "use smaller repetitions, or a smaller K in `universal`",
        ),
        Cap::WrittenDigits => ("the number has more than", "digits", "use a smaller number"),
        Cap::CountDigits => (
            "the exact count needs room for more than",
            "digits",
            "`count … mod N` gives its remainder, as in `mod 10^9+7`",
        ),
        Cap::CountLength => (
            "the words would have more than",
            "letters",
            "use a smaller length or K; `any` stands for all lengths",
        ),
        Cap::WordLength => (
            "the words to number or spell would have more than",
            "letters",
            "use a shorter length or a smaller K",
        ),
        Cap::Steps => (
            "the table of counts would take more than",
            "steps",
            "use a shorter length or a smaller K; an exact `count` or `table` costs more than one `mod N`",
        ),
    }
}

/// As `--memory` takes it.
fn size(bytes: usize) -> String {
    let units = [(30, 'G'), (20, 'M'), (10, 'K')];
    match units.into_iter().find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift) {
        Some((shift, unit)) => format!("{}{unit}", bytes >> shift),
        None => format!("{bytes} bytes"),
    }
}
