//! Labels that are a letter, or letters between commas.

use super::dialect::Dialect;
use super::{label, ranges};
use crate::automata::CharClass;
use crate::budget::Limited;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::formats::text::{is_digits, looks_like_a_pattern, split_outside_brackets};
use crate::formats::walnut;
use crate::support::text::only_char;

/// `raw` has its backslashes, and `label` is what Graphviz shows of it.
pub fn readings(
    raw: &str,
    label: &str,
    dialect: Dialect,
    span: Span,
    draft: &mut Draft,
) -> Result<Vec<u32>, Diagnostic> {
    let has_ranges = matches!(dialect, Dialect::Brics | Dialect::Plain);
    let trimmed = without_step(label).trim();
    if let Some(letters) = characters(raw).or_else(|| characters(without_step(label))) {
        if letters.contains(&" ") && !letters.is_sorted() {
            let help = "if the comma is a slip, remove it";
            let message = || format!("a blank in the list {} was read as a letter", ticked(label));
            draft.warn(codes::LABEL_CHOICE, span, help, message);
        }
        return letters.into_iter().map(|letter| reading(letter, false, span, draft)).collect();
    }
    if trimmed == "," {
        return Ok(vec![draft.letter(",", span)?]);
    }
    let mut readings = Vec::new();
    let items: Vec<&str> = match dialect {
        _ if trimmed.is_empty() => Vec::new(),
        Dialect::Kq => trimmed.split(',').collect(),
        _ => split_outside_brackets(trimmed, |c| c == ',').collect(),
    };
    for item in items {
        if item.trim().is_empty() {
            return Err(codes::MALFORMED
                .says(format!("the list {} has an empty place", ticked(label)))
                .label(span, "a letter is missing")
                .with_help("in a list, the letter `,` is written `&#44;`"));
        }
        if item.trim().contains('\n') {
            let help = "put commas between the letters";
            let message =
                || format!("each line of the label {} was read as a letter", ticked(label));
            draft.warn(codes::LABEL_CHOICE, span, help, message);
        }
        for piece in item.lines().map(str::trim).filter(|piece| !piece.is_empty()) {
            draft.spend(piece.len())?;
            if has_output(piece) {
                return Err(not_an_acceptor(label, span));
            }
            readings.push(reading(piece, has_ranges, span, draft)?);
        }
    }
    Ok(readings)
}

/// Whether a label starts as `(0,1)` or `[0, -1]` does, and has only such numbers.
pub fn is_tuple(label: &str) -> bool {
    label.starts_with(['(', '['])
        && !label.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'-')
        && label.contains(|c: char| c.is_ascii_digit())
        && label.chars().all(|c| c.is_ascii_digit() || "()[], -".contains(c))
}

/// Tuples of digits, named as in Walnut's own files whichever brackets its version draws.
pub fn of_walnut(label: &str, span: Span, draft: &mut Draft) -> Limited<Vec<u32>> {
    let tuples = split_outside_brackets(label, |c| c == ',');
    let tuples = tuples.map(|tuple| tuple.trim_matches(['(', ')', '[', ']', ' ']));
    let names = tuples
        .filter(|digits| !digits.is_empty())
        .map(|digits| walnut::letter_name(&digits.split(',').map(str::trim).collect::<Vec<_>>()));
    names.map(|name| draft.letter(&name, span)).collect()
}

/// One symbol, with nothing escaped.
pub fn of_pyformlang(symbol: &str, span: Span, draft: &mut Draft) -> Result<u32, Diagnostic> {
    if symbol.contains(" -> ") {
        return Err(not_an_acceptor(symbol, span));
    }
    let is_epsilon = symbol == "ɛ" || symbol == "epsilon";
    Ok(if is_epsilon { draft.epsilon(span)? } else { draft.letter(symbol, span)? })
}

/// The items of a list in which each is one character. automata-lib escapes none of them, not even
/// a blank, a comma or a backslash, and it sorts them.
fn characters(list: &str) -> Option<Vec<&str>> {
    let (mut items, mut rest) = (Vec::new(), list);
    loop {
        let (item, after) = rest.split_at(rest.chars().next()?.len_utf8());
        items.push(item);
        if after.is_empty() {
            return Some(items).filter(|_| list != "\n");
        }
        rest = after.strip_prefix(',')?;
    }
}

/// automata-lib numbers the steps of a run that it shows, as in `a [#2]`.
fn without_step(label: &str) -> &str {
    let parts = label.strip_suffix(']').and_then(|label| label.rsplit_once(" [#"));
    parts.filter(|(_, step)| is_digits(step)).map_or(label, |(letter, _)| letter)
}

fn has_output(piece: &str) -> bool {
    let has_arrow = |arrow: &str| piece != arrow && piece.contains(arrow);
    ["/", "->", "→", "&rarr;"].into_iter().any(has_arrow)
}

fn not_an_acceptor(label: &str, span: Span) -> Diagnostic {
    let label = ticked(label);
    codes::NOT_ACCEPTOR
        .says(format!(
            "the label {label} marks a transducer, a Mealy machine or a pushdown automaton"
        ))
        .label(span, "more than a letter to read")
        .with_help("kq reads finite acceptors; a `/` inside a letter is written `&#47;`")
}

/// A sign that is written as an entity means only itself, which is how kq saves `a-z` or `<eps>`.
fn reading(
    piece: &str,
    has_ranges: bool,
    span: Span,
    draft: &mut Draft,
) -> Result<u32, Diagnostic> {
    let letter = label::resolved(piece);
    if label::is_epsilon(&letter) || matches!(piece, "<eps>" | "<epsilon>" | "&lt;eps&gt;") {
        return Ok(draft.epsilon(span)?);
    }
    if let Some(range) = ranges::of_characters(piece).filter(|_| has_ranges) {
        let help = "if it is the name of one letter, write its `-` as `&#45;`";
        let message = || format!("the label {} was read as a range of letters", ticked(piece));
        draft.warn(codes::LABEL_CLASS, span, help, message);
        return Ok(draft.class(piece, CharClass::new([range]), span)?);
    }
    let is_set = piece.starts_with('{') && piece.contains(',');
    if looks_like_a_pattern(piece) && !is_tuple(piece) || is_set || label::has_unknown_entity(piece)
    {
        let help = "for a choice of letters, list them with commas";
        let message =
            || format!("the label {} was read as the name of one letter", ticked(&letter));
        draft.warn(codes::LABEL_LITERAL, span, help, message);
    } else if matches!(only_char(&letter), Some('ϵ' | 'ɛ' | 'Λ' | 'Σ')) && letter == piece {
        let help = "write `ε` for an ε-move, and list the letters for a choice";
        draft.warn(codes::LABEL_LITERAL, span, help, || {
            format!("the label `{letter}` was read as a letter")
        });
    }
    Ok(draft.letter(&letter, span)?)
}
