//! A diagnostic as a person reads it, drawn by miette.

use super::Style;
use super::excerpt::Excerpt;
use crate::diagnostic::{Diagnostic, Severity};
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode, ThemeStyles};
use std::fmt::{self, Display};

/// The width that source lines are clipped to off a terminal.
const PIPE_WIDTH: usize = 120;
const NARROWEST: usize = 40;

/// A message may quote a name or a number of any length.
const LONGEST_MESSAGE: usize = 600;

impl Diagnostic {
    /// The lines that it is about, with their marks, as the command draws them. Long lines are
    /// clipped, and control characters are shown as signs. It needs the feature `marked-source`.
    ///
    /// ```
    /// let error = kq::Language::regex("a{3,2}").unwrap_err();
    /// assert!(error.marked_source().unwrap().contains("1 │ a{3,2}\n   ·  ──"));
    /// ```
    pub fn marked_source(&self) -> Option<String> {
        // The frame opens with the place, and closes on a line of its own.
        let whole = diagnostic(self, Style::default());
        let is_edge =
            |line: &str, sign| line.starts_with("   ") && line.trim_start().starts_with(sign);
        let lines: Vec<&str> = self.source_text().map(|_| whole.lines().collect())?;
        let first = lines.iter().position(|line| is_edge(line, "╭─["))?;
        let last = first + lines[first..].iter().position(|line| is_edge(line, "╰────"))?;
        Some(lines[first..=last].join("\n"))
    }
}

pub fn diagnostic(diagnostic: &Diagnostic, style: Style) -> String {
    let width = style.screen.unwrap_or(PIPE_WIDTH).max(NARROWEST);
    let report = Report {
        diagnostic,
        excerpt: diagnostic
            .source_text()
            .map(|source| Excerpt::new(source, diagnostic.labels(), width)),
    };
    let styles = if style.color { ThemeStyles::ansi() } else { ThemeStyles::none() };
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme {
        styles,
        ..GraphicalTheme::unicode_nocolor()
    })
    .with_width(width)
    .with_wrap_lines(style.screen.is_some())
    .with_break_words(false)
    .with_context_lines(0)
    .with_links(false);
    let mut text = String::new();
    if handler.render_report(&mut text, &report).is_err() {
        text = format!("{}\n", prose(&diagnostic.to_string()));
    }
    diagnostic.trace().iter().for_each(|line| text.extend(["\n  ", &prose(line)]));
    text.lines().filter(|line| !line.is_empty()).flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// One character for one that would steer the terminal or reorder the line.
pub fn stand_in(c: char) -> char {
    match c {
        '\t' => ' ',
        '\0'..='\x1f' => char::from_u32('␀' as u32 + c as u32).unwrap_or(c),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}

pub fn harmless(text: &str) -> String {
    text.chars().map(stand_in).collect()
}

/// Harmless and of bounded length, but with its line breaks.
fn prose(text: &str) -> String {
    let chars: Vec<char> = text.chars().map(|c| if c == '\n' { c } else { stand_in(c) }).collect();
    if chars.len() <= LONGEST_MESSAGE {
        return chars.into_iter().collect();
    }
    let kept = LONGEST_MESSAGE / 6;
    chars[..kept].iter().chain(&['…']).chain(&chars[chars.len() - kept..]).collect()
}

#[derive(Debug)]
struct Report<'a> {
    diagnostic: &'a Diagnostic,
    excerpt: Option<Excerpt>,
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&prose(self.diagnostic.message()))
    }
}

impl std::error::Error for Report<'_> {}

impl miette::Diagnostic for Report<'_> {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.diagnostic.code()))
    }

    fn severity(&self) -> Option<miette::Severity> {
        let is_warning = self.diagnostic.severity() == Severity::Warning;
        Some(if is_warning { miette::Severity::Warning } else { miette::Severity::Error })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(prose(self.diagnostic.script_help()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpt.as_ref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = self.diagnostic.labels().iter().zip(self.excerpt.as_ref()?.spans());
        Some(Box::new(labels.enumerate().map(|(place, (label, span))| {
            let text = Some(prose(&label.text)).filter(|text| !text.is_empty());
            match place {
                0 => LabeledSpan::new_primary_with_span(text, span),
                _ => LabeledSpan::new_with_span(text, span),
            }
        })))
    }
}
