//! The functions that are part of a formula, so that an alphabet reaches through them.

use crate::interpreter::compile::{Assumption, Operator};

macro_rules! plain {
    ($name:literal, $apply:expr) => {
        Operator { name: $name, takes_number: false, assumes: None, apply: $apply }
    };
}

pub static COMPLEMENT: Operator = plain!("~", |of, _| of[0].complement());
pub static EXCLUSIVE: Operator = plain!("^", |of, _| of[0].symmetric_difference(&of[1]));
pub static CONTAINING: Operator =
    Operator { assumes: Some(Assumption::Ascii), ..plain!("containing", |of, _| of[0].padded()) };

const EDITS: Operator = Operator {
    takes_number: true,
    assumes: Some(Assumption::OwnLetters),
    ..plain!("near", |of, distance| of[0].near(distance))
};

/// Each with the names of its parameters.
pub static OPERATORS: &[(&Operator, &[&str])] = &[
    (&plain!("reverse", |of, _| of[0].reverse()), &["E"]),
    (&plain!("minimal", |of, _| of[0].minimal()), &["E"]),
    (&plain!("determinize", |of, _| of[0].determinize()), &["E"]),
    (&plain!("complete", |of, _| of[0].complete()), &["E"]),
    (&plain!("subsequences", |of, _| of[0].subsequences()), &["E"]),
    (&plain!("supersequences", |of, _| of[0].supersequences()), &["E"]),
    (&plain!("basis", |of, _| of[0].basis()), &["E"]),
    (&plain!("prefixes", |of, _| of[0].prefixes()), &["E"]),
    (&plain!("suffixes", |of, _| of[0].suffixes()), &["E"]),
    (&plain!("factors", |of, _| of[0].factors()), &["E"]),
    (&plain!("conjugates", |of, _| of[0].conjugates()), &["E"]),
    (&plain!("shuffle", |of, _| of[0].shuffle(&of[1])), &["E", "F"]),
    (&plain!("left_quotient", |of, _| of[1].left_quotient(&of[0])), &["P", "E"]),
    (&plain!("right_quotient", |of, _| of[0].right_quotient(&of[1])), &["E", "S"]),
    (
        &Operator { takes_number: true, ..plain!("universal", |of, k| of[0].universal(k)) },
        &["E", "K"],
    ),
    (&EDITS, &["E", "d"]),
    (
        &Operator { name: "hamming", apply: |of, distance| of[0].hamming(distance), ..EDITS },
        &["E", "d"],
    ),
    (&CONTAINING, &["E"]),
];
