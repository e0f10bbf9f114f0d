//! Which format a file is in.

use super::lookalikes::Foreign;
use super::{codes, content};
use crate::diagnostic::{Diagnostic, Source, listed, ticked};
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
    /// A word on each line.
    Words,
    Json,
    /// A row for each state, and a column for each letter.
    Table,
    Fado,
    Walnut,
    /// One regex, without slashes.
    Regex,
    /// One expression in the notation of courses.
    Textbook,
    Foreign(Foreign),
}

impl Format {
    /// One name of each format that is read.
    pub const NAMES: [&str; 13] = [
        "jff",
        "mata",
        "att",
        "att-acceptor",
        "dot",
        "json",
        "table",
        "fado",
        "walnut",
        "textbook",
        "regex",
        "words",
        "kq",
    ];

    /// From `format = "…"`.
    pub fn named(name: &str) -> Result<Format, Diagnostic> {
        let format = match &*name.to_ascii_lowercase() {
            "att-acceptor" => Some(Format::AttAcceptor),
            "jflap" => Some(Format::Jflap),
            "words" => Some(Format::Words),
            "json" => Some(Format::Json),
            "table" | "csv" | "tsv" | "md" => Some(Format::Table),
            "fado" => Some(Format::Fado),
            "walnut" => Some(Format::Walnut),
            "regex" => Some(Format::Regex),
            "textbook" => Some(Format::Textbook),
            extension => Format::of_extension(extension),
        };
        format.ok_or_else(|| {
            let help = format!("the formats are {}", listed(Format::NAMES.map(ticked), "and"));
            codes::UNKNOWN_FORMAT
                .says(format!("there is no format {}", ticked(name)))
                .with_help(help)
        })
    }

    /// Such a file declares no alphabet, and is read under the one round it.
    pub fn names_an_expression(name: &str) -> bool {
        matches!(Format::named(name), Ok(Format::Regex | Format::Textbook))
    }

    pub fn of_source(source: &Source) -> Format {
        Format::of_name(source).unwrap_or_else(|| content::format_of(&source.text))
    }

    /// For a file on the command line. Unlike a loaded script, it sees the names and the current
    /// language of those before it, and so may start as a list of words does.
    pub fn of_argument(source: &Source, is_defined: impl Fn(&str) -> bool) -> Format {
        match Format::of_source(source) {
            Format::Words if content::continues_a_script(&source.text, is_defined) => {
                Format::Script
            }
            format => format,
        }
    }

    pub fn of_name(source: &Source) -> Option<Format> {
        let path = source.path.as_deref()?;
        // JFLAP 8's format is only read.
        let is_jflap = path.extension()?.eq_ignore_ascii_case("jflap");
        if is_jflap { Some(Format::Jflap) } else { Format::of_path(path) }
    }

    pub fn to_save(path: &Path) -> Result<Format, Diagnostic> {
        Format::of_path(path).ok_or_else(|| {
            codes::UNKNOWN_FORMAT
                .says(format!("the name `{}` tells no format that `save` writes", path.display()))
                .with_help(
                    "end it in `.kq`, `.jff`, `.mata`, `.att` or `.dot`; `draw` writes `.svg` and `.tex`",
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
            Format::Words => "a list of words",
            Format::Regex => "a regex",
            _ => "another tool's file",
        }
    }

    pub fn has_one_start(self) -> bool {
        matches!(self, Format::Jflap | Format::Att | Format::AttAcceptor)
    }

    /// Mata's parser has no ε, and OpenFst, foma and HFST have no common name for it.
    pub fn has_epsilon_moves(self) -> bool {
        !matches!(self, Format::Mata | Format::Att | Format::AttAcceptor)
    }

    pub fn declares_alphabet(self) -> bool {
        matches!(self, Format::Script | Format::Mata)
    }

    fn of_path(path: &Path) -> Option<Format> {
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
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// Whether the picture of an automaton is to be TikZ, and not SVG.
pub fn names_tex(path: &Path) -> Result<bool, Diagnostic> {
    let is_tex = has_extension(path, "tex") || has_extension(path, "tikz");
    if is_tex || has_extension(path, "svg") {
        return Ok(is_tex);
    }
    let help = match Format::of_path(path) {
        Some(_) => "`save` writes that format",
        None => {
            "end the name in `.svg` or `.tex`; Graphviz makes other pictures from `save \"a.dot\"`"
        }
    };
    let message = format!("`draw` writes SVG or TikZ, but the file is named `{}`", path.display());
    Err(codes::UNKNOWN_FORMAT.says(message).with_help(help))
}

/// A chart is nothing but SVG.
pub fn check_svg_name(path: &Path) -> Result<(), Diagnostic> {
    if has_extension(path, "svg") {
        return Ok(());
    }
    let message =
        format!("`draw` writes SVG for a chart, but the file is named `{}`", path.display());
    let help = "end the name in `.svg`; `--csv` gives the counts to other programs";
    Err(codes::UNKNOWN_FORMAT.says(message).with_help(help))
}
