//! What a name stands for, and how it is described.

use super::names::{Definition, Mention, Role};
use super::{Document, SymbolKind, Topic};
use crate::diagnostic::Span;
use crate::interpreter::{Value, builtins, library};
use crate::syntax::keywords::CONSTANTS;

#[derive(Clone, Copy)]
pub enum Meaning<'d> {
    Defined(&'d Definition),
    /// It was there before the text began.
    Session(&'d Value),
    Library(&'static library::Entry),
    Function,
    Constant,
}

impl Meaning<'_> {
    pub fn built_in(name: &str) -> Option<Meaning<'static>> {
        match name {
            _ if CONSTANTS.contains(&name) => Some(Meaning::Constant),
            _ if builtins::names().any(|known| known == name) => Some(Meaning::Function),
            _ => library::entry(name).map(Meaning::Library),
        }
    }

    pub fn is_built_in(self) -> bool {
        !matches!(self, Meaning::Defined(_) | Meaning::Session(_))
    }

    pub fn is_function(self) -> bool {
        match self {
            Meaning::Defined(definition) => definition.parameters.is_some(),
            Meaning::Session(value) => {
                matches!(value, Value::Function(it) if !it.function.is_implicit)
            }
            Meaning::Library(_) | Meaning::Function => true,
            Meaning::Constant => false,
        }
    }

    /// As far as can be told without a run. A word counts as one.
    pub fn is_language(self) -> bool {
        match self {
            Meaning::Defined(definition) => definition.is_language(),
            Meaning::Session(value) => value.kind().is_language(),
            _ => false,
        }
    }

    /// None unless it is a function.
    pub fn parameters(self, name: &str) -> Option<Vec<String>> {
        match self {
            _ if !self.is_function() => None,
            Meaning::Defined(definition) => definition.parameters.clone(),
            Meaning::Session(Value::Function(it)) => Some(it.function.parameters.clone()),
            Meaning::Library(entry) => Some(entry.parameters()),
            _ => Some(builtins::parameters(name)?.into_iter().map(str::to_owned).collect()),
        }
    }

    /// A signature, or a few words.
    pub fn detail(self, name: &str) -> String {
        let noun = match self {
            Meaning::Library(entry) => entry.signature,
            _ if let Some(all) = self.parameters(name) => {
                return format!("{name}({})", all.join(", "));
            }
            Meaning::Session(value) => return value.shown(),
            Meaning::Defined(definition) => match definition.role {
                Role::Item(SymbolKind::Language) => "a language",
                Role::Item(SymbolKind::Automaton) => "an automaton",
                Role::Item(SymbolKind::Machine) => "a machine",
                Role::Item(_) => "",
                Role::Parameter => "a parameter",
                Role::Variable => "the variable of a `for`",
                Role::State => "a state",
            },
            Meaning::Function | Meaning::Constant => "",
        };
        noun.to_owned()
    }

    /// The page of `help` on a name that is built in.
    pub fn topic(self, name: &str) -> Option<&'static Topic> {
        // `min` and `any` are also words of queries.
        let own = Topic::all().iter().filter(|topic| topic.query.is_none());
        let mut own = own.filter(|topic| topic.names.contains(&name));
        self.is_built_in().then(|| own.next().or_else(|| Topic::find("functions")))?
    }
}

impl Document {
    pub(super) fn meaning_of(&self, mention: &Mention) -> Option<Meaning<'_>> {
        let defined = mention.definition.map(|place| &self.names().definitions[place]);
        defined.map(Meaning::Defined).or_else(|| self.given(self.source().slice(mention.span)))
    }

    /// Of a name that would be written at an offset of the source.
    pub(super) fn meaning_at(&self, name: &str, offset: usize) -> Option<Meaning<'_>> {
        self.names().visible(name, offset).map(Meaning::Defined).or_else(|| self.given(name))
    }

    /// Of a name that the script does not define.
    pub(super) fn given(&self, name: &str) -> Option<Meaning<'_>> {
        let of_session =
            self.interpreter().definition(name).map(|(value, _)| Meaning::Session(value));
        of_session.or_else(|| Meaning::built_in(name))
    }

    /// The name that a cursor in the typed text is in or beside.
    pub(super) fn mention_at(&self, offset: usize) -> Option<&Mention> {
        self.lexemes_at(offset).find_map(|(_, span)| self.names().mention(span.start))
    }

    /// The help on a name, or the comment above its definition.
    pub(super) fn documentation(&self, name: &str, meaning: Meaning) -> String {
        match meaning {
            Meaning::Defined(Definition { role: Role::Item(_), script, whole, .. }) => {
                comment_above(&self.names().scripts[*script].source.text, *whole)
            }
            _ => meaning.topic(name).map(|topic| topic.meaning.clone()).unwrap_or_default(),
        }
    }
}

fn comment_above(text: &str, definition: Span) -> String {
    let Some(before) = text[..definition.start].trim_end_matches([' ', '\t']).strip_suffix('\n')
    else {
        return String::new();
    };
    let comments = before.rsplit('\n').map_while(|line| line.trim_start().strip_prefix('#'));
    let mut lines = Vec::from_iter(comments.filter(|line| !line.starts_with('!')).map(str::trim));
    lines.reverse();
    lines.join("\n")
}
