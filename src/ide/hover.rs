//! The help on a word, or the definition of a name.

use super::meaning::Meaning;
use super::names::{Definition, OWN, Role};
use super::{Document, Topic};
use crate::diagnostic::{Span, ticked};
use crate::syntax::{TokenKind, keywords};
use std::ops::Range;

/// What is shown of a long definition.
const MOST_LINES: usize = 12;
const MOST_BYTES: usize = 1_000;

/// What an editor shows over a word. Any of the three texts may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The word.
    pub range: Range<usize>,
    /// Its forms or its definition.
    pub code: String,
    /// Prose, with code in backticks.
    pub text: String,
    /// A transcript, or the source of a function of the standard library.
    pub example: String,
}

impl Hover {
    /// The three texts, with the code in fenced blocks.
    pub fn markdown(&self) -> String {
        let fenced = |code: &str| {
            let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            if code.is_empty() { String::new() } else { format!("{fence}kq\n{code}\n{fence}") }
        };
        let parts = [fenced(&self.code), plain(&self.text), fenced(&self.example)];
        Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("\n\n")
    }
}

/// Outside backticks, a comment's `*` and `<` are themselves.
fn plain(text: &str) -> String {
    let (mut escaped, mut is_code) = (String::new(), false);
    for (at, c) in text.char_indices() {
        let is_tick = c == '`' && (is_code || text[at + 1..].contains('`'));
        is_code ^= is_tick;
        if !is_code && !is_tick && r"\`*_<>[]#~&".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

impl Document {
    /// For a keyword or a name.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        self.lexemes_at(offset).find_map(|(kind, span)| {
            let (range, word) = (self.range(span), self.source().slice(span));
            let (code, text, example) = match self.names().mention(span.start) {
                Some(mention) => self.about_name(word, self.meaning_of(mention)?)?,
                None => {
                    let topic = self.topic_of_keyword(kind, span)?;
                    (topic.forms.clone(), topic.meaning.clone(), topic.example.clone())
                }
            };
            Some(Hover { range, code, text, example })
        })
    }

    fn topic_of_keyword(&self, kind: TokenKind, span: Span) -> Option<&'static Topic> {
        let word = self.source().slice(span);
        match kind {
            TokenKind::Query => keywords::query(word).map(Topic::of_query),
            _ if self
                .names()
                .definitions
                .iter()
                .any(|it| it.script == OWN && it.name_span == span) =>
            {
                Topic::find("machine")
            }
            TokenKind::Keyword if word == "any" => Topic::find("lengths"),
            TokenKind::Keyword | TokenKind::Modifier => Topic::find(word),
            _ => None,
        }
    }

    fn about_name(&self, name: &str, meaning: Meaning) -> Option<(String, String, String)> {
        Some(match meaning {
            Meaning::Defined(definition @ Definition { role: Role::Item(_), script, .. }) => {
                let (source, mut text) =
                    (&self.names().scripts[*script].source, self.documentation(name, meaning));
                if *script != OWN {
                    let line = source.line(definition.name_span.start);
                    text += if text.is_empty() { "" } else { "\n\n" };
                    text += &format!("From {}, line {line}.", ticked(&source.name));
                }
                (start_of(source.slice(definition.whole)), text, String::new())
            }
            Meaning::Defined(definition) => {
                let whole = self.names().scripts[definition.script].source.slice(definition.whole);
                let head = whole.trim().lines().next().unwrap_or_default();
                (start_of(head), format!("`{name}` is {}.", meaning.detail(name)), String::new())
            }
            Meaning::Session(_) if meaning.is_function() => {
                (meaning.detail(name), String::new(), String::new())
            }
            Meaning::Session(_) => {
                (format!("{name} = {}", meaning.detail(name)), String::new(), String::new())
            }
            Meaning::Library(_) | Meaning::Function | Meaning::Constant => {
                let topic = meaning.topic(name)?;
                let code =
                    if meaning.is_function() { meaning.detail(name) } else { name.to_owned() };
                (code, topic.meaning.clone(), topic.example.clone())
            }
        })
    }
}

fn start_of(code: &str) -> String {
    let code = code.trim_end();
    let lines = code.match_indices('\n').nth(MOST_LINES - 1).map_or(code.len(), |(at, _)| at);
    match code.floor_char_boundary(lines.min(MOST_BYTES)) {
        end if end < code.len() => format!("{}\n…", &code[..end]),
        _ => code.to_owned(),
    }
}
