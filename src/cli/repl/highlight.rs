//! Colours for the line being typed, and for the bracket that matches the one at the cursor.

use crate::ide::{Document, Token, TokenKind};
use crate::output::{Ink, Style};

const MATCHED: Ink = Ink("1;4");

/// The text from `start` on, in colour.
pub fn painted(typed: &Document, start: usize, cursor: Option<usize>, style: Style) -> String {
    let (text, pair) = (typed.text(), cursor.and_then(|cursor| typed.brackets(cursor)));
    let mut painted = String::new();
    let mut at = start;
    let mut paint_to = |end: usize, ink: Option<Ink>| {
        if end > at {
            let piece = &text[at..end];
            painted += &ink.map_or(piece.into(), |ink| style.paint(ink, piece));
            at = end;
        }
    };
    for token in typed.tokens() {
        // A token is no mistake while it is being typed.
        let is_typed = token.kind == TokenKind::Invalid && Some(token.range.end) == cursor;
        let ink = ink(&token).filter(|_| !is_typed);
        paint_to(token.range.start, None);
        for &bracket in pair.iter().flatten().filter(|at| token.range.contains(at)) {
            paint_to(bracket, ink);
            paint_to(bracket + 1, Some(MATCHED));
        }
        paint_to(token.range.end, ink);
    }
    paint_to(text.len(), None);
    painted
}

fn ink(token: &Token) -> Option<Ink> {
    use TokenKind::*;
    match token.kind {
        Keyword | Query => Some(Ink("1;35")),
        _ if token.is_built_in => Some(Ink("1;35")),
        Modifier => Some(Ink("35")),
        Number => Some(Ink("33")),
        Regex | RegexClass | RegexEscape => Some(Ink::CYAN),
        RegexOperator | RegexGroup => Some(Ink("1;36")),
        Text => Some(Ink::GREEN),
        Comment => Some(Ink::DIM),
        Operator => Some(Ink::BOLD),
        Invalid => Some(Ink::RED),
        Variable | Parameter | Function | Constant | State | Bracket => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::Disk;
    use std::sync::Arc;

    fn coloured(text: &str, start: usize, cursor: Option<usize>) -> String {
        let style = Style { color: true, ..Style::default() };
        painted(&Document::new(text, None, Arc::new(Disk)), start, cursor, style)
    }

    #[test]
    fn a_regex_keeps_its_colour_over_its_flags_and_its_lines() {
        assert_eq!(coloured("/a/gi", 0, None), "\x1b[36m/a/gi\x1b[0m");
        assert_eq!(coloured("/(?x) a\n count \"b/", 8, None), "\x1b[36m count \"b/\x1b[0m");
    }

    #[test]
    fn colour_leaves_the_text_as_it_is() {
        let text = "let Ä = (\n/(e\u{301}|b)/ \"x\") ? ¤ # note";
        let escapes = regex::Regex::new("\x1b\\[[0-9;]*m").unwrap();
        let start = text.find('/').unwrap();
        for (cursor, _) in text.char_indices() {
            let painted = coloured(text, start, Some(cursor));
            assert!(painted.contains("\x1b[32m\"x\""));
            assert_eq!(escapes.replace_all(&painted, ""), &text[start..]);
        }
    }
}
