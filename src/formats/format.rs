//! Which format a file is in.

use super::{codes, dot};
use crate::diagnostic::{Diagnostic, Source, ticked};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Script,
    Jflap,
    Mata,
    Att,
    /// AT&T text whose fourth field is a weight.
    AttAcceptor,
    Dot,
}

impl Format {
    /// From `format = "…"`.
    pub fn named(name: &str) -> Result<Format, Diagnostic> {
        let acceptor = name.eq_ignore_ascii_case("att-acceptor").then_some(Format::AttAcceptor);
        acceptor.or_else(|| Format::of_extension(name)).ok_or_else(|| {
            let help = "the formats are `jff`, `mata`, `att`, `att-acceptor`, `dot` and `kq`";
            codes::UNKNOWN_FORMAT
                .says(format!("there is no format {}", ticked(name)))
                .with_help(help)
        })
    }

    pub fn of_source(source: &Source) -> Format {
        let path = source.path.as_deref().unwrap_or(Path::new(&source.name));
        Format::of_path(path).unwrap_or_else(|| Format::of_content(&source.text))
    }

    pub fn to_save(path: &Path) -> Result<Format, Diagnostic> {
        Format::of_path(path).ok_or_else(|| {
            codes::UNKNOWN_FORMAT
                .says(format!("the name `{}` tells no format that `save` writes", path.display()))
                .with_help(
                    "end it in `.kq`, `.jff`, `.mata`, `.att` or `.dot`; `draw` writes `.svg`",
                )
        })
    }

    pub fn title(self) -> &'static str {
        match self {
            Format::Script => "a kq script",
            Format::Jflap => "a JFLAP file",
            Format::Mata => "a Mata file",
            Format::Att | Format::AttAcceptor => "an AT&T file",
            Format::Dot => "a DOT file",
        }
    }

    pub fn has_one_start(self) -> bool {
        matches!(self, Format::Jflap | Format::Att | Format::AttAcceptor)
    }

    pub fn declares_alphabet(self) -> bool {
        matches!(self, Format::Script | Format::Mata)
    }

    pub fn of_path(path: &Path) -> Option<Format> {
        Format::of_extension(path.extension()?.to_str()?)
    }

    fn of_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "kq" => Some(Format::Script),
            "jff" => Some(Format::Jflap),
            "mata" => Some(Format::Mata),
            "att" => Some(Format::Att),
            "dot" | "gv" => Some(Format::Dot),
            _ => None,
        }
    }

    /// No script starts with `<`, `@`, a digit or the head of a graph.
    fn of_content(text: &str) -> Format {
        let mut firsts = text.lines().filter_map(|line| line.trim_start().chars().next());
        match firsts.find(|&first| first != '#') {
            Some('<') => Format::Jflap,
            Some('@') => Format::Mata,
            Some('0'..='9') => Format::Att,
            _ if dot::starts_a_graph(text) => Format::Dot,
            _ => Format::Script,
        }
    }
}
