//! Other tools' files: one module for each format.

mod att;
pub mod chart;
mod codes;
mod content;
mod dot;
mod draft;
mod epsilon;
mod export;
mod expression;
mod fado;
mod format;
mod jflap;
mod json;
mod language;
mod lookalikes;
mod mata;
mod picture;
mod script;
mod sink;
mod table;
mod text;
mod walnut;
mod words;

use crate::automata::{Alphabet, Diagram};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source, weights_lost};
use crate::sketch::Sketch;
use crate::syntax::regex::tree::Regex;
pub use codes::MALFORMED;
use draft::Draft;
use export::Export;
pub use format::{Format, check_svg_name};
use sink::Sink;
use std::path::Path;
use std::sync::Arc;
pub use words::doubt_of_a_list;

/// The options of `load(…)`, as written.
#[derive(Clone, Copy, Default)]
pub struct LoadOptions<'a> {
    pub format: Option<&'a str>,
    pub epsilon: Option<&'a str>,
    /// The alphabet in force, which a file of one expression is read under.
    pub over: Option<&'a Arc<Alphabet>>,
}

pub enum Loaded {
    /// The spans point into the loaded file. `alphabet` is there if the file declares one.
    Automaton { sketch: Sketch, alphabet: Option<Alphabet> },
    /// `alphabet` is there if one is declared.
    Expression { regex: Regex, alphabet: Option<Arc<Alphabet>> },
    /// The reader has worked out the alphabet, which is an inferred one.
    Diagram(Diagram),
    /// The file is a kq script, whose last current language is meant.
    Script,
}

/// An error about the options has no label; any other points into `source`.
pub fn load(
    source: &Arc<Source>,
    options: LoadOptions,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Loaded, Diagnostic> {
    let format = match options.format {
        Some(name) => Format::named(name)?,
        None => Format::of_source(source),
    };
    let is_guessed = options.format.is_none() && Format::of_name(source).is_none();
    let read = match format {
        Format::Script | Format::Regex if options.epsilon.is_some() => {
            let message = format!(
                "`{}` is read as {}, which takes no `epsilon`",
                source.name,
                format.title()
            );
            let help = "if it is another tool's file, name its format, as in `format = \"att\"`";
            return Err(codes::OPTION.says(message).with_help(help));
        }
        Format::Script => {
            warnings.extend(lookalikes::doubt_of_a_script(source).filter(|_| is_guessed));
            return Ok(Loaded::Script);
        }
        Format::Regex | Format::Textbook => {
            let regex = expression::read(source, format, options.epsilon, warnings, budget)?;
            return Ok(Loaded::Expression { regex, alphabet: options.over.cloned() });
        }
        Format::Foreign(tool) => return Err(tool.refused(source)),
        Format::Jflap => jflap::read,
        Format::Mata => mata::read,
        Format::Att => att::read,
        Format::AttAcceptor => att::read_acceptor,
        Format::Dot => dot::read,
        Format::Json => json::read,
        Format::Table => table::read,
        Format::Fado => fado::read,
        Format::Walnut => walnut::read,
        Format::Words => {
            warnings.extend(is_guessed.then(|| lookalikes::doubt_of_words(source)).flatten());
            words::read
        }
    };
    let mut draft = Draft::new(options.epsilon, budget);
    read(&source.text, &mut draft).map_err(|error| {
        // Lines such as `1 2 3 go` look like arcs.
        let may_be_a_list =
            is_guessed && matches!(format, Format::Att | Format::Json | Format::Table);
        let help = "for a list of words, load with `format = \"words\"`";
        if may_be_a_list { error.with_more_help(help) } else { error }.within(source)
    })?;
    let (loaded, doubts) = draft.finish();
    warnings.extend(doubts.into_iter().map(|warning| warning.within(source)));
    Ok(loaded)
}

/// An error has no label.
pub fn write_svg(path: &Path, svg: &str, budget: &Budget) -> Result<(), Diagnostic> {
    Sink::replace(path, budget, |sink| write!(sink, "{svg}"))
}

/// What `save` writes.
pub struct Saved<'a> {
    pub diagram: &'a Diagram,
    /// The language's Σ, if it was declared.
    pub declared: Option<&'a Alphabet>,
    /// The language's name, if it has one.
    pub name: Option<&'a str>,
}

/// Errors and warnings have no label.
fn save(
    path: &Path,
    saved: &Saved,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    let is_table = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("syms"));
    let format = if is_table { Format::Att } else { Format::to_save(path)? };
    let export = Export::new(saved, format, budget)?;
    if is_table {
        return Sink::replace(path, budget, |sink| att::write_symbol_table(&export, sink));
    }
    let write = match format {
        Format::Script => script::write,
        Format::Jflap => jflap::write,
        Format::Mata => mata::write,
        Format::Att | Format::AttAcceptor => att::write,
        Format::Dot => dot::write,
        _ => unreachable!("no extension names a format that is only read"),
    };
    let lost_alphabet = export.lost_alphabet()?;
    Sink::replace(path, budget, |sink| write(&export, sink))?;
    warnings.extend(lost_alphabet);
    if !matches!(format, Format::Script | Format::Dot) && saved.diagram.written_weights().is_some()
    {
        warnings.push(weights_lost(format.title()));
    }
    if format == Format::Att {
        warnings.extend(att::escape_warning(&export));
        warnings.extend(att::number_warning(&export, path));
    }
    Ok(())
}
