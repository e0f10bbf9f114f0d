//! The signs of JFLAP's regular expressions.

use super::label::is_epsilon_sign;
use super::xml::Text;
use crate::automata::{Letter, Repetition};
use crate::diagnostic::{Diagnostic, Span, Spanned, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::formats::text::span_in;
use crate::support::text::only_char;
use crate::syntax::regex::textbook::{self, Sign};

/// Those of JFLAP 7. In JFLAP 8 the user chooses the brackets and the sign of union.
pub fn is_classic_operator(symbol: &str) -> bool {
    matches!(symbol, "+" | "(" | ")")
}

/// Whether a symbol is never a letter of an expression.
pub fn is_constant(symbol: &str) -> bool {
    matches!(symbol, "*" | "!" | "∅") || only_char(symbol).is_some_and(is_epsilon_sign)
}

/// `symbols` are slices of the expression: its operators and its letters.
pub fn read<'e>(
    file: &str,
    expression: &'e Text,
    symbols: impl IntoIterator<Item = &'e str>,
    is_operator: impl Fn(&str) -> bool,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    let (whole, budget) = (expression.span, draft.budget);
    // With a reference in it, a place in the text is not a place in the file.
    let is_verbatim = file[whole.start..whole.end] == *expression.text;
    let signs = symbols.into_iter().map(|symbol| {
        let start = whole.start + span_in(&expression.text, symbol).start;
        let span = if is_verbatim { Span::new(start, start + symbol.len()) } else { whole };
        Spanned { value: sign(symbol, is_operator(symbol), span, draft), span }
    });
    let regex = textbook::parse(signs, whole.end, Some(codes::MALFORMED), budget)?;
    draft.expression = Some(regex.tree);
    Ok(())
}

fn sign(symbol: &str, is_operator: bool, span: Span, draft: &mut Draft) -> Sign {
    match symbol {
        "*" => Sign::Repeat(Repetition::ANY),
        "+" | "|" if is_operator => Sign::Union,
        "(" | "[" | "{" | "<" if is_operator => Sign::Open,
        ")" | "]" | "}" | ">" if is_operator => Sign::Close,
        "∅" => {
            let message = || "`∅` was read as the empty language".to_owned();
            draft.warn(codes::LABEL_SIGN, span, "to JFLAP it is a letter", message);
            Sign::Nothing
        }
        _ if is_constant(symbol) || draft.is_named_epsilon(symbol) => Sign::EmptyWord,
        _ => {
            if symbol.starts_with(|c: char| c.is_whitespace() || "|?[{^∪+(".contains(c)) {
                let help =
                    "JFLAP reads it so too: it has one sign of union, `*` and one kind of bracket";
                let message =
                    || format!("{} in the expression was read as a letter", ticked(symbol));
                draft.warn(codes::LABEL_LITERAL, span, help, message);
            }
            Sign::Letter(Letter::new(symbol))
        }
    }
}
