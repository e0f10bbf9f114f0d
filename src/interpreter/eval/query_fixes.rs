//! The rewrites that the helps of a query's errors show. A language knows nothing of the script that
//! asks it, so they get their places here.

use crate::diagnostic::codes::TOO_MANY_ARCHES;
use crate::diagnostic::{Diagnostic, Source, Span, ticked};
use crate::interpreter::code::Code;
use crate::language::Error;
use crate::queries::Modifier;
use crate::syntax::ast::Question;

/// `span` is that of the whole query.
pub fn with_fixes(
    found: Diagnostic,
    question: &Question<Code>,
    span: Span,
    source: &Source,
) -> Diagnostic {
    let given = |modifier| {
        question.modifiers.iter().find(|given| given.value.0 == modifier).map(|given| given.span)
    };
    let without = |modifier| given(modifier).map(|span| source.without(span));
    let keyword = question.query.keyword();
    let after_keyword = Span::new(span.start, span.start + keyword.len()).after();
    let last_number = question.k.as_ref().or(question.length.as_ref());
    let after_numbers = last_number.map_or(after_keyword, |last| last.span.after());
    let fixes = match found.cause() {
        Some(Error::InfiniteOrder) => [Some((after_numbers, " shortlex".into())), None],
        Some(Error::NoPaths) => [without(Modifier::Paths), None],
        Some(Error::BadModulus) => [without(Modifier::Mod), None],
        Some(Error::BadDigits) => {
            [given(Modifier::Digits).map(|it| (it, "digits 12".into())), without(Modifier::Digits)]
        }
        Some(Error::Limit(_)) => ["digits 12", "mod 10^9+7"].map(|cheaper| {
            let is_shown = found.help().is_some_and(|help| help.contains(&ticked(cheaper)));
            is_shown.then(|| (after_numbers, format!(" {cheaper}")))
        }),
        Some(Error::TooFewWords(size)) => {
            let fewer = given(Modifier::Take).map(|take| (take, format!("take {size}")));
            [fewer, without(Modifier::Distinct)]
        }
        Some(Error::NoWrittenDfa) => {
            let fix = match &question.subject {
                Some(subject) => {
                    (subject.span, format!("determinize({})", source.slice(subject.span)))
                }
                None => (span.after(), " in determinize(it)".into()),
            };
            [Some(fix), None]
        }
        Some(Error::NoTextbookForm(_)) => {
            let second = source.slice(span).find("textbook");
            let word =
                second.map(|at| Span::new(span.start + at, span.start + at + "textbook".len()));
            [word.map(|word| source.without(word)), None]
        }
        None if found.code() == TOO_MANY_ARCHES.name && question.length.is_none() => {
            [Some((after_numbers, " 0".into())), None]
        }
        _ => return found,
    };
    found.with_fixes(fixes.into_iter().flatten())
}
