//! What may be written at the cursor. The grammar says which terminals may follow, the table of queries
//! narrows those down, and the scopes give the names.

use super::meaning::Meaning;
use super::names::Role;
use super::{Document, Topic};
use crate::diagnostic::Span;
use crate::formats::Format;
use crate::interpreter::{RULES, builtins, library, locate};
use crate::queries::{self, Modifier, Query};
use crate::support::{accents, text::literal};
use crate::syntax::ast::Chart;
use crate::syntax::cursor::{Cursor, Expected, OpenQuery, Within};
use crate::syntax::{Token, is_word_char, keywords};
use std::collections::BTreeMap;
use std::ops::Range;

/// What [`Document::complete`] offers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// What an item replaces. It ends at the cursor.
    pub range: Range<usize>,
    /// Those that start with the text of the range, by their labels.
    pub items: Vec<Completion>,
    /// The cursor is in the lines of an automaton, where any word may be a new state.
    pub(crate) is_in_automaton: bool,
}

/// A word that may stand at the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub label: String,
    /// For an icon.
    pub kind: CompletionKind,
    /// What is sure to follow it, such as `(` or a blank.
    pub sequel: &'static str,
    /// A form, a signature or nothing.
    pub detail: String,
    /// Its help, or the comment above its definition.
    pub documentation: String,
}

/// What a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// Any other word of the language.
    Keyword,
    /// The keyword of a query.
    Query,
    /// Such as `perfect` or `take`.
    Modifier,
    /// A name that takes arguments.
    Function,
    /// The name of a value, or a state.
    Variable,
    /// Of the function around the cursor, or an option of the one that is called.
    Parameter,
    /// Such as `true` or `empty`.
    Constant,
    /// A page of `help`.
    Topic,
    /// Its label has no folders.
    File,
    /// Its label ends in a slash.
    Folder,
}

/// The items so far. Of two with one label, the first stays.
struct Offer<'d> {
    document: &'d Document,
    prefix: &'d str,
    /// The offset of the source whose scope holds.
    place: usize,
    items: BTreeMap<String, Completion>,
}

impl Document {
    /// What may be written at the cursor. Inside a query, words that would leave it, such as `and`,
    /// are offered only once the prefix fits no word of the query. So ask again after each key.
    pub fn complete(&self, offset: usize) -> Completions {
        let (text, end) = (&self.source().text, self.typed.parsed(offset));
        let mut start = text[..end].trim_end_matches(is_word_char).len();
        let cursor = self.cursor(start);
        let last = cursor.tokens.last().copied();
        let place = last.filter(|_| start == end).map_or(start, |(_, span)| span.end);
        let document = &self.focused(cursor.tokens.first().map_or(start, |(_, span)| span.start));
        let mut offer =
            Offer { document, prefix: &text[start..end], place, items: BTreeMap::new() };
        match cursor.within {
            Within::String(inside) => {
                start = text[inside..end].rfind('/').map_or(inside, |slash| inside + slash + 1);
                offer.prefix = &text[start..end];
                offer.in_string(&cursor, &text[inside..start]);
            }
            Within::Literal => {}
            // These letters are its flags.
            _ if last.is_some_and(|(token, span)| token == Token::Regex && span.end == start)
                && start < end => {}
            Within::Block => offer.in_automaton(&cursor, start),
            Within::Rule if last.is_none() => offer.rules(),
            Within::Rule | Within::Statement => offer.in_statement(&cursor),
        }
        Completions {
            range: self.range(Span::new(start, end)),
            items: offer.items.into_values().collect(),
            is_in_automaton: cursor.within == Within::Block,
        }
    }
}

