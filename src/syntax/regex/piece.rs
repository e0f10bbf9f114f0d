//! Builds a regex from its parts, and checks that no letter can come before `^` or after `$`.

use super::scanner::Feature;
use crate::automata::Repetition;
use crate::diagnostic::Span;
use crate::syntax::Fallible;
use crate::syntax::ast::RegexKind;
use crate::syntax::nested::{Nested, Operands};

/// What the neighbours of a part must know about it.
#[derive(Clone, Copy, Default)]
struct Anchoring {
    has_letters: bool,
    start: Option<Span>,
    finish: Option<Span>,
}

impl Anchoring {
    fn or(self, other: Anchoring) -> Anchoring {
        Anchoring {
            has_letters: self.has_letters || other.has_letters,
            start: self.start.or(other.start),
            finish: self.finish.or(other.finish),
        }
    }

    fn then(self, next: Anchoring) -> Fallible<Anchoring> {
        let late_start = next.start.filter(|_| self.has_letters);
        match late_start.or(self.finish.filter(|_| next.has_letters)) {
            Some(anchor) => Err(Feature::InnerAnchor.refused(anchor)),
            None => Ok(self.or(next)),
        }
    }
}

pub struct Piece {
    pub regex: Nested<RegexKind>,
    anchoring: Anchoring,
}

impl Piece {
    pub fn leaf(kind: RegexKind, span: Span) -> Piece {
        let has_letters = matches!(kind, RegexKind::Char(_) | RegexKind::Class(_));
        let anchoring = Anchoring { has_letters, ..Anchoring::default() };
        Piece { regex: Nested::leaf(kind, span), anchoring }
    }

    pub fn repeated(self, times: Repetition, span: Span) -> Fallible<Piece> {
        let anchoring = match times.most {
            Some(0) => Anchoring::default(),
            Some(1) => self.anchoring,
            _ => self.anchoring.then(self.anchoring)?,
        };
        let regex = self.regex.wrap(span, |body| RegexKind::Repeat(body, times))?;
        Ok(Piece { regex, anchoring })
    }
}

/// The factors of a concatenation, or the alternatives of a union.
#[derive(Default)]
pub struct Pieces {
    operands: Operands<RegexKind>,
    anchoring: Anchoring,
}

impl Pieces {
    pub fn then(self, next: Piece) -> Fallible<Pieces> {
        let anchoring = self.anchoring.then(next.anchoring)?;
        Ok(Pieces { operands: self.operands.and(next.regex), anchoring })
    }

    pub fn then_anchor(self, start: Option<Span>, finish: Option<Span>) -> Fallible<Pieces> {
        let anchoring = self.anchoring.then(Anchoring { has_letters: false, start, finish })?;
        Ok(Pieces { anchoring, ..self })
    }

    pub fn or(self, other: Piece) -> Pieces {
        let anchoring = self.anchoring.or(other.anchoring);
        Pieces { operands: self.operands.and(other.regex), anchoring }
    }

    pub fn concatenation(self, span: Span) -> Fallible<Piece> {
        let regex = self.operands.join(span, RegexKind::Concatenation)?;
        Ok(Piece { regex, anchoring: self.anchoring })
    }

    pub fn union(self, span: Span) -> Fallible<Piece> {
        Ok(Piece { regex: self.operands.join(span, RegexKind::Union)?, anchoring: self.anchoring })
    }
}
