//! What a run has shown so far, as hints and problems.

use crate::diagnostic::{clipped, codes::TIMEOUT, quantity};
use crate::ide::Problem;
use crate::ide::answers::{Outcome, Report};
use std::collections::BTreeMap;
use std::ops::Range;

/// The bytes up to which a loop's answers are added to a label, and those of a tooltip.
const LONGEST_LABEL: usize = 60;
const LONGEST_TOOLTIP: usize = 4000;

const HOLDS: &str = "✓";

#[derive(Default)]
pub struct Findings {
    /// By the end of their statements.
    pub hints: BTreeMap<usize, Hint>,
    pub problems: Vec<Problem>,
    /// Whether they have changed since the client was told.
    pub has_new_hints: bool,
    pub has_new_problems: bool,
    pub is_done: bool,
    /// Where the outermost statement starts that is running.
    running: usize,
}

#[derive(Default)]
pub struct Hint {
    /// Of its statement.
    pub start: usize,
    pub label: String,
    pub tooltip: String,
    /// Nothing more is added.
    is_closed: bool,
}

impl Findings {
    pub fn take(&mut self, Report { span, outcome }: Report) {
        match outcome {
            Outcome::Started => self.running = span.start,
            Outcome::Answer(answer) => self.hint(span).add(&answer.short, &answer.text),
            Outcome::Passed if !self.hints.contains_key(&span.end) => {
                self.hint(span).set(HOLDS, "it holds");
            }
            Outcome::Failed(problem) => {
                self.add(problem);
                self.hint(span).set("✗", "it does not hold");
            }
            Outcome::Warning(problem) => self.add(problem),
            Outcome::Error(problem) => {
                self.break_off();
                self.add(problem);
            }
            // A run on the command line may well get there, so the script is not at fault.
            Outcome::Limit(problem) => {
                self.break_off();
                let (label, option) = match problem.code == TIMEOUT.name {
                    true => ("out of time", "--timeout"),
                    false => ("out of memory", "--memory"),
                };
                let why = format!("{}\n`kq lsp {option}` allows more", problem.message);
                self.hint(span).set(label, &why);
            }
            Outcome::Skipped => {
                self.break_off();
                let why = "it needs what has failed above, or the time is used up";
                self.hint(span).set("skipped", why);
            }
            Outcome::Wrote(file) => {
                let why = format!("`kq` would write {}, but not from an editor", clipped(&file));
                self.hint(span).set("not written", &why);
            }
            Outcome::LeftOut(count) => {
                let label = format!("{} left out", quantity(count, "answer"));
                self.hint(span).set(&label, "`kq` prints them all");
            }
            Outcome::Passed | Outcome::Defined(_) => {}
        }
    }

    /// Of the statement at a byte.
    pub fn hint_at(&self, offset: usize) -> Option<&Hint> {
        self.hints.range(offset..).next().map(|(_, hint)| hint).filter(|hint| hint.start <= offset)
    }

    fn hint(&mut self, statement: Range<usize>) -> &mut Hint {
        self.has_new_hints = true;
        let new = || Hint { start: statement.start, ..Hint::default() };
        self.hints.entry(statement.end).or_insert_with(new)
    }

    fn add(&mut self, problem: Problem) {
        self.problems.push(problem);
        self.has_new_problems = true;
    }

    /// An assertion in a loop that ends early might have failed in a later turn.
    fn break_off(&mut self) {
        for (_, hint) in self.hints.range_mut(self.running + 1..) {
            if hint.label == HOLDS {
                hint.set("✓ so far", "it held until the run of this statement ended");
                self.has_new_hints = true;
            }
        }
    }
}

impl Hint {
    fn set(&mut self, label: &str, tooltip: &str) {
        (self.label, self.tooltip, self.is_closed) = (label.into(), tooltip.into(), true);
    }

    fn add(&mut self, short: &str, text: &str) {
        if self.label.is_empty() {
            self.label = format!("→ {short}");
        } else if !self.is_closed {
            self.is_closed = self.label.len() + short.len() > LONGEST_LABEL;
            self.label.extend(if self.is_closed { [" …", ""] } else { ["; ", short] });
        }
        if let Some(room) = LONGEST_TOOLTIP.checked_sub(self.tooltip.len()) {
            self.tooltip += &text[..text.floor_char_boundary(room)];
            if text.len() > room {
                // This takes it past its longest, also where a letter did not fit.
                self.tooltip += "    …";
            }
        }
    }
}
