//! What a user is told when a limit is reached: what grew, and what to try.

use super::codes::{INTERRUPTED, MEMORY, TIMEOUT, TOO_LARGE};
use super::{Diagnostic, grouped};
use crate::budget::{Cap, Exceeded, Growth};
use crate::language::Error;

/// What there is to make smaller, so that nothing is advised which the input lacks.
#[derive(Clone, Copy)]
pub struct Remedies {
    /// K is above 0.
    pub k: bool,
    /// The expression has a count such as `{20}`.
    pub repetitions: bool,
}

impl Default for Remedies {
    fn default() -> Remedies {
        Remedies { k: true, repetitions: false }
    }
}

pub fn worded(exceeded: Exceeded, remedies: Remedies) -> Diagnostic {
    let (mut diagnostic, advice, resource, option) = match exceeded {
        Exceeded::Interrupted => return INTERRUPTED.says("interrupted"),
        Exceeded::Stack => {
            return TOO_LARGE
                .says("calls or brackets nest deeper than this system's stack allows")
                .with_help("see that the recursion ends, or use a `for`");
        }
        Exceeded::Cap(cap) => {
            let (subject, unit, help) = explain_cap(cap, remedies);
            return TOO_LARGE
                .says(format!("{subject} {} {unit}", grouped(cap.most())))
                .with_help(help);
        }
        Exceeded::Time { limit, growth } => {
            let (what, advice) = explain(growth, remedies);
            let message = format!("the time limit of {} s ran out on {what}", limit.as_secs_f64());
            (TIMEOUT.says(message), advice, "time", "timeout")
        }
        Exceeded::Memory { limit, growth } => {
            let (what, advice) = explain(growth, remedies);
            let message = format!("{what} would not fit in the memory budget of {}", size(limit));
            (MEMORY.says(message), advice, "memory", "memory")
        }
        Exceeded::BlowUp { limit, doublings } => {
            let ((what, advice), limit) = (explain(Growth::DfaStates, remedies), size(limit));
            let diagnostic = MEMORY.says(format!(
                "{what}, 2^{doublings} or more, would not fit in the memory budget of {limit}"
            ));
            if doublings > Cap::States.most().ilog2() {
                return diagnostic
                    .with_help(format!("{}; no budget allows so many", smaller(remedies)));
            }
            (diagnostic, advice, "memory", "memory")
        }
    };
    let advice = if advice.is_empty() { advice } else { advice + ", or " };
    diagnostic.0.library_help =
        Some(format!("{advice}allow more {resource} with `Limits::{option}`"));
    diagnostic.with_help(format!("{advice}allow more {resource} with `--{option}`"))
}

impl Diagnostic {
    /// Words a limit again, for a caller who knows more of its input. Any other error stays.
    pub(crate) fn with_remedies(mut self, change: impl FnOnce(&mut Remedies)) -> Diagnostic {
        if let Some(&Error::Limit(exceeded)) = self.cause() {
            change(&mut self.0.remedies);
            let fresh = worded(exceeded, self.0.remedies).0;
            (self.0.help, self.0.library_help) = (fresh.help, fresh.library_help);
        }
        self
    }

    /// An automaton that is too large is put down to repetitions if the marked text has a count.
    pub(super) fn advised_on_repetitions(self) -> Diagnostic {
        let is_of_states = match self.cause() {
            Some(Error::Limit(Exceeded::Time { growth, .. } | Exceeded::Memory { growth, .. })) => {
                matches!(growth, Growth::Automaton | Growth::DfaStates)
            }
            cause => matches!(
                cause,
                Some(Error::Limit(Exceeded::BlowUp { .. } | Exceeded::Cap(Cap::States)))
            ),
        };
        let marked = || {
            let span = self.labels().first()?.span;
            self.source_text()?.text.get(span.start..span.end)
        };
        match is_of_states && marked().is_some_and(has_count) {
            true => self.with_remedies(|remedies| remedies.repetitions = true),
            false => self,
        }
    }
}

/// As in `a{20}` and `L{n}`, unlike `over {0, 1}`, `\u{41}` and `\p{L}`.
fn has_count(text: &str) -> bool {
    text.match_indices('{').any(|(at, _)| {
        let before = &text[..at];
        let is_escape = [r"\u", r"\x", r"\o", r"\p", r"\P", r"\g", r"\k", "\\"]
            .iter()
            .any(|it| before.ends_with(it));
        let is_set = ["over", "of", "weights"].iter().any(|word| before.ends_with(word));
        !is_escape && !is_set && !before.ends_with(char::is_whitespace) && at > 0
    })
}

fn smaller(remedies: Remedies) -> &'static str {
    if remedies.repetitions { "use smaller repetitions" } else { "use a simpler language" }
}

fn or_k(advice: &str, remedies: Remedies) -> String {
    format!("{advice}{}", if remedies.k { " or a smaller K" } else { "" })
}

fn explain(growth: Growth, remedies: Remedies) -> (&'static str, String) {
    match growth {
        Growth::Input => ("the input", String::new()),
        Growth::Automaton => ("the states and edges of the automaton", smaller(remedies).into()),
        Growth::DfaStates => ("the DFA states", smaller(remedies).into()),
        Growth::Rests => (
            "the rests (the sets of letters seen since the last arch)",
            or_k("use fewer letters", remedies),
        ),
        Growth::Classes => {
            ("the classes of Simon's congruence", or_k("use fewer letters", remedies))
        }
        Growth::Equations => {
            ("the equations between the states", "use a language with fewer states".into())
        }
        Growth::Table => ("the table of counts", or_k("use a shorter length", remedies)),
        Growth::Digits => ("the digits of the count", "use a shorter length".into()),
        Growth::Values => ("the loops and values of the script", "see that each loop ends".into()),
        Growth::Output => ("the answer", "ask for less".into()),
    }
}

fn explain_cap(cap: Cap, remedies: Remedies) -> (&'static str, &'static str, String) {
    let shorter = or_k("use a shorter length", remedies);
    match cap {
        Cap::Nesting => {
            ("nesting goes deeper than", "levels", "name inner parts with `let`".into())
        }
        Cap::Blocks => (
            "loops and branches nest deeper than",
            "levels",
            "give one `for` several variables, or use `else if`".into(),
        ),
        Cap::Calls => (
            "calls nest deeper than",
            "levels",
            "see that the recursion ends, or use a `for`".into(),
        ),
        Cap::Repetition => (
            "a repetition makes more than",
            "copies",
            "use `*`, and give the length to the query instead".into(),
        ),
        Cap::Letters => ("the alphabet has more than", "letters", "use fewer letters".into()),
        Cap::States => (
            "the automaton needs more than",
            "states",
            format!("{}, or a lower K in `universal`", smaller(remedies)),
        ),
        Cap::WrittenDigits | Cap::ComputedDigits => {
            ("the number has more than", "digits", "use a smaller number".into())
        }
        Cap::CountDigits => {
            ("the exact count needs room for more than", "digits", "use a shorter length".into())
        }
        Cap::CountLength => ("the words would have more than", "letters", shorter),
        Cap::WordLength => {
            ("the words to number or spell would have more than", "letters", shorter)
        }
        Cap::Entries => (
            "the answer would list more than",
            "states and letters",
            r#"`save "a.kq"` writes an automaton of any size, and `accepts` takes any word"#.into(),
        ),
        Cap::Steps => ("the table of counts would take more than", "steps", shorter),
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
