//! The words of the language, and suggestions for misspelt ones.

pub const STATEMENTS: &[&str] =
    &["let", "automaton", "assert", "include", "save", "draw", "help", "names", "quit"];

pub const QUERIES: &[&str] = &[
    "univ",
    "esu",
    "asu",
    "shortest",
    "count",
    "rank",
    "unrank",
    "list",
    "sample",
    "histogram",
    "table",
    "genfun",
    "accepts",
    "arches",
    "info",
];

pub const FUNCTIONS: &[&str] =
    &["load", "reverse", "minimal", "subsequences", "supersequences", "universal"];

pub const MODIFIERS: &[&str] = &["perfect", "paths", "shortlex", "mod", "take", "seed"];

const PARTICLES: &[&str] = &["in", "over", "not", "empty", "min", "max"];

/// Special in one place, and names elsewhere. Every keyword of a later release belongs here.
pub(super) const CONTEXTUAL: &[&str] = &["any", "ascii", "infinite", "none", "true", "false"];

/// The reserved or contextual word that is spelt so.
pub(super) fn find(word: &str) -> Option<&'static str> {
    let lists = [STATEMENTS, QUERIES, FUNCTIONS, MODIFIERS, PARTICLES, CONTEXTUAL];
    lists.into_iter().flatten().copied().find(|&keyword| keyword == word)
}

pub fn is_reserved(word: &str) -> bool {
    find(word).is_some() && !CONTEXTUAL.contains(&word)
}

pub(super) fn commands() -> impl Iterator<Item = &'static str> {
    STATEMENTS.iter().chain(QUERIES).copied()
}

pub fn modifiers_of(query: &str) -> &'static [&'static str] {
    match query {
        "count" | "table" => &["perfect", "paths", "mod"],
        "rank" => &["perfect", "paths", "shortlex"],
        "unrank" => &["perfect", "shortlex"],
        "list" => &["perfect", "shortlex", "take"],
        "sample" => &["perfect", "take", "seed"],
        "histogram" => &["paths"],
        "genfun" => &["perfect", "paths"],
        _ => &[],
    }
}

/// The candidate that `word` most likely misspells: one slip in three letters, case aside.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance takes quadratic time, and nobody types a name this long.
    const LONGEST: usize = 200;
    if word.len() > LONGEST {
        return None;
    }
    let word = word.to_lowercase();
    let slips = word.chars().count() / 3;
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
