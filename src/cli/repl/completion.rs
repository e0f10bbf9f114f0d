//! What Tab types.

use crate::ide::{CompletionKind, Completions, Document, TokenKind};
use rustyline::completion::Pair;

/// How many bytes at the end of the document are replaced, and by what.
///
/// A terminal without bracketed paste sends a script's tabs as keys. So that none is dropped, Tab is
/// a blank where there is nothing to offer, and never makes a whole word or a state longer.
pub fn complete(typed: &Document) -> (usize, Vec<Pair>) {
    let (text, end) = (typed.text(), typed.text().len());
    let Completions { range, mut items, is_in_automaton } = typed.complete(end);
    if let Some(whole) = items.iter().position(|item| item.label == text[range.start..]) {
        items = vec![items.swap_remove(whole)];
    }
    if items.is_empty() || is_in_automaton {
        let blank = if ends_in_literal(typed) { "\t" } else { " " };
        return (0, vec![Pair { display: String::new(), replacement: blank.to_owned() }]);
    }
    let is_only = items.len() == 1;
    let pairs = items.into_iter().map(|item| {
        let sequel = if item.kind == CompletionKind::File && !is_only { "" } else { item.sequel };
        Pair { replacement: format!("{}{sequel}", item.label), display: item.label }
    });
    (end - range.start, pairs.collect())
}

/// Whether a blank would become part of a string, a regex or a comment.
fn ends_in_literal(typed: &Document) -> bool {
    let longer = typed.with_text(&format!("{} ", typed.text()));
    let last = longer.tokens().pop().filter(|last| last.range.end == longer.text().len());
    last.is_some_and(|last| last.kind != TokenKind::Invalid)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::Disk;
    use std::sync::Arc;

    fn completed(typed: &str) -> Vec<String> {
        let (replaced, pairs) = complete(&Document::new(typed, None, Arc::new(Disk)));
        let kept = &typed[..typed.len() - replaced];
        pairs.iter().map(|pair| format!("{kept}{}", pair.replacement)).collect()
    }

    #[test]
    fn a_word_comes_with_what_is_sure_to_follow_it() {
        assert_eq!(completed("count 6 2 p"), ["count 6 2 paths ", "count 6 2 perfect "]);
        assert_eq!(completed("let A = (\nminim"), ["let A = (\nminimal("]);
        assert_eq!(completed("textb"), ["textbook(\""]);
        assert_eq!(completed("autom"), ["automaton "]);
        assert_eq!(completed("inc"), ["include \""]);
        assert_eq!(completed("help reg"), ["help regex", "help regexes"]);
        assert_eq!(completed("load(\"Cargo.t"), ["load(\"Cargo.toml\""]);
        assert_eq!(completed("include \"gram"), ["include \"grammar/"]);
    }

    #[test]
    fn a_tab_between_tokens_is_never_lost() {
        assert_eq!(completed("count 6"), ["count 6 "]);
        assert_eq!(completed("univ"), ["univ "]);
        assert_eq!(completed("automaton A {\nstart q1\nq"), ["automaton A {\nstart q1\nq "]);
        assert_eq!(completed("\"cou"), ["\"cou\t"]);
        assert_eq!(completed("/cou"), ["/cou\t"]);
        assert_eq!(completed("# cou"), ["# cou\t"]);
    }
}
