//! A script's answers for a reader, as a notebook shows them.

use super::CountTable;
use crate::budget::Budget;
use crate::interpreter::{Content, Event, Summary};
use crate::language::{Language, Result};
use crate::output::{Style, text, to_text};
use crate::queries::Answer;

/// One thing that [`Session::run_shown`](crate::Session::run_shown) has to show.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shown {
    /// The lines of an answer.
    Text(String),
    /// An answer that has a picture.
    #[non_exhaustive]
    Chart {
        /// For a reader who cannot see it.
        text: String,
        /// The picture.
        svg: String,
    },
    /// A statement made a language the current one.
    #[non_exhaustive]
    Current {
        /// The name that it was given or reached by.
        name: Option<String>,
        /// The line that the REPL prints for it.
        summary: String,
    },
    /// The script asked for `help`, whose pages only the command has.
    Help,
}

impl Shown {
    pub(super) fn of(event: Event, columns: usize, budget: &Budget) -> Result<Option<Shown>> {
        let style = Style { screen: Some(columns), ..Style::default() };
        Ok(Some(match event {
            Event::Answered(reply) => {
                let svg = match &reply.content {
                    Content::Answer(Answer::Histogram(counts, slice)) => {
                        Some(CountTable::histogram(slice, counts.clone()).svg())
                    }
                    _ => None,
                };
                let mut text = String::new();
                to_text(&mut text, budget, |out| text::reply(reply, style, budget, out))?;
                match svg {
                    Some(svg) => Shown::Chart { text, svg },
                    None => Shown::Text(text),
                }
            }
            Event::Defined(summary) => {
                Shown::Current { summary: text::summary(&summary, style), name: summary.name }
            }
            Event::Names(names) => {
                Shown::Text(names.iter().map(|name| text::named(name, style) + "\n").collect())
            }
            Event::Help(_) => Shown::Help,
            _ => return Ok(None),
        }))
    }
}

impl Language {
    /// One line about the language, as the REPL has it.
    ///
    /// ```
    /// assert_eq!(kq::Language::regex("ab*")?.summary()?, "infinite language over {a, b}");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn summary(&self) -> Result<String> {
        Ok(text::summary(&Summary::of(self, None)?, Style::default()))
    }
}
