//! One version of one script, and what has been found out about it so far.

use super::files::{Files, Outside};
use super::names::Names;
use super::typed::Typed;
use super::{LineIndex, Position};
use crate::api::Session;
use crate::budget::Budget;
use crate::diagnostic::{Source, Span};
use crate::interpreter::Interpreter;
use crate::language::Limits;
use crate::platform::World;
use crate::syntax::cursor::Cursor;
use crate::syntax::{self, Regexes, Sort, Surroundings, TokenKind};
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// What one service may spend. Only a vast file or numeral comes near it.
const TIME: Duration = Duration::from_secs(10);
const MEMORY: usize = 1 << 30;

/// One version of one script. It never changes and runs nothing, so make a new one for each edit.
///
/// An offset inside a character means its start, and one past the end means the end.
pub struct Document {
    pub(super) typed: Arc<Typed>,
    source: Arc<Source>,
    limits: Limits,
    session: Arc<Interpreter>,
    pub(super) files: Arc<Files>,
    /// Where the one statement starts whose mentions matter. The others need only tell what they define.
    pub(super) focus: Option<usize>,
    lexemes: OnceLock<Vec<(TokenKind, Span)>>,
    names: OnceLock<Names>,
}

/// Which text a [`Location`] is in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum File {
    /// The document that was asked.
    This,
    /// One that it includes or loads.
    Path(PathBuf),
    /// Part of the standard library, which is on no disk.
    Library {
        /// Such as `stdlib/dna.kq`.
        name: &'static str,
        /// The whole file.
        text: &'static str,
    },
}

/// A piece of a document or of another file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The text that it is in.
    pub file: File,
    /// In bytes of that text.
    pub range: Range<usize>,
    /// Where the range starts, so that a client need not read the file.
    pub start: Position,
    /// Where the range ends.
    pub end: Position,
}

impl Document {
    /// The names of files in the text start from the folder of `path`, and are looked up in `world`.
    pub fn new(text: &str, path: Option<&Path>, world: Arc<dyn World>) -> Document {
        let limits = Limits::new().world(world).timeout(TIME).memory(MEMORY);
        Document::within(text, path, limits, Arc::default())
    }

    /// The same text as the next input of a session, whose names it then knows.
    pub fn after(self, session: &Session) -> Document {
        self.following(Arc::new(session.interpreter().clone()))
    }

    /// As it was given.
    pub fn text(&self) -> &str {
        &self.typed.text
    }

    /// As it was given.
    pub fn path(&self) -> Option<&Path> {
        self.source.path.as_deref()
    }

    /// Of [`text`](Self::text).
    pub fn lines(&self) -> &LineIndex {
        &self.typed.lines
    }

    /// Whether the last statement goes on to another line.
    pub fn is_incomplete(&self) -> bool {
        self.lexing(|outside, budget| syntax::is_incomplete(&self.source, outside, budget))
    }

    pub(crate) fn following(self, session: Arc<Interpreter>) -> Document {
        Document { session, lexemes: OnceLock::new(), names: OnceLock::new(), ..self }
    }

    /// What was defined before the text begins.
    pub(crate) fn interpreter(&self) -> &Interpreter {
        &self.session
    }

    /// The text as it is parsed.
    pub(crate) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    /// Where a span of the source is in the text as it was typed.
    pub(crate) fn range(&self, span: Span) -> Range<usize> {
        self.typed.range(span)
    }

    /// Another text in the same place.
    pub(crate) fn with_text(&self, text: &str) -> Document {
        Document::within(text, self.path(), self.limits.clone(), self.session.clone())
    }

    /// The same text, for the names that are visible in the statement at `start`. It parses less.
    pub(super) fn focused(&self, start: usize) -> Document {
        Document {
            typed: self.typed.clone(),
            source: self.source.clone(),
            limits: self.limits.clone(),
            session: self.session.clone(),
            files: self.files.clone(),
            focus: Some(start),
            lexemes: OnceLock::new(),
            names: OnceLock::new(),
        }
    }

    pub(super) fn budget(&self) -> Budget {
        self.limits.start()
    }

    pub(super) fn lexemes(&self) -> &[(TokenKind, Span)] {
        self.lexemes.get_or_init(|| self.lexing(|outside, _| syntax::tokens(&self.source, outside)))
    }

    pub(super) fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(self))
    }

    /// The tokens that a cursor in the typed text is in or beside, the later one first.
    pub(super) fn lexemes_at(&self, offset: usize) -> impl Iterator<Item = (TokenKind, Span)> {
        let (all, offset) = (self.lexemes(), self.typed.parsed(offset));
        let begun = all.partition_point(|(_, span)| span.start <= offset);
        all[..begun].iter().rev().copied().take_while(move |(_, span)| offset <= span.end)
    }

    /// At an offset of the source.
    pub(super) fn cursor(&self, offset: usize) -> Cursor {
        self.lexing(|outside, _| Cursor::new(&self.source.up_to(offset), outside))
    }

    pub(super) fn location(&self, source: &Arc<Source>, span: Span) -> Location {
        match source.path.clone().filter(|_| !self.is_own(source)) {
            Some(path) => self.files.typed(source, &self.budget()).location(File::Path(path), span),
            None => self.typed.location(File::This, span),
        }
    }

    pub(super) fn is_own(&self, source: &Arc<Source>) -> bool {
        Arc::ptr_eq(source, &self.source)
            || (source.path == self.source.path && source.text == self.source.text)
    }

    pub(super) fn sort_in_session(&self, name: &str) -> Option<Sort> {
        self.session.definition(name).map(|(value, _)| value.sort())
    }

    fn within(
        text: &str,
        path: Option<&Path>,
        limits: Limits,
        session: Arc<Interpreter>,
    ) -> Document {
        let name = path.map_or("script".to_owned(), |path| path.display().to_string());
        let source = Source::at(name, path.map(Path::to_owned), text.to_owned());
        let (typed, (files, lexemes, names)) =
            (Arc::new(Typed::new(text.to_owned(), &source.text)), Default::default());
        Document { typed, source, limits, session, files, focus: None, lexemes, names }
    }

    fn lexing<T>(&self, work: impl FnOnce(&dyn Surroundings, &Budget) -> T) -> T {
        let (budget, sort_of) = (self.budget(), |name: &str| self.sort_in_session(name));
        work(&Outside::new(&sort_of, &self.files, Regexes::Diagnostics, &budget), &budget)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("path", &self.path()).finish_non_exhaustive()
    }
}