impl Offer<'_> {
    fn in_statement(&mut self, cursor: &Cursor) {
        let expected = cursor.expected(self.document.source(), &self.document.budget());
        match cursor.tokens[..] {
            [(Token::Keyword("help"), _)] => return self.topics(),
            [(Token::Keyword("let"), _)] => return self.defined_names(true),
            _ => {}
        }
        let open = cursor.query().filter(|open| !open.has_subject);
        if let Some(open) = open {
            self.in_query(open, &expected);
            // Any letters may be a word, so those of a function's name are no sign of a call.
            if self.prefix.is_empty() || !self.items.is_empty() || open.awaits("WORD") {
                return;
            }
        }
        if let (Some(call), Some((Token::Comma, _))) = (cursor.call(), cursor.tokens.last()) {
            for option in builtins::options(self.document.source().slice(call.name)) {
                self.word(option, CompletionKind::Parameter, " = \"");
            }
            if !self.items.is_empty() {
                return;
            }
        }
        // Where a name is brought in, no bracket may stand.
        if expected.allows("NAME")
            && expected.allows("(")
            && open.is_none_or(OpenQuery::awaits_operand)
        {
            self.defined_names(true);
            self.built_in_names();
        }
        // The grammar takes a query after any operand, so that the error can be worded well.
        let is_chart = matches!(cursor.tokens.first(), Some((Token::Keyword("draw"), _)))
            && !expected.allows("REGEX");
        if expected.allows("SLICE") && (is_chart || !cursor.follows_operand) {
            let rows = queries::all().filter(|row| row.name == row.keyword());
            rows.filter(|row| !is_chart || Chart::of(row).is_some())
                .for_each(|row| self.query(row));
        }
        for keyword in expected.keywords() {
            match keyword {
                "else" if cursor.tokens.is_empty() && !cursor.follows_body => {}
                // Between two numbers it is the remainder.
                "mod" if open.is_none() => self.keyword(keyword),
                _ if Modifier::find(keyword).is_some() => {}
                _ => self.keyword(keyword),
            }
        }
    }

    fn in_query(&mut self, open: &OpenQuery, expected: &Expected) {
        let is_new = |modifier: &&Modifier| !open.modifiers.contains(modifier);
        if open.operands >= open.query.operands.required() {
            let modifiers = open.query.modifiers.iter().filter(is_new).map(|it| it.keyword());
            modifiers
                .chain(["in"])
                .filter(|it| expected.allows(it))
                .for_each(|it| self.keyword(it));
        }
        if open.operands == 0 && open.modifiers.is_empty() {
            let longer = queries::all().filter(|row| row.keyword() == open.query.name);
            longer.filter(|row| row.name != open.query.name).for_each(|row| self.query(row));
        }
        if open.awaits("LEN") && !open.is_unfinished {
            self.word("any", CompletionKind::Keyword, " ");
        }
        if open.awaits_operand() {
            keywords::ALPHABETS
                .iter()
                .filter(|it| expected.allows(it))
                .for_each(|it| self.keyword(it));
            let takes_language = open.awaits("WORD") || expected.allows("STRING");
            self.defined_names(takes_language);
        }
    }

    fn in_automaton(&mut self, cursor: &Cursor, start: usize) {
        if cursor.tokens.is_empty() {
            ["start", "accept"].into_iter().for_each(|keyword| self.keyword(keyword));
        }
        if cursor.tokens.iter().all(|&(token, _)| token != Token::Colon) {
            let all = self.document.names().definitions.iter();
            for state in all.filter(|it| it.role == Role::State && it.is_visible_at(start)) {
                // The word that is being typed is a state too.
                if state.name_span.start != start {
                    self.name(&state.name, Meaning::Defined(state));
                }
            }
        }
    }

    fn rules(&mut self) {
        for (name, form, parameters) in RULES {
            let sequel = if parameters.is_empty() { " = " } else { "(" };
            self.add(name, CompletionKind::Keyword, sequel, &|| {
                (form.to_owned(), meaning_of("machine"))
            });
        }
    }

    fn topics(&mut self) {
        for topic in Topic::all() {
            for name in &topic.names {
                self.add(name, CompletionKind::Topic, "", &|| {
                    (String::new(), topic.meaning.clone())
                });
            }
        }
    }

    /// Files or formats. The text of the string up to its last slash is `folder`.
    fn in_string(&mut self, cursor: &Cursor, folder: &str) {
        let (source, budget) = (self.document.source(), self.document.budget());
        let is_path = match cursor.tokens[..] {
            [.., (Token::Keyword(keyword), _), _] => keywords::takes_file(keyword),
            [.., (Token::Name, name), (Token::OpenCall, _), _] => takes_path(source.slice(name)),
            [.., (Token::Name, option), (Token::Assign, _), _] if cursor.call().is_some() => {
                for name in Format::NAMES.iter().filter(|_| source.slice(option) == "format") {
                    self.word(name, CompletionKind::Constant, "\"");
                }
                false
            }
            _ => false,
        };
        if !is_path {
            return;
        }
        for (name, is_folder) in budget.world().entries(&locate(source, folder, budget.world())) {
            let quoted = literal(accents::joined(&name).chars(), '"');
            match (&quoted[1..quoted.len() - 1], is_folder) {
                (name, _) if name.starts_with('.') && self.prefix.is_empty() => {}
                (name, true) => {
                    self.add(&format!("{name}/"), CompletionKind::Folder, "", &Default::default)
                }
                (name, false) => self.add(name, CompletionKind::File, "\"", &Default::default),
            }
        }
    }

    fn defined_names(&mut self, with_languages: bool) {
        let (document, place) = (self.document, self.place);
        let all = document.names().definitions.iter().rev();
        let visible = all.filter(|it| it.role != Role::State && it.is_visible_at(place));
        let of_session = document.interpreter().names();
        let given = of_session.iter().filter_map(|(name, _)| Some((name, document.given(name)?)));
        for (name, meaning) in visible.map(|it| (&it.name, Meaning::Defined(it))).chain(given) {
            if with_languages || !meaning.is_language() {
                self.name(name, meaning);
            }
        }
    }

    fn built_in_names(&mut self) {
        keywords::CONSTANTS.iter().for_each(|name| self.name(name, Meaning::Constant));
        builtins::names().for_each(|name| self.name(name, Meaning::Function));
        library::entries().for_each(|entry| self.name(entry.name, Meaning::Library(entry)));
    }

    fn name(&mut self, name: &str, meaning: Meaning) {
        let (kind, sequel) = match meaning {
            Meaning::Function if name == "textbook" || takes_path(name) => {
                (CompletionKind::Function, "(\"")
            }
            // At the start of a statement it is more often the keyword.
            Meaning::Function if keywords::form_after(name).is_some() => {
                (CompletionKind::Keyword, " ")
            }
            _ if meaning.is_function() => (CompletionKind::Function, "("),
            Meaning::Constant => (CompletionKind::Constant, " "),
            Meaning::Defined(it) if it.role == Role::Parameter => (CompletionKind::Parameter, " "),
            _ => (CompletionKind::Variable, " "),
        };
        let document = self.document;
        self.add(name, kind, sequel, &|| {
            (meaning.detail(name), document.documentation(name, meaning))
        });
    }

    /// Offers the last word of its name.
    fn query(&mut self, query: &Query) {
        let word = query.name.rsplit(' ').next().unwrap_or(query.name);
        let topic = Topic::of_query(query);
        self.add(word, CompletionKind::Query, " ", &|| {
            (topic.forms.clone(), topic.meaning.clone())
        });
    }

    fn keyword(&mut self, keyword: &str) {
        let modifier = Modifier::find(keyword);
        let kind = modifier.map_or(CompletionKind::Keyword, |_| CompletionKind::Modifier);
        let sequel = match keyword {
            "textbook" => "(\"",
            _ if keywords::takes_file(keyword) => " \"",
            _ => " ",
        };
        self.add(keyword, kind, sequel, &|| {
            let form = keywords::form_after(keyword).map(|form| format!("{keyword} {form}"));
            let form = form.or(modifier.map(|modifier| modifier.form().to_owned()));
            (form.unwrap_or_default(), meaning_of(keyword))
        });
    }

    fn word(&mut self, word: &str, kind: CompletionKind, sequel: &'static str) {
        self.add(word, kind, sequel, &Default::default);
    }

    /// `describe` gives the detail and the documentation.
    fn add(
        &mut self,
        label: &str,
        kind: CompletionKind,
        sequel: &'static str,
        describe: &dyn Fn() -> (String, String),
    ) {
        if label.starts_with(self.prefix) && !self.items.contains_key(label) {
            let (label, (detail, documentation)) = (label.to_owned(), describe());
            self.items
                .insert(label.clone(), Completion { label, kind, sequel, detail, documentation });
        }
    }
}

fn takes_path(function: &str) -> bool {
    builtins::parameters(function).is_some_and(|all| matches!(all[..], ["PATH" | "PATTERN", ..]))
}

fn meaning_of(topic: &str) -> String {
    Topic::find(topic).map(|topic| topic.meaning.clone()).unwrap_or_default()
}
