//! Named texts, read from files as people save them.

use super::codes::{ENCODING, NOT_TEXT, UNREADABLE_FILE};
use super::{Diagnostic, encodings};
use crate::budget::{Budget, Growth, Limited};
use crate::support::accents;
use std::borrow::Cow;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The bytes that are read between two looks at the budget.
const PIECE: usize = 1 << 20;

/// A range of bytes in a source's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The empty span at its start.
    pub fn before(self) -> Span {
        Span::new(self.start, self.start)
    }

    /// The empty span at its end.
    pub fn after(self) -> Span {
        Span::new(self.end, self.end)
    }
}

#[derive(Clone, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl From<std::ops::Range<usize>> for Span {
    fn from(range: std::ops::Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

#[derive(Debug)]
pub struct Source {
    pub name: String,
    /// The file, for a text that came from one.
    pub path: Option<PathBuf>,
    /// With accents joined to their letters, `\n` as the only line end and no byte-order mark, unless
    /// it is `verbatim`.
    pub text: String,
    line_starts: OnceLock<Vec<usize>>,
}

/// A source, and a warning if its encoding had to be assumed.
pub type Decoded = (Arc<Source>, Option<Diagnostic>);

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Source> {
        Source::at(name.into(), None, text.into())
    }

    /// A program's string, which no editor has saved, with every character as it is.
    pub fn verbatim(name: &str, text: &str) -> Arc<Source> {
        let (name, text) = (name.to_owned(), text.to_owned());
        Arc::new(Source { name, path: None, text, line_starts: OnceLock::new() })
    }

    pub fn read(path: &Path, budget: &Budget) -> Result<Decoded, Diagnostic> {
        let name = path.display().to_string();
        // Even opening a pipe waits for its other end.
        let (size, own_path, own) = (budget.world().size(path), path.to_owned(), budget.clone());
        let may_block = size.is_none();
        let opened = waiting(may_block, budget, move || own.world().read(&own_path))?;
        let file = opened.map_err(|error| unreadable(&name, &error))?;
        let size = usize::try_from(size.unwrap_or(0)).unwrap_or(usize::MAX);
        budget.admit::<u8>(size, Growth::Input)?;
        let bytes = read_all(&name, file, Vec::with_capacity(size), may_block, budget)?;
        Source::decode(name, Some(path.to_owned()), bytes)
    }

    pub fn read_stream(
        name: &str,
        from: impl Read + Send + 'static,
        budget: &Budget,
    ) -> Result<Decoded, Diagnostic> {
        Source::decode(name.to_owned(), None, read_all(name, from, Vec::new(), true, budget)?)
    }

    /// The same file, cut short.
    pub fn up_to(&self, end: usize) -> Source {
        let (name, path, text) =
            (self.name.clone(), self.path.clone(), self.text[..end].to_owned());
        Source { name, path, text, line_starts: OnceLock::new() }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The line of a byte, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The line of a byte and its column in characters, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line(offset);
        let before = self.line_starts()[line - 1]..self.text.floor_char_boundary(offset);
        (line, self.text[before].chars().count() + 1)
    }

    /// A line without its end, by its number from 1.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        Span::new(starts[line - 1], starts.get(line).map_or(self.text.len(), |next| next - 1))
    }

    fn line_starts(&self) -> &[usize] {
        let later = || self.text.match_indices('\n').map(|(at, _)| at + 1);
        self.line_starts.get_or_init(|| std::iter::once(0).chain(later()).collect())
    }

    pub fn at(name: String, path: Option<PathBuf>, mut text: String) -> Arc<Source> {
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if let Cow::Owned(joined) = accents::joined_outside_ranges(&text) {
            text = joined;
        }
        Arc::new(Source { name, path, text, line_starts: OnceLock::new() })
    }

    fn decode(name: String, path: Option<PathBuf>, bytes: Vec<u8>) -> Result<Decoded, Diagnostic> {
        if let Some((encoding, text)) = encodings::declared(&bytes) {
            let Some(text) = text.filter(|text| !text.starts_with('\0')) else {
                let error = NOT_TEXT.says(format!("`{name}` is not valid {encoding}"));
                return Err(error.with_help("save it as UTF-8 text"));
            };
            return Ok((Source::at(name, path, text), None));
        }
        let error = match String::from_utf8(bytes) {
            Ok(text) => return Ok((Source::at(name, path, text), None)),
            Err(error) => error,
        };
        let source = Source::at(name, path, encodings::windows_1252(error.as_bytes()));
        let mut warning = ENCODING
            .says(format!("`{}` is not UTF-8, so it was read as Windows-1252", source.name))
            .with_help("save it as UTF-8");
        if let Some((at, first)) = source.text.char_indices().find(|(_, c)| !c.is_ascii()) {
            warning =
                warning.label(Span::new(at, at + first.len_utf8()), format!("read as `{first}`"));
        }
        let warning = warning.within(&source);
        Ok((source, Some(warning)))
    }
}

/// A call that may block gets a thread of its own, so that a limit can end the wait for it.
fn waiting<T: Send + 'static>(
    may_block: bool,
    budget: &Budget,
    call: impl FnOnce() -> T + Send + 'static,
) -> Limited<T> {
    if may_block { budget.detached(Growth::Input, call) } else { Ok(call()) }
}

/// In pieces, so that an endless stream meets the budget.
fn read_all(
    name: &str,
    mut from: impl Read + Send + 'static,
    mut bytes: Vec<u8>,
    may_block: bool,
    budget: &Budget,
) -> Result<Vec<u8>, Diagnostic> {
    loop {
        let piece;
        (piece, from, bytes) = waiting(may_block, budget, move || {
            (from.by_ref().take(PIECE as u64).read_to_end(&mut bytes), from, bytes)
        })?;
        if piece.map_err(|error| unreadable(name, &error))? < PIECE {
            return Ok(bytes);
        }
        budget.poll(Growth::Input)?;
        if bytes.len() > budget.memory {
            return Err(budget.out_of_memory(Growth::Input).into());
        }
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    match error.kind() {
        io::ErrorKind::NotFound => UNREADABLE_FILE
            .says(format!("there is no file `{name}`"))
            .with_help("check the spelling; a path in a script starts from the script's folder"),
        io::ErrorKind::IsADirectory => UNREADABLE_FILE
            .says(format!("`{name}` is a folder, not a file"))
            .with_help("name a file in it; only `kq test` takes a folder"),
        _ => UNREADABLE_FILE.says(format!("cannot read `{name}`: {error}")),
    }
}
