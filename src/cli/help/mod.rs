//! The pages of `help`.
//!
//! The table of queries has their pages. In `topics.txt`, any other is a line `== name other-names`,
//! its forms, a line `--`, its meaning, and a transcript, which a test replays.

use super::codes;
use crate::diagnostic::{Diagnostic, listed};
use crate::interpreter::library;
use crate::output::{Ink, Style};
use crate::queries::{self, Modifier};
use crate::syntax::ast::Text;
use crate::syntax::keywords;
use std::borrow::Cow;

const OVERVIEW: &str = include_str!("overview.txt");
const TOPICS: &str = include_str!("topics.txt");
/// What stands between the meaning of a function of the standard library and its source.
const SOURCE: &str = "# from ";
const WIDTH: usize = 80;

pub struct Topic {
    names: &'static str,
    forms: String,
    /// Its meaning, and then a transcript or the source of a function.
    text: Cow<'static, str>,
}

impl Topic {
    pub fn all() -> impl Iterator<Item = Topic> {
        let written = TOPICS.trim_start_matches("== ").split("\n== ").filter_map(|text| {
            let (names, text) = text.split_once('\n')?;
            let (forms, text) = text.split_once("--\n")?;
            Some(Topic { names, forms: forms.to_owned(), text: text.into() })
        });
        let functions = library::entries().map(|entry| {
            let (comment, source): (Vec<_>, Vec<_>) =
                entry.paragraph.lines().partition(|line| line.starts_with("# "));
            let meaning = String::from_iter(comment.iter().flat_map(|line| [&line[2..], "\n"]));
            let text = format!("{meaning}{SOURCE}{}\n{}", entry.file, source.join("\n"));
            Topic { names: entry.name, forms: entry.signature.to_owned(), text: text.into() }
        });
        let queries = queries::all().map(|query| Topic {
            names: query.name.rsplit(' ').next().unwrap_or_default(),
            forms: format!("{} {}", query.name, query.form().join(" ")),
            text: query.help.into(),
        });
        written.chain(queries).chain(functions)
    }

    pub fn find(name: &str) -> Option<Topic> {
        Topic::all().find(|topic| topic.names().any(|known| known.eq_ignore_ascii_case(name)))
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split_whitespace()
    }

    /// What follows `word` in the first form, if the form starts with it.
    pub fn arguments(&self, word: &str) -> Option<&str> {
        self.forms.lines().next()?.strip_prefix(word)
    }

    fn page(&self, style: Style) -> String {
        let forms = self.forms.lines().map(|form| style.paint(Ink::BOLD, form).into_owned());
        let (meaning, example) =
            self.text.split_at(self.text.find("kq> ").or(self.text.find(SOURCE)).unwrap_or(0));
        let takers =
            Modifier::find(self.names).map(|it| format!("For {}.", listed(it.takers(), "and")));
        let takers = takers.iter().flat_map(|sentence| wrapped(sentence));
        let meaning = meaning.lines().map(str::to_owned).chain(takers);
        let example = example.trim_end().lines().map(|line| {
            match line.split_at_checked(4).filter(|(prompt, _)| ["kq> ", "... "].contains(prompt)) {
                Some((prompt, input)) => {
                    format!("  {}{}", style.paint(Ink::DIM, prompt), style.paint(Ink::CYAN, input))
                }
                None => format!("  {line}").trim_end().to_owned(),
            }
        });
        let parts: [Vec<String>; 3] = [forms.collect(), meaning.collect(), example.collect()];
        parts.map(|lines| lines.join("\n")).join("\n\n").trim_start().to_owned()
    }
}

fn wrapped(sentence: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

pub fn page(topic: Option<&Text>, style: Style) -> Result<String, Diagnostic> {
    let Some(name) = topic else { return Ok(overview(style)) };
    Topic::find(&name.value).map(|topic| topic.page(style)).ok_or_else(|| {
        let names = Topic::all().flat_map(|topic| topic.names());
        let help = match keywords::closest(&name.value, names) {
            Some(closest) => format!("did you mean `help {closest}`?"),
            None => "`help` alone shows the topics".to_owned(),
        };
        codes::UNKNOWN_TOPIC
            .says(format!("there is no help on `{}`", name.value))
            .label(name.span, "not a topic")
            .with_help(help)
    })
}

fn overview(style: Style) -> String {
    let lines = OVERVIEW.lines().map(|line| {
        let (heading, rest) = line.split_at(line.find(' ').unwrap_or(0));
        format!("{}{rest}", style.paint(Ink::BOLD, heading))
    });
    // A query that has no line of its own is at least named.
    let is_named = |name: &&str| OVERVIEW.split_whitespace().any(|word| word == *name);
    let others: String = queries::keywords()
        .filter(|name| !is_named(name))
        .map(|name| format!("   {name}"))
        .collect();
    lines.collect::<Vec<_>>().join("\n").replace("{others}", &others)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_has_a_topic() {
        let written = TOPICS.lines().filter(|line| line.starts_with("== ")).count();
        assert_eq!(
            Topic::all().count(),
            written + queries::all().count() + library::names().count()
        );
        assert!(
            Topic::all().all(|topic| topic.text.contains("kq> ") || topic.text.contains(SOURCE))
        );
        for keyword in keywords::all().chain(crate::interpreter::builtin_names()) {
            assert!(Topic::find(keyword).is_some(), "{keyword}");
        }
    }

    #[test]
    fn every_page_fits_a_small_screen_with_both_prompts() {
        let style = Style::default();
        for page in Topic::all().map(|topic| topic.page(style)).chain([overview(style)]) {
            assert!(page.lines().count() <= 22, "{page}");
            assert!(page.lines().all(|line| line.chars().count() <= 80), "{page}");
        }
    }
}
