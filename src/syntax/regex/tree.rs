//! A regex as it was written, with spans. Escapes, flags and laziness are already resolved.

use super::course::Course;
use super::dialects::Doubt;
use crate::automata::{CharClass, Folding, Letter, Repetition};
use crate::patterns::{Direction, GroupId, Look};
use crate::syntax::ast::Spanned;

pub type Regex = Spanned<RegexKind>;

#[derive(Clone, Debug)]
pub enum RegexKind {
    /// `∅`.
    Nothing,
    /// A letter that must be in Σ.
    Char(char),
    /// A symbol of JFLAP 8 with several characters.
    Named(Letter),
    /// Cut down to Σ.
    Class(Box<Class>),
    /// With no parts, the empty word.
    Concatenation(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Box<Regex>, Repetition),
    /// `^` looks behind and `$` ahead.
    Anchor {
        side: Direction,
        is_multiline: bool,
    },
    /// `\b`, or `\B`.
    Boundary {
        is_negated: bool,
        is_unicode: bool,
    },
    Look(Look, Box<Regex>),
    /// A group that a reference copies. Other groups leave no trace.
    Group(GroupId, Box<Regex>),
    Reference(GroupId, Folding),
    /// A whole regex, and what other dialects would read otherwise over some alphabets.
    Doubted(Box<Regex>, Box<[Doubt]>),
    /// A whole expression in the notation of courses.
    Course(Box<Course>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Class {
    pub letters: CharClass,
    /// Those that were written as letters or ranges, and so are surely wanted.
    pub spelt_out: CharClass,
    /// It is a `.` with no `s` flag written, which other dialects keep from a line break.
    pub is_bare_dot: bool,
}

impl Class {
    pub fn of(only: char) -> Class {
        Class::spelling(CharClass::of(only))
    }

    pub fn spelling(letters: CharClass) -> Class {
        Class { spelt_out: letters.clone(), letters, is_bare_dot: false }
    }
}

impl From<CharClass> for Class {
    fn from(letters: CharClass) -> Class {
        Class { letters, ..Class::default() }
    }
}

impl RegexKind {
    pub const EMPTY_WORD: RegexKind = RegexKind::Concatenation(Vec::new());

    pub fn parts(&self) -> &[Regex] {
        match self {
            RegexKind::Concatenation(parts) | RegexKind::Union(parts) => parts,
            RegexKind::Repeat(body, _) | RegexKind::Look(_, body) | RegexKind::Group(_, body) => {
                std::slice::from_ref(body)
            }
            RegexKind::Doubted(body, _) => std::slice::from_ref(body),
            RegexKind::Course(course) => std::slice::from_ref(&course.undeclared),
            _ => &[],
        }
    }
}

/// `root` and its parts in the order of the text, without the parts of what `enter` refuses.
pub fn walk(root: &Regex, enter: fn(&RegexKind) -> bool) -> impl Iterator<Item = &Regex> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let regex = pending.pop()?;
        if enter(&regex.value) {
            pending.extend(regex.value.parts().iter().rev());
        }
        Some(regex)
    })
}
