//! The words of the language, and suggestions for misspelt ones.

use super::token::is_blank;
use crate::queries::{self, Query};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

/// No expression starts with one of these, but for `automaton(…)`.
pub(super) const RESERVED_STATEMENTS: &[&str] =
    &["let", "automaton", "assert", "include", "save", "draw", "help", "names", "quit"];

const STATEMENTS: &[&str] = &["for", "if", "machine", "print", "break", "explain"];

/// What follows the keyword of a statement.
const FORMS: &[(&str, &str)] = &[
    ("let", "NAME = EXPR"),
    ("automaton", "NAME [over ALPHABET] { … }"),
    ("machine", "NAME[(x, y)] [over ALPHABET] { start = …; step(s, c) = …; accept(s) = …}"),
    ("for", "NAME in VALUES { … }"),
    ("if", "COND { … } else if COND { … } else { … }"),
    ("assert", "COND"),
    ("print", "VALUE, …"),
    ("explain", "QUERY"),
    ("try", "EXPR"),
    ("include", "\"FILE\""),
    ("save", "\"FILE\" [in EXPR]"),
    ("draw", "\"FILE\" [histogram … | table …] [in EXPR]"),
    ("help", "[TOPIC]"),
];

const PARTICLES: &[&str] = &["in", "over", "not", "and", "or", "else", "try", "div", "textbook"];

/// These are keywords only after `over` and `of`.
pub const ALPHABETS: &[&str] = &["ascii", "bytes", "unicode"];

/// The built-in functions that give a language. A blank may stand before their bracket, and a slash
/// after it starts a regex.
pub(super) const OPERATORS: &str = "basis simon shuffle prefixes suffixes factors load reverse \
    minimal subsequences supersequences universal containing textbook automaton union intersection \
    concatenation substitute left_quotient right_quotient conjugates near hamming determinize complete";

/// A slash after a call of one of these divides.
pub(super) const NUMERIC: &str = "len sum product min max abs number factorial binomial";

/// The words that cannot be names. No later release adds to them.
const RESERVED: &str = "let automaton assert include save draw help names quit \
    univ esu asu shortest count rank unrank list sample histogram table genfun accepts arches info \
    load reverse minimal subsequences supersequences universal \
    perfect paths shortlex mod take seed in over not empty min max";

/// The names that are there before any definition, and are no functions.
pub const CONSTANTS: &[&str] = &["true", "false", "none", "infinite", "empty", "it"];

/// The words that the grammar knows. Those of queries and modifiers come from the table of queries.
fn of_grammar() -> impl Iterator<Item = &'static str> {
    let modifiers =
        queries::all().flat_map(|query| query.modifiers).map(|modifier| modifier.keyword());
    commands().chain(modifiers).chain(PARTICLES.iter().copied())
}

/// The keywords, and the built-in names that the lexer knows.
pub fn all() -> impl Iterator<Item = &'static str> {
    let names = [ALPHABETS, CONSTANTS, &["any", "min", "max"]].into_iter().flatten().copied();
    of_grammar().chain(names).chain(OPERATORS.split_ascii_whitespace())
}

/// The word of `all` that is spelt so.
pub fn find(word: &str) -> Option<&'static str> {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| all().collect());
    ALL.get(word).copied()
}

/// What follows the keyword that starts a statement, as in `NAME = EXPR`.
pub fn form_after(keyword: &str) -> Option<&'static str> {
    FORMS.iter().find(|(known, _)| *known == keyword).map(|&(_, form)| form)
}

/// Whether the name of a file follows the keyword.
pub fn takes_file(keyword: &str) -> bool {
    form_after(keyword).is_some_and(|form| form.starts_with("\"FILE\""))
}

/// The grammar's keyword that is spelt so, and whether a name wins over it.
pub(super) fn in_grammar(word: &str) -> Option<(&'static str, bool)> {
    static YIELDS: LazyLock<FxHashMap<&str, bool>> =
        LazyLock::new(|| of_grammar().map(|word| (word, !is_reserved(word))).collect());
    YIELDS.get_key_value(word).map(|(&word, &yields)| (word, yields))
}

pub(super) fn is_among(words: &str, word: &str) -> bool {
    words.contains(word) && words.split_ascii_whitespace().any(|known| known == word)
}

pub fn is_reserved(word: &str) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| RESERVED.split_ascii_whitespace().collect());
    ALL.contains(word)
}

/// The row of a query's keyword, or of its two words with any blanks between them.
pub fn query(written: &str) -> Option<&'static Query> {
    let written = written.trim_matches(is_blank);
    let Some((first, rest)) = written.split_once(is_blank) else { return queries::find(written) };
    let second = rest.trim_start_matches(is_blank);
    queries::all().find(|row| {
        row.name.strip_prefix(first).and_then(|name| name.strip_prefix(' ')) == Some(second)
    })
}

pub fn commands() -> impl Iterator<Item = &'static str> {
    RESERVED_STATEMENTS.iter().chain(STATEMENTS).copied().chain(queries::keywords())
}

/// The candidate that `word` most likely misspells: one slip in three letters, case aside.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance takes quadratic time, and nobody types a name this long.
    const LONGEST: usize = 200;
    if word.len() > LONGEST {
        return None;
    }
    let word = word.to_lowercase();
    let (length, letters) = outline(&word);
    let (mut best, mut too_far) = (None, length / 3 + 1);
    for candidate in candidates.into_iter().filter(|candidate| candidate.len() <= LONGEST) {
        // Each letter that only one side has takes a slip, which rules out most candidates at once.
        let (other_length, others) = outline(candidate);
        let missing = (letters & !others).count_ones().max((others & !letters).count_ones());
        if length.abs_diff(other_length).max(missing as usize) < too_far {
            let distance = strsim::osa_distance(&word, &candidate.to_lowercase());
            if distance < too_far {
                (best, too_far) = (Some(candidate), distance);
            }
        }
    }
    best
}

/// How many letters a word has in lower case, and a bit for each. Beyond ASCII they share one.
fn outline(word: &str) -> (usize, u128) {
    let bit = |code: u32| 1 << code.min(127);
    match word.is_ascii() {
        true => {
            (word.len(), word.bytes().fold(0, |all, it| all | bit(it.to_ascii_lowercase().into())))
        }
        false => word
            .to_lowercase()
            .chars()
            .fold((0, 0), |(length, all), it| (length + 1, all | bit(it.into()))),
    }
}
