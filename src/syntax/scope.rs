//! What the lexer knows of names. A name wins over a contextual keyword, and its sort decides what
//! a slash or a bracket after it begins.

use super::token::{is_word_char, run_length};
use crate::diagnostic::Source;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// How far a list is searched for its variables, in bytes.
const LOOK_AHEAD: usize = 2_000;

/// What an operand is, as far as its text tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// Or a word.
    Language,
    Number,
    Function,
    Unknown,
}

/// What a reader wants of the regexes in a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regexes {
    Trees,
    /// Their errors and warnings. One that has none may be `∅` in the tree.
    Diagnostics,
    /// Each is `∅` in the tree, even a wrong one.
    Places,
}

/// What a script's own text does not tell.
pub trait Surroundings {
    /// Of a name that was defined before the script began.
    fn sort_of(&self, name: &str) -> Option<Sort>;

    /// The text that `script` includes by this path, unless it has been given before.
    fn included(&self, _script: &Source, _path: &str) -> Option<Arc<Source>> {
        None
    }

    fn regexes(&self) -> Regexes {
        Regexes::Trees
    }

    /// If not, the statement that starts there may be kept as a broken one is: by its names alone.
    fn wants_statement(&self, _start: usize) -> bool {
        true
    }
}

/// Names that were defined before, and no files.
impl Surroundings for Vec<(String, Sort)> {
    fn sort_of(&self, name: &str) -> Option<Sort> {
        self.iter().find(|(known, _)| known == name).map(|&(_, sort)| sort)
    }
}

/// The names at a place in a script.
#[derive(Default)]
pub struct Scope {
    pub defined: FxHashMap<String, Sort>,
    /// Parameters and the variables of loops, the innermost last.
    pub variables: Vec<String>,
    /// Included files may be large, so they are looked into only when a name is needed.
    pub unread: Vec<String>,
}

/// The variables of the comprehension, if it is one, that `text` is the inside of. They are used
/// before their `for`. This is no lexing, so a regex with an odd bracket can hide them.
pub fn variables_ahead(text: &str) -> Vec<&str> {
    let (mut variables, mut depth, mut quote) = (Vec::new(), 0, None);
    for (at, c) in text.char_indices().take_while(|&(at, _)| at < LOOK_AHEAD) {
        match c {
            _ if quote.is_some() => quote = quote.filter(|&open| open != c),
            '"' | '\'' => quote = Some(c),
            '(' | '[' => depth += 1,
            ')' | ']' if depth == 0 => break,
            ')' | ']' => depth -= 1,
            ',' if depth == 0 => variables.extend(bound_variable(&text[at + 1..])),
            'f' if depth == 0 && !text[..at].ends_with(is_word_char) => {
                variables.extend(text[at..].strip_prefix("for ").and_then(bound_variable));
            }
            _ => {}
        }
        if c == ',' && depth == 0 && quote.is_none() && variables.is_empty() {
            break;
        }
    }
    variables
}

/// The `x` of a text that starts with `x in`.
pub fn bound_variable(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let (name, rest) = text.split_at(run_length(text, is_word_char));
    let after = rest.trim_start().strip_prefix("in")?;
    (!name.is_empty() && !after.starts_with(is_word_char)).then_some(name)
}
