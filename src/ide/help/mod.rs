//! The pages of `help`.
//!
//! The table of queries has their pages. In `topics.txt`, any other is a line `== name other-names`,
//! its forms, a line `--`, its meaning, and a transcript, which a test replays.

use crate::diagnostic::{Code, Diagnostic, Help, listed};
use crate::interpreter::library;
use crate::output::{Ink, Style};
use crate::queries::{self, Modifier, Query};
use crate::syntax::ast::Text;
use crate::syntax::keywords;
use std::sync::LazyLock;

const OVERVIEW: &str = include_str!("overview.txt");
const KEYS: &str = "            quit (or Ctrl-D).  Tab completes, Ctrl-R searches, Ctrl-C stops.\n";
const TOPICS: &str = include_str!("topics.txt");
const WIDTH: usize = 80;

/// `help` has no such topic.
const UNKNOWN_TOPIC: Code = Code::error("kq::unknown_topic");

/// A page of `help`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topic {
    /// The words that lead to it, its own first.
    pub names: Vec<&'static str>,
    /// How it is written, in any number of lines.
    pub forms: String,
    /// Prose in lines of at most 80 columns, with code in backticks.
    pub meaning: String,
    /// A transcript whose inputs follow `kq> ` or `... `, or the source of a function.
    pub example: String,
    /// The name of its row in the table of queries.
    pub(super) query: Option<&'static str>,
}

impl Topic {
    /// The general topics, then the queries, and then the standard library.
    pub fn all() -> &'static [Topic] {
        static ALL: LazyLock<Vec<Topic>> = LazyLock::new(|| {
            let written = TOPICS.trim_start_matches("== ").split("\n== ").filter_map(|text| {
                let (names, text) = text.split_once('\n')?;
                let (forms, text) = text.split_once("--\n")?;
                Some(Topic::with_transcript(names, forms.trim_end().to_owned(), text))
            });
            let queries = queries::all().map(|query| {
                let name = query.name.rsplit(' ').next().unwrap_or_default();
                let forms = format!("{} {}", query.name, query.form().join(" "));
                Topic { query: Some(query.name), ..Topic::with_transcript(name, forms, query.help) }
            });
            written.chain(queries).chain(library::entries().map(Topic::of_function)).collect()
        });
        &ALL
    }

    /// In any case of letters.
    pub fn find(name: &str) -> Option<&'static Topic> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        let named = Topic::all().iter().find(|topic| topic.names.iter().any(is_it));
        named.or_else(|| keywords::query(&name.to_ascii_lowercase()).map(Topic::of_query))
    }

    /// As `help NAME` prints it.
    pub fn page(&self) -> String {
        self.styled(Style::default())
    }

    /// As `help` alone prints it, but for the keys of the REPL.
    pub fn overview() -> String {
        overview("", Style::default())
    }

    pub(super) fn of_query(query: &Query) -> &'static Topic {
        let own = Topic::all().iter().find(|topic| topic.query == Some(query.name));
        own.expect("each row has a topic")
    }

    fn with_transcript(names: &'static str, forms: String, text: &str) -> Topic {
        let (meaning, example) = text.split_at(text.find("kq> ").unwrap_or(text.len()));
        let takers = Modifier::find(names).map(|it| format!("For {}.", listed(it.takers(), "and")));
        let takers = takers.iter().flat_map(|sentence| wrapped(sentence));
        Topic {
            names: names.split_whitespace().collect(),
            forms,
            meaning: Vec::from_iter(meaning.lines().map(str::to_owned).chain(takers)).join("\n"),
            example: example.trim_end().to_owned(),
            query: None,
        }
    }

    fn of_function(entry: &library::Entry) -> Topic {
        let (comment, source): (Vec<_>, Vec<_>) =
            entry.paragraph.lines().partition(|line| line.starts_with("# "));
        Topic {
            names: vec![entry.name],
            forms: entry.signature.to_owned(),
            meaning: Vec::from_iter(comment.iter().map(|line| &line[2..])).join("\n"),
            example: format!("# from {}\n{}", entry.file, source.join("\n")),
            query: None,
        }
    }

    fn styled(&self, style: Style) -> String {
        let forms =
            self.forms.lines().map(|form| style.paint(Ink::BOLD, &folded(form)).into_owned());
        let example = self.example.lines().map(|line| {
            match line.split_at_checked(4).filter(|(prompt, _)| ["kq> ", "... "].contains(prompt)) {
                Some((prompt, input)) => {
                    format!("  {}{}", style.paint(Ink::DIM, prompt), style.paint(Ink::CYAN, input))
                }
                None => format!("  {line}").trim_end().to_owned(),
            }
        });
        let [forms, example] = [Vec::from_iter(forms), example.collect()].map(|it| it.join("\n"));
        format!("{forms}\n\n{}\n\n{example}", self.meaning).trim_start().to_owned()
    }
}

/// A form that is too wide for a page goes on below, before a modifier.
fn folded(form: &str) -> String {
    let past_the_edge = form.char_indices().nth(WIDTH);
    match past_the_edge.and_then(|(end, _)| form[..end].rfind(" [")) {
        Some(cut) => format!("{}\n {}", &form[..cut], &form[cut..]),
        None => form.to_owned(),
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

pub fn page(name: Option<&Text>, style: Style) -> Result<String, Diagnostic> {
    name.map_or_else(|| Ok(overview(KEYS, style)), |name| Ok(topic(name)?.styled(style)))
}

pub(super) fn topic(name: &Text) -> Result<&'static Topic, Diagnostic> {
    Topic::find(&name.value).ok_or_else(|| {
        let names = Topic::all().iter().flat_map(|topic| topic.names.iter().copied());
        let help = match keywords::closest(&name.value, names) {
            Some(meant) => Help::new(format!("did you mean `help {meant}`?")).fix(name.span, meant),
            None => "`help` alone shows the topics".into(),
        };
        UNKNOWN_TOPIC
            .says(format!("there is no help on `{}`", name.value))
            .label(name.span, "not a topic")
            .with_help(help)
    })
}

fn overview(keys: &str, style: Style) -> String {
    let overview = OVERVIEW.replace("{keys}", keys);
    let lines = overview.lines().map(|line| {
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
        assert_eq!(Topic::all().len(), written + queries::all().count() + library::names().count());
        assert!(Topic::all().iter().all(|topic| !topic.example.is_empty()));
        for keyword in keywords::all().chain(crate::interpreter::builtins::names()) {
            let topic = Topic::find(keyword).expect(keyword);
            let form = keywords::form_after(keyword).map(|form| format!("{keyword} {form}"));
            assert!(
                form.is_none_or(|form| topic.forms.lines().any(|line| line == form)),
                "{keyword}"
            );
        }
    }

    #[test]
    fn every_page_fits_a_small_screen_with_both_prompts() {
        for page in Topic::all().iter().map(Topic::page).chain([overview(KEYS, Style::default())]) {
            assert!(page.lines().count() <= 22, "{page}");
            assert!(page.lines().all(|line| line.chars().count() <= 80), "{page}");
        }
    }
}
