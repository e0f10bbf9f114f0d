//! Tells a text's format by how it starts, where its name does not.

use super::format::Format;
use super::lookalikes::Foreign;
use super::text::is_digits;
use super::{dot, fado, json, table, walnut};
use crate::syntax::keywords;

/// What may follow the closing slash of a regex.
const FLAGS: &str = "imsxuagdy";

pub fn format_of(text: &str) -> Format {
    let first = lines(text).next().unwrap_or_default();
    if table::is_shown(text) {
        Format::Table
    } else if is_xml(text, first) {
        Format::Jflap
    } else if fado::is_head(first) {
        Format::Fado
    } else if ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|head| first.starts_with(head)) {
        Format::Mata
    } else if json::is_json(text) {
        Format::Json
    } else if dot::starts_a_graph(text) {
        Format::Dot
    } else if walnut::starts_an_automaton(text) {
        Format::Walnut
    } else if let Some(tool) = Foreign::of(text) {
        Format::Foreign(tool)
    } else if table::is_table(text) {
        Format::Table
    } else if has_an_arc(text) {
        Format::Att
    } else if starts_a_script(text) && !lists_paths(text) {
        Format::Script
    } else {
        Format::Words
    }
}

/// `<unk>` and `<s>` start lists of words, so a root without a prolog must be closed at the end.
fn is_xml(text: &str, first: &str) -> bool {
    let Some(tag) = first.strip_prefix('<') else { return false };
    let root = tag.split([' ', '\t', '>']).next().unwrap_or_default();
    ["?xml", "!", "structure"].iter().any(|head| tag.starts_with(head))
        || text.trim_end().ends_with(&format!("</{root}>")) && text.matches('<').nth(3).is_some()
}

/// `/etc/` is a regex too, but no script has `/usr/bin`, or nothing but such regexes.
fn lists_paths(text: &str) -> bool {
    let mut count = 0;
    for line in lines(text) {
        let Some(path) = line.strip_prefix('/') else {
            let (word, rest) = split_word(line);
            let is_word = !word.is_empty() && !is_keyword(word) && !rest.contains([' ', '(']);
            return count > 0 && (is_word || line.starts_with("~/") || line.starts_with('.'));
        };
        let (folder, rest) = path.split_once('/').unwrap_or((path, "-"));
        if folder.contains(|c| r"*+?|()[]{}\^$".contains(c)) {
            return false;
        }
        let (word, after) = split_word(rest);
        let may_follow = is_keyword(word) || word.chars().all(|c| FLAGS.contains(c));
        let goes_on = after.starts_with('.') || !word.is_empty() && after.starts_with(['/', '-']);
        if !path.contains('/') || !may_follow || goes_on {
            return true;
        } else if !after.is_empty() {
            return false;
        }
        count += 1;
    }
    count > 1
}

/// Without blank lines and comments.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// AT&T text may start with final states, but without an arc it is a list of numbers.
fn has_an_arc(text: &str) -> bool {
    // So is one of numbers such as `1 024 000`, which would have no final state.
    let is_grouped = |line: &str| {
        let mut groups = line.split(' ');
        groups.next().is_some_and(is_digits)
            && line.contains(' ')
            && groups.all(|it| it.len() == 3 && is_digits(it))
    };
    if lines(text).all(is_grouped) {
        return false;
    }
    for line in lines(text) {
        let mut fields = line.split_ascii_whitespace();
        match [(); 3].map(|()| fields.next()) {
            [Some(state), _, None] if is_digits(state) => {}
            [Some(source), Some(target), _] => return is_digits(source) && is_digits(target),
            _ => break,
        }
    }
    false
}

/// A list of words parses as a script too, of names. But a script that stands alone cannot start
/// with a name: its first line, after any bare keywords, has a literal or defines something.
fn starts_a_script(text: &str) -> bool {
    let is_bare = |line: &str| {
        let mut words = line.split([' ', '\t', ';', '(', '~']);
        words.all(|word| word.is_empty() || is_keyword(word))
    };
    lines(text).find(|line| !is_bare(line)).is_some_and(|line| {
        let is_statement = line.split_once([' ', '\t', '(']).is_some_and(|(word, rest)| {
            let has_sign = rest.contains(|c: char| c.is_ascii_digit() || "={[/\"".contains(c));
            keywords::is_reserved(word) && (has_sign || matches!(word, "automaton" | "help"))
        });
        let has_block = ["for ", "if ", "machine "].iter().any(|head| line.starts_with(head))
            && line.contains('{');
        let prints = ["print ", "explain "].iter().any(|head| line.starts_with(head))
            && line.contains(|c: char| c.is_ascii_digit() || "([\"".contains(c));
        is_statement
            || has_block
            || prints
            || line.starts_with(['ε', '∅']) && line.contains(" over ")
            || ['/', '"', '\''].into_iter().any(|delimiter| has_literal(line, delimiter))
    })
}

/// Whether a text that `format_of` takes for a list can go on from earlier scripts, as `univ` or
/// `A | B` can. It is a list if a line starts with an unknown word before one starts a phrase.
pub fn continues_a_script(text: &str, is_defined: impl Fn(&str) -> bool) -> bool {
    for line in lines(text) {
        let line = line.trim_start_matches([' ', '\t', ';', '(', '~']);
        let (word, rest) = split_word(line);
        let is_known = is_keyword(word) || is_defined(word) || word == "ε";
        if !(is_known || line.is_empty() || line.starts_with('∅')) || rest.starts_with('\'') {
            return false;
        } else if !rest.is_empty() || word == "automaton" {
            break;
        }
    }
    true
}

fn is_keyword(word: &str) -> bool {
    keywords::find(word).is_some()
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| c != '_' && !c.is_alphanumeric()).unwrap_or(text.len()))
}

/// Unlike `and/or`, `/usr/bin` or `https://a.org/`, it has no other text just outside its ends.
fn has_literal(line: &str, delimiter: char) -> bool {
    let Some((before, rest)) = line.split_once(delimiter) else { return false };
    let closes = |(at, _): (usize, &str)| {
        let (word, _) = split_word(&rest[at + 1..]);
        let are_flags = delimiter == '/' && word.chars().all(|c| FLAGS.contains(c));
        word.is_empty() || is_keyword(word) || are_flags
    };
    before.chars().next_back().is_none_or(|c| " \t;(~|&-=".contains(c))
        && rest.match_indices(delimiter).any(closes)
}
