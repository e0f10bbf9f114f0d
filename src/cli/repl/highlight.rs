//! Colours for the line being typed, and for the bracket that matches the one at the cursor.

use super::position::Names;
use crate::diagnostic::Span;
use crate::output::{Ink, Style};
use crate::syntax::{self, TokenClass};

const MATCHED: Ink = Ink("1;4");

/// `text[start..]` in colour. What comes before it gives the lexer its context.
pub fn painted(
    text: &str,
    start: usize,
    cursor: Option<usize>,
    names: &Names,
    style: Style,
) -> String {
    let tokens = syntax::tokens(text, names);
    let pair = cursor.and_then(|cursor| pair_at(cursor, text, &tokens));
    let mut painted = String::new();
    let mut at = start;
    let mut paint_to = |end: usize, ink: Option<Ink>| {
        if end > at {
            let piece = &text[at..end];
            painted += &ink.map_or(piece.into(), |ink| style.paint(ink, piece));
            at = end;
        }
    };
    for (class, span) in tokens {
        // An unclosed string or regex is no mistake while it is being typed.
        let ink = ink(class).filter(|_| class != TokenClass::Invalid || Some(span.end) != cursor);
        paint_to(span.start, None);
        for &bracket in pair.iter().flatten().filter(|at| (span.start..span.end).contains(at)) {
            paint_to(bracket, ink);
            paint_to(bracket + 1, Some(MATCHED));
        }
        paint_to(span.end, ink);
    }
    paint_to(text.len(), None);
    painted
}

fn ink(class: TokenClass) -> Option<Ink> {
    match class {
        TokenClass::Keyword => Some(Ink("1;35")),
        TokenClass::Modifier => Some(Ink("35")),
        TokenClass::Number => Some(Ink("33")),
        TokenClass::Regex => Some(Ink::CYAN),
        TokenClass::Text => Some(Ink::GREEN),
        TokenClass::Comment => Some(Ink::DIM),
        TokenClass::Operator => Some(Ink::BOLD),
        TokenClass::Invalid => Some(Ink::RED),
        _ => None,
    }
}

/// The offsets of the bracket just before the cursor, or else under it, and of its partner.
fn pair_at(cursor: usize, text: &str, tokens: &[(TokenClass, Span)]) -> Option<[usize; 2]> {
    let mut pairs = Vec::new();
    let mut open = Vec::new();
    for &(class, span) in tokens {
        match class {
            TokenClass::Open | TokenClass::OpenBody => open.push(span.start),
            TokenClass::Close | TokenClass::CloseBody => {
                pairs.extend(open.pop().map(|open| [open, span.start]))
            }
            TokenClass::Regex if text[span.start..].starts_with('/') => {
                pairs.extend(syntax::bracket_pairs(text, span))
            }
            _ => {}
        }
    }
    let with = |offset: usize| pairs.iter().copied().find(|pair| pair.contains(&offset));
    cursor.checked_sub(1).and_then(with).or_else(|| with(cursor))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_pair_up_outside_strings_classes_and_escapes() {
        let pair = |text: &str| pair_at(text.len(), text, &syntax::tokens(text, &Names::new()));
        assert_eq!(pair(r#"(A "(" (B))"#), Some([0, 10]));
        assert_eq!(pair(r"/(a[(]\()"), Some([1, 8]));
        assert_eq!(pair("A)"), None);
        assert_eq!(pair(r"/(?<=\Q(\E[](])"), Some([1, 14]));
        assert_eq!(pair("/[[:alpha:]]"), Some([1, 11]));
        assert_eq!(pair("/(a(?#()(?i))"), Some([1, 12]));
        assert_eq!(pair("/(?x)( # )\n)"), Some([5, 11]));
    }

    #[test]
    fn a_regex_has_one_colour_over_its_flags_and_its_lines() {
        let style = Style { color: true, ..Style::default() };
        let regex = |text| style.paint(Ink::CYAN, text).into_owned();
        assert_eq!(painted("/a/gi", 0, None, &Names::new(), style), regex("/a/gi"));
        assert_eq!(
            painted("/(?x) a\n count \"b/", 8, None, &Names::new(), style),
            regex(" count \"b/")
        );
    }

    #[test]
    fn colour_leaves_the_text_as_it_is() {
        let text = "let Ä = (\n/(é|b)/ \"x\") ? ¤ # note";
        let style = Style { color: true, ..Style::default() };
        let escapes = regex::Regex::new("\x1b\\[[0-9;]*m").unwrap();
        let start = text.find('/').unwrap();
        for (cursor, _) in text.char_indices() {
            let painted = painted(text, start, Some(cursor), &Names::new(), style);
            assert!(painted.contains("\x1b[32m\"x\""));
            assert_eq!(escapes.replace_all(&painted, ""), &text[start..]);
        }
    }
}
