//! Runs a script for an editor: statement by statement, each within its own limits, and on past
//! those that fail.

mod answer;
mod listener;
mod short;
mod subjects;

pub use answer::Answer;
pub use subjects::{Subject, Subjects};

use super::{Document, Problem};
use crate::interpreter::{Ending, Stepper};
use crate::language::Limits;
use listener::Listener;
use std::ops::Range;
use std::sync::atomic::Ordering;
use std::time::Duration;

/// Runs documents, and reports on each statement as it finishes.
///
/// ```
/// use kq::ide::{Document, answers::{Outcome, Runner}};
/// use kq::{Disk, Limits};
///
/// let text = "/[ab]*/\nprint 1 / 0\ncount 10 2";
/// let document = Document::new(text, None, std::sync::Arc::new(Disk));
/// let mut answers = Vec::new();
/// let subjects = Runner::new(Limits::new()).run(&document, &mut |report| {
///     if let Outcome::Answer(answer) = report.outcome {
///         answers.push((&text[report.span], answer.short));
///     }
/// });
/// assert_eq!(answers, [("count 10 2", "988".to_owned())]);
/// assert!(subjects.at(text.len())?.unwrap().language.accepts("abba")?);
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Runner {
    limits: Limits,
    total_time: Duration,
    wants_languages: bool,
}

/// What came of a statement. One in a loop has a report for each turn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The bytes of the statement in the document. Of a `for` or an `if`, only its head. What an
    /// included file does is put down to the outermost statement that includes it.
    pub span: Range<usize>,
    /// What happened there.
    pub outcome: Outcome,
}

/// What a [`Report`] tells. A problem that [`Document::diagnostics`] has is not told again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// An outermost statement begins.
    Started,
    /// Of a query, a value, `print`, `help`, `names`, or a `let` that works out a value.
    Answer(Box<Answer>),
    /// A language became the current one: `infinite language over {a, b}`.
    Defined(String),
    /// An assertion held. A loop tells this once for each, though another turn may fail.
    Passed,
    /// An assertion did not hold. A loop tells only of its first such turn.
    Failed(Problem),
    /// The statement ended with an error.
    Error(Problem),
    /// It needs more time or memory than the runner allows.
    Limit(Problem),
    /// Something in it is doubtful.
    Warning(Problem),
    /// `save` or `draw` gave this file to the world.
    Wrote(String),
    /// So many further answers, warnings and files of one outermost statement are not reported.
    LeftOut(u64),
    /// It needs what a failed statement would have defined, or the total time is used up.
    Skipped,
}

impl Runner {
    /// The limits hold for each outermost statement, and their world is the one that it sees.
    /// Cancelling ends the run.
    pub fn new(limits: Limits) -> Runner {
        Runner { limits, total_time: Duration::MAX, wants_languages: true }
    }

    /// No statement begins after this long.
    pub fn total_time(self, total_time: Duration) -> Runner {
        Runner { total_time, ..self }
    }

    /// No language is described or kept, so each is freed with its last name.
    pub(crate) fn without_languages(self) -> Runner {
        Runner { wants_languages: false, ..self }
    }

    /// Statements with a syntax error are left out.
    pub fn run(&self, document: &Document, report: &mut dyn FnMut(Report)) -> Subjects {
        let mut subjects = Subjects::new(self.limits.clone());
        let mut listener = Listener::new(document, self.limits.start(), report);
        let whole = self.limits.start();
        let is_cancelled = || whole.cancelled.load(Ordering::Relaxed);
        let mut stepper =
            match Stepper::new(document.interpreter().clone(), document.source(), &whole) {
                Ok(stepper) => stepper,
                Err(_) if is_cancelled() => return subjects,
                Err(error) => {
                    listener.diagnose(&error);
                    return subjects;
                }
            };
        while let Some(span) = stepper.upcoming().filter(|_| !is_cancelled()) {
            let budget = self.limits.start();
            listener.begin(span, budget.clone());
            if whole.elapsed() > self.total_time {
                stepper.pass_over();
                listener.tell(Outcome::Skipped);
                continue;
            }
            listener.tell(Outcome::Started);
            let (ending, subject) = stepper.step(&budget, &mut listener);
            listener.end();
            match ending {
                _ if is_cancelled() => break,
                Ending::Quit => break,
                Ending::Defined if self.wants_languages => listener.describe(subject.as_ref()),
                Ending::Bound(value) => listener.show_bound(value),
                Ending::GivenUp => listener.tell(Outcome::Skipped),
                Ending::Failed(errors) => errors.iter().for_each(|error| listener.diagnose(error)),
                Ending::Defined | Ending::Done | Ending::Broken => {}
            }
            if self.wants_languages {
                subjects.add(document.text(), document.range(span), subject);
            }
        }
        subjects
    }
}
