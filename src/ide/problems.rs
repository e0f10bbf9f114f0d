//! Diagnostics with their places in the typed text, and their rewrites as edits.

use super::files::LARGEST;
use super::{Document, Location, help};
use crate::diagnostic::{Diagnostic, Label, Rewrite, Severity, Source, Span, ticked};
use crate::interpreter::locate;
use crate::syntax::TokenKind;
use crate::syntax::ast::Text;
use std::ops::Range;

/// A [`Diagnostic`] as an editor shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// For one in another file, the path that leads there.
    pub range: Range<usize>,
    /// How grave it is.
    pub severity: Severity,
    /// Such as `kq::syntax`.
    pub code: &'static str,
    /// What is wrong, in one sentence.
    pub message: String,
    /// A few words on the range, or none.
    pub label: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The calls and the loop variables that led to it, from the inside out.
    pub trace: Vec<String>,
    /// The other places that it points at.
    pub related: Vec<Related>,
    /// The rewrites that the help shows, the likeliest first. Apply one at most.
    pub fixes: Vec<Fix>,
}

/// A further place of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// It may be in another file.
    pub location: Location,
    /// What is there.
    pub message: String,
}

/// One way to mend a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// For a menu.
    pub title: String,
    /// In the document, in order and without overlap.
    pub edits: Vec<Edit>,
}

/// A change to a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes.
    pub range: Range<usize>,
    /// What comes in its place.
    pub text: String,
}

impl Document {
    /// Every error and warning that can be found without a run, in the order of the text. An
    /// included file of more than 4 MiB is not read.
    pub fn diagnostics(&self) -> Vec<Problem> {
        let found = self.interpreter().check_up_to(self.source(), LARGEST, &self.budget());
        let mut problems = Vec::from_iter(found.iter().map(|found| self.problem(found)));
        for problem in self.unknown_topics().map(|found| self.problem(&found)) {
            let place = problems.partition_point(|it| it.range.start <= problem.range.start);
            problems.insert(place, problem);
        }
        problems
    }

    /// Places a diagnostic of this text, such as one of a run. One with no place is put at the start.
    pub fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let mut problem = Problem {
            range: 0..0,
            severity: diagnostic.severity(),
            code: diagnostic.code(),
            message: diagnostic.message().to_owned(),
            label: String::new(),
            help: diagnostic.help().map(str::to_owned),
            trace: diagnostic.trace(),
            related: Vec::new(),
            fixes: Vec::new(),
        };
        let (Some(source), [first, ..]) = (diagnostic.source_text(), diagnostic.labels()) else {
            return problem;
        };
        let is_own = self.is_own(source);
        if is_own {
            (problem.range, problem.label) = (self.range(first.span), first.text.clone());
            problem.fixes = diagnostic.rewrites().iter().map(|it| self.fix(it)).collect();
        } else if source.path.is_some() {
            problem.range = self.range(self.way_to(source).unwrap_or_default());
            let line = source.line(first.span.start);
            problem.message =
                format!("in {}, line {line}: {}", ticked(&source.name), problem.message);
        } else {
            return problem;
        }
        let related = |Label { span, text }: &Label| Related {
            location: self.location(source, *span),
            message: if text.is_empty() { diagnostic.message() } else { text }.to_owned(),
        };
        problem.related = diagnostic.labels()[usize::from(is_own)..].iter().map(related).collect();
        problem
    }

    /// The string that names a file, or names the script that includes it.
    fn way_to(&self, file: &Source) -> Option<Span> {
        let included = self.names().scripts[1..].iter().find(|it| it.source.path == file.path);
        included.map(|script| script.included_at).or_else(|| {
            let (budget, source) = (self.budget(), self.source());
            let mut texts = self.lexemes().iter().filter(|(kind, _)| *kind == TokenKind::Text);
            let found = texts.find(|&&(_, span)| {
                let written = source.slice(span).trim_matches('"');
                Some(locate(source, written, budget.world())) == file.path
            });
            found.map(|&(_, span)| span)
        })
    }

    /// The interpreter leaves `help` to its host, and so does not check the topic.
    fn unknown_topics(&self) -> impl Iterator<Item = Diagnostic> {
        let source = self.source();
        let lexemes = if source.text.contains("help") { self.lexemes() } else { &[] };
        lexemes.windows(2).filter_map(|pair| {
            let &[(TokenKind::Keyword, keyword), (TokenKind::Text, span)] = pair else {
                return None;
            };
            let (between, value) = (Span::new(keyword.end, span.start), source.slice(span));
            if source.slice(keyword) != "help" || source.slice(between).contains('\n') {
                return None;
            }
            let topic = Text { value: value.trim_matches('"').to_owned(), span };
            Some(help::topic(&topic).err()?.within(source))
        })
    }

    fn fix(&self, Rewrite { span, text }: &Rewrite) -> Fix {
        let (old, range) = (self.source().slice(*span), self.range(*span));
        let shown = |text: &str| match text.trim() {
            "" => "the blank".to_owned(),
            text => ticked(text),
        };
        let title = match (old, &**text) {
            (_, "") => format!("Remove {}", shown(old)),
            ("", _) => format!("Insert {}", shown(text)),
            _ => format!("Write {}", shown(text)),
        };
        let has_crlf = text.contains('\n') && self.text().contains("\r\n");
        let text = if has_crlf { text.replace('\n', "\r\n") } else { text.clone() };
        Fix { title, edits: vec![Edit { range, text }] }
    }
}
