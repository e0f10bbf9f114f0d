//! One answer in all the forms that an editor shows.

use super::short::{Shape, short};
use crate::api::CountTable;
use crate::budget::Budget;
use crate::counting::Bundle;
use crate::diagnostic::quantity;
use crate::interpreter::{self, Content, Reply};
use crate::language::{Result, Word, Words};
use crate::output::{Style, factorised, json, text, to_text};
use crate::queries::{self, Value};
use std::ops::Range;

/// A list may have no end, so it is cut at the word that reaches one of these.
const MOST_WORDS: usize = 1000;
const MOST_LETTERS: usize = 1 << 20;

/// What a statement printed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// A query's keyword, a comparison's sign, `value`, `let`, `print`, `help` or `names`.
    pub command: &'static str,
    /// For beside the statement: one line, with `…` where something is left out.
    pub short: String,
    /// As `kq` prints it to a pipe.
    pub text: String,
    /// The line that `--json` prints. For `names`, its value is the text.
    pub json: String,
    /// A list of words goes on, past the 1,000 words or the million letters that are here.
    pub is_cut: bool,
    /// Of a table or a histogram, for its chart.
    pub counts: Option<CountTable>,
    /// The first 1,000 witnesses, samples and other words, each with its bytes in `text`.
    pub words: Vec<(Range<usize>, Word)>,
}

impl Answer {
    pub(super) fn of(reply: Reply, budget: &Budget) -> Result<Box<Answer>> {
        let Reply { line, command, content } = reply;
        let mut notes = Notes::default();
        let [for_text, for_json] = match content {
            Content::Answer(of) => notes.twice(of)?.map(Content::Answer),
            Content::Value(value) => {
                notes.note_own(&value, false);
                [value.clone(), value].map(Content::Value)
            }
            Content::Row(row) => {
                row.iter().for_each(|value| notes.note_own(value, true));
                [row.clone(), row].map(Content::Row)
            }
        }
        .map(|content| Reply { line, command, content });
        let (mut text, mut json) = Default::default();
        to_text(&mut text, budget, |out| text::reply(for_text, Style::default(), budget, out))?;
        to_text(&mut json, budget, |out| json::reply(for_json, budget, out))?;
        let Notes { shape, is_cut, counts, words } = notes;
        let (short, words) = (short(&text, shape, is_cut), placed(words, &text));
        if is_cut {
            text += &format!("  stopped after {}\n", quantity(words.len() as u64, "word"));
        }
        Ok(Box::new(Answer { command, short, text, json, is_cut, counts, words }))
    }

    pub(super) fn of_text(command: &'static str, line: usize, text: String) -> Box<Answer> {
        let value = json::string(text.trim_end());
        let fields =
            [("line", line.to_string()), ("command", json::string(command)), ("value", value)];
        let (short, json) = (short(&text, Shape::Lines, false), json::object(&fields) + "\n");
        let (is_cut, counts, words) = Default::default();
        Box::new(Answer { command, short, text, json, is_cut, counts, words })
    }
}

/// What the text of an answer no longer tells.
#[derive(Default)]
struct Notes {
    shape: Shape,
    is_cut: bool,
    counts: Option<CountTable>,
    /// In the order of the text, each as it is written there.
    words: Vec<(String, Word)>,
}

fn placed(words: Vec<(String, Word)>, text: &str) -> Vec<(Range<usize>, Word)> {
    let mut end = 0;
    let place = |(written, word): (String, Word)| {
        let start = end + text[end..].find(&written)?;
        end = start + written.len();
        Some((start..end, word))
    };
    words.into_iter().filter_map(place).collect()
}

impl Notes {
    /// Printing uses an answer up, so each form needs a copy. Its words and counts are noted.
    fn twice(&mut self, of: queries::Answer) -> Result<[queries::Answer; 2]> {
        use queries::Answer::*;
        Ok(match of {
            One(block) => {
                let headline =
                    block.headline.as_deref().unwrap_or(std::slice::from_ref(&block.value));
                self.shape = match headline {
                    [Value::Grid(_)] => Shape::Grid,
                    [.., Value::Grid(_)] => Shape::Headline,
                    _ => Shape::Block,
                };
                let details = block.lines.iter().map(|(_, value)| value);
                let shown = headline.iter().chain(details).chain(block.remarks.iter().flatten());
                shown.for_each(|value| self.note(value));
                [block.clone(), block].map(One)
            }
            Words { words, is_capped } => {
                self.shape = Shape::Words;
                self.drawn(words)?.map(|words| Words { words, is_capped })
            }
            Histogram(counts, slice) => {
                self.shape = Shape::Headline;
                self.counts = Some(CountTable::histogram(&slice, counts.clone()));
                [counts.clone(), counts].map(|counts| Histogram(counts, slice.clone()))
            }
            Table(rows, slice) => {
                self.shape = Shape::Table;
                self.counts = CountTable::new(&slice, rows.clone());
                [rows.clone(), rows].map(|rows| Table(rows, slice.clone()))
            }
            Annotated(of, notes) => {
                self.twice(*of)?.map(|of| Annotated(Box::new(of), notes.clone()))
            }
        })
    }

    /// Draws once, since a sample without a seed differs each time.
    fn drawn(&mut self, mut words: Words) -> Result<[Words; 2]> {
        let mut letters = 0;
        for word in &mut words {
            let word = word?;
            self.is_cut = self.words.len() == MOST_WORDS || letters >= MOST_LETTERS;
            if self.is_cut {
                break;
            }
            letters += word.len();
            self.add(&word, &[]);
        }
        Ok([(); 2].map(|()| {
            let drawn = self.words.iter().map(|(_, word)| Ok(Bundle::of_word(word.ids.clone())));
            Words::new(Box::new(Vec::from_iter(drawn).into_iter()), &words.alphabet)
        }))
    }

    fn note(&mut self, value: &Value) {
        match value {
            Value::Word(word) => self.add(word, &[]),
            Value::Arched(ends, word) => self.add(word, ends),
            Value::List(items) => items.iter().for_each(|item| self.note(item)),
            Value::Record(fields) => fields.iter().for_each(|(_, field)| self.note(field)),
            _ => {}
        }
    }

    /// Lists inside lists are not searched, since they can share their items very many times.
    fn note_own(&mut self, value: &interpreter::Value, is_unquoted: bool) {
        match value {
            interpreter::Value::Word(word) if is_unquoted && self.words.len() < MOST_WORDS => {
                self.words.push((word.to_string(), Word::clone(word)));
            }
            interpreter::Value::Word(word) => self.add(word, &[]),
            interpreter::Value::List(list) => {
                let words =
                    list.items.iter().filter(|it| matches!(it, interpreter::Value::Word(_)));
                // A word may stand there many times, and no budget has been asked yet.
                let mut letters = 0;
                for word in words {
                    self.note_own(word, false);
                    letters += self.words.last().map_or(0, |(_, word)| word.len());
                    if letters >= MOST_LETTERS {
                        break;
                    }
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, word: &Word, arch_ends: &[usize]) {
        if self.words.len() < MOST_WORDS {
            self.words.push((factorised(word, arch_ends), word.clone()));
        }
    }
}
