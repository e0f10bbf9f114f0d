//! Renames a symbol, unless that would change what the script means.
//!
//! A new name can capture or be captured, turn a bare word or a regex's flags into a name, or take the
//! place of a keyword. None of that is foreseen here: the edited scripts are read again, and each
//! mention must refer to what it did.

use super::meaning::Meaning;
use super::names::{Definition, Mention, Names, OWN, Role};
use super::{Document, Location, SymbolKind};
use crate::diagnostic::{Source, ticked};
use crate::support::accents;
use crate::syntax::{self, keywords};
use std::fmt;
use std::ops::Range;

/// Why a name was not changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(String);

impl Refusal {
    /// In one sentence.
    pub fn message(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

impl Document {
    /// The name at the cursor, if the script or a file that it includes defines it.
    pub fn renamable(&self, offset: usize) -> Result<Range<usize>, Refusal> {
        self.own_name(offset).map(|(mention, _)| self.range(mention.span))
    }

    /// The places where `name` is to replace the name at the cursor, also in included files. Scripts
    /// that include this one are not known, and so are not changed.
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<Location>, Refusal> {
        let (mention, definition) = self.own_name(offset)?;
        let (names, name) = (self.names(), &*accents::joined(name));
        check_spelling(name, definition.role)?;
        if let Some(other) =
            names.definitions.iter().find(|it| it.name == name && clash(it, definition))
        {
            let place = line_of(names, other.script, other.name_span.start);
            return Err(Refusal(format!("{} is already defined {place}", ticked(name))));
        }
        let all = Vec::from_iter(self.mentions_like(mention));
        if let Some(place) = first_difference(names, self.renamed(&all, name).names()) {
            return Err(Refusal(format!(
                "the name {} would change what is meant {place}",
                ticked(name)
            )));
        }
        let location = |&(script, it): &(usize, &Mention)| {
            self.location(&names.scripts[script].source, it.span)
        };
        Ok(all.iter().map(location).collect())
    }

    fn own_name(&self, offset: usize) -> Result<(&Mention, &Definition), Refusal> {
        let mention = self.mention_at(offset).ok_or(Refusal("there is no name here".to_owned()))?;
        let fault = match self.meaning_of(mention) {
            Some(Meaning::Defined(definition)) => return Ok((mention, definition)),
            Some(Meaning::Session(_)) => "was defined before this script",
            Some(Meaning::Library(_)) => "belongs to the standard library",
            Some(Meaning::Function | Meaning::Constant) => "is built in",
            None => "is not defined",
        };
        Err(Refusal(format!("{} {fault}", ticked(self.source().slice(mention.span)))))
    }

    /// The document as it would be, with the files that it includes.
    fn renamed(&self, mentions: &[(usize, &Mention)], name: &str) -> Document {
        let scripts = &self.names().scripts;
        let edited = |script: usize| {
            let (old, mut new, mut from) = (&scripts[script].source.text, String::new(), 0);
            for (_, mention) in mentions.iter().filter(|it| it.0 == script) {
                new.extend([&old[from..mention.span.start], name]);
                from = mention.span.end;
            }
            new + &old[from..]
        };
        let (renamed, budget) = (self.with_text(&edited(OWN)), self.budget());
        for (place, script) in scripts.iter().enumerate().skip(1) {
            let Source { name, path, .. } = &*script.source;
            renamed.files.replace(Source::at(name.clone(), path.clone(), edited(place)), &budget);
        }
        renamed
    }
}

fn check_spelling(name: &str, role: Role) -> Result<(), Refusal> {
    let is_word = !name.is_empty() && name.chars().all(syntax::is_word_char);
    let fault = match role {
        Role::State if is_word => return Ok(()),
        Role::State => "cannot name a state without quotes; use letters, digits and `_`",
        _ if keywords::is_reserved(name) || keywords::CONSTANTS.contains(&name) || name == "ε" => {
            "is a word of the language"
        }
        _ if syntax::is_name(name) => return Ok(()),
        _ => "is no name; a name has letters, digits and `_`, and starts with no digit",
    };
    Err(Refusal(format!("{} {fault}", ticked(name))))
}

/// Whether two symbols stand side by side, where one name for both would be a slip even if it worked.
fn clash(one: &Definition, other: &Definition) -> bool {
    one.symbol != other.symbol
        && match (one.role, other.role) {
            (Role::Item(SymbolKind::Rule), _) => false,
            (Role::Item(_), Role::Item(_)) => true,
            (Role::State, Role::State) => one.visible == other.visible,
            (first, second) => {
                first == second && (one.script, one.whole) == (other.script, other.whole)
            }
        }
}

/// Where a mention comes, goes or refers to another definition. A rename moves none to another line.
fn first_difference(before: &Names, after: &Names) -> Option<String> {
    fn outline(names: &Names) -> impl Iterator<Item = (usize, usize, Option<usize>)> {
        let all = names.mentions.iter();
        all.map(|(&(script, at), it)| {
            (script, names.scripts[script].source.line(at), names.symbol(it))
        })
    }
    let (mut old, mut new) = (outline(before), outline(after));
    loop {
        match (old.next(), new.next()) {
            (None, None) => return None,
            (old, new) if old == new => {}
            (old, new) => {
                let (script, line, _) = old.into_iter().chain(new).min()?;
                return Some(in_line(before, script.min(before.scripts.len() - 1), line));
            }
        }
    }
}

fn line_of(names: &Names, script: usize, offset: usize) -> String {
    in_line(names, script, names.scripts[script].source.line(offset))
}

fn in_line(names: &Names, script: usize, line: usize) -> String {
    match script {
        OWN => format!("in line {line}"),
        _ => format!("in line {line} of {}", ticked(&names.scripts[script].source.name)),
    }
}
