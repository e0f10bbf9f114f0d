//! Holds what follows a query's keyword against its row in the table of queries.

use super::ast::{Amount, Chart, Expr, ExprKind, Question, Setting, Span, Spanned, StatementKind};
use super::keywords::{self, closest};
use super::{Fallible, codes, instead_of, is_word_char};
use crate::diagnostic::{Diagnostic, Help, Source, in_quotes, listed, ticked};
use crate::queries::{Modifier, Operands, Query};
use crate::support::text::literal;

type Given = Spanned<Amount<Expr>>;

/// A query's keyword and its operands.
pub struct Asked {
    key: Span,
    word: Option<Expr>,
    amounts: Vec<Given>,
}

impl Asked {
    pub fn new(key: Span, word: Option<Expr>, amounts: Vec<Given>) -> Asked {
        Asked { key, word, amounts }
    }

    pub fn and(mut self, length: Given, others: Vec<Given>) -> Asked {
        self.amounts.extend([length].into_iter().chain(others));
        self
    }

    pub fn question(
        mut self,
        modifiers: Vec<Spanned<(Modifier, Setting<Expr>)>>,
        subject: Option<Expr>,
        source: &Source,
    ) -> Fallible<Box<Question<Expr>>> {
        let query = keywords::query(source.slice(self.key)).expect("the lexer has found it");
        for given in &mut self.amounts {
            if source.slice(given.span) == "any" {
                given.value = Amount::Any;
            }
        }
        let places = self.places(query, source)?;
        check_modifiers(query, &modifiers, source)?;
        let (word, rank, length, k) = (self.word, None, None, None);
        let mut question = Question { query, word, rank, length, k, modifiers, subject };
        for (&place, given) in places.iter().zip(self.amounts) {
            match (place, given.value) {
                ("I", Amount::One(rank)) => question.rank = Some(rank),
                ("K", value @ Amount::One(_))
                | ("K1..K2", value @ (Amount::One(_) | Amount::Between(..))) => {
                    question.k = Some(Spanned { value, span: given.span });
                }
                ("LEN", value)
                | ("M", value @ Amount::One(_))
                | ("M1..M2", value @ (Amount::One(_) | Amount::Between(..))) => {
                    question.length = Some(Spanned { value, span: given.span });
                }
                _ => {
                    return Err(codes::SYNTAX
                        .says(format!("`{}` takes {} here", query.name, meaning(place)))
                        .label(given.span, "not expected here")
                        .with_help(example(query)));
                }
            }
        }
        Ok(Box::new(question))
    }

    /// What each of the amounts is, by the names of the query's form.
    fn places(&self, query: &Query, source: &Source) -> Fallible<&'static [&'static str]> {
        let is_length = |given: &Given| !matches!(given.value, Amount::One(_));
        let (places, least): (&[_], _) = match query.operands {
            Operands::None | Operands::Extreme | Operands::Word | Operands::LoneWord => (&[], 0),
            Operands::K => (&["K"], 1),
            Operands::OptionalK | Operands::WordAndK => (&["K"], 0),
            Operands::Length => (&["M"], 1),
            Operands::LengthAndK => (&["LEN", "K"], 1),
            Operands::Slice => (&["LEN", "K"], 0),
            Operands::RankAndSlice => (&["I", "LEN", "K"], 2),
            Operands::Ranges => (&["M1..M2", "K1..K2"], 1),
            Operands::WordAndSlice => match &self.amounts[..] {
                [] => (&[], 0),
                [only] if !is_length(only) => (&["K"], 1),
                _ => (&["LEN", "K"], 2),
            },
        };
        if query.operands.start_with_word() && self.word.is_none() {
            return Err(self.missing(query, "WORD", source));
        }
        match self.amounts.get(places.len()) {
            Some(extra) => Err(self.extra(query, extra.span, source)),
            None if self.amounts.len() < least => {
                Err(self.missing(query, places[self.amounts.len()], source))
            }
            None => Ok(places),
        }
    }

    fn missing(&self, query: &Query, place: &str, source: &Source) -> Diagnostic {
        let span = self.key.to(self.amounts.last().map_or(self.key, |last| last.span));
        let with = |k: u8| ticked(format!("{} {k}", source.slice(span)));
        let help = match place {
            "K" if !self.amounts.is_empty() => Help::new(format!(
                "write {} for all words, or {} for the 2-universal ones",
                with(0),
                with(2)
            ))
            .fixes([0, 2].map(|k| (span, format!("{} {k}", source.slice(span))))),
            _ => format!("for example, `{} {}`", query.name, query.operands.example()).into(),
        };
        let error =
            codes::MISSING_OPERAND.says(format!("`{}` needs {}", query.name, meaning(place)));
        error.label(span, format!("{place} should follow")).with_help(help)
    }

    fn extra(&self, query: &Query, extra: Span, source: &Source) -> Diagnostic {
        let written = source.slice(extra);
        let keywords = || query.modifiers.iter().map(|modifier| modifier.keyword());
        let of_habit = |given: &Given| instead_of(source, given.span);
        let bare = self.word.as_ref().filter(|word| matches!(word.kind, ExprKind::Bare));
        let is_name = written.starts_with(char::is_alphabetic);
        let (first, last) = (self.amounts[0].span, self.amounts[self.amounts.len() - 1].span);
        let help = match bare.map(|word| (word.span, source.slice(word.span))) {
            _ if let Some(help) = self.amounts.iter().find_map(of_habit) => help,
            _ if let Some(meant) = closest(written, keywords()) => Help::did_you_mean(extra, meant),
            Some((_, "in")) => {
                "`in` was read as the word; write the word first, and `\"\"` if it is empty".into()
            }
            Some((span, word)) if is_name && first == extra => {
                let help = Help::new(format!(
                    "quote a word with spaces, as in {}, or put names in brackets; a language comes after `in`",
                    in_quotes(&format!("{word} {written}"), '"')
                ));
                let all = span.to(last);
                let mut fixes = vec![(all, literal(source.slice(all).chars(), '"'))];
                if extra == last && written.starts_with(char::is_uppercase) {
                    fixes.insert(0, (extra, format!("in {written}")));
                }
                help.fixes(fixes)
            }
            _ if written.starts_with(char::is_uppercase) => with_in("that language", source, extra),
            _ if is_name => format!("{}; a language comes after `in`", modifiers_of(query)).into(),
            _ if source.slice(first).starts_with(char::is_uppercase) => {
                numbers_first(query, source, first, Some(last.end))
            }
            _ => example(query).into(),
        };
        codes::SYNTAX
            .says(format!(
                "`{}` takes no further operand, but found {}",
                query.name,
                ticked(written)
            ))
            .label(extra, "not expected here")
            .with_help(help)
    }
}

fn meaning(place: &str) -> &'static str {
    match place {
        "K" => "K, the least number of arches",
        "K1..K2" => "a K, or a range of them",
        "LEN" => "a length, such as `10`, `<=10`, `3..10` or `any`",
        "M" => "a length",
        "M1..M2" => "a length, or a range of them",
        "I" => "a rank, counted from 0",
        _ => "a word",
    }
}

pub fn example(query: &Query) -> String {
    format!("for example, `{0} {1}`; `help {0}` says more", query.name, query.operands.example())
}

/// The help for a language that lacks its `in`.
pub fn with_in(noun: &str, source: &Source, language: Span) -> Help {
    let meant = format!("in {}", source.slice(language));
    let gap = if source.text[..language.start].ends_with(is_word_char) { " " } else { "" };
    Help::new(format!("to ask about {noun}, write {}", ticked(&meant)))
        .fix(language, format!("{gap}{meant}"))
}

/// The help for a language that stands where the numbers do. It can be moved if they reach to `end`.
pub fn numbers_first(query: &Query, source: &Source, language: Span, end: Option<usize>) -> Help {
    let written = source.slice(language);
    let meant = format!("{} {} in {written}", query.name, query.operands.example());
    let moved = end.map(|end| {
        let moved = format!("{} in {written}", &source.text[language.end..end]);
        (Span::new(language.start, end), moved.trim_start().to_owned())
    });
    Help::new(format!("the numbers come first, as in {}", ticked(meant))).fixes(moved)
}

pub fn modifiers_of(query: &Query) -> String {
    let own = match query.modifiers {
        [] => "no modifier".to_owned(),
        all => listed(all.iter().map(|modifier| ticked(modifier.keyword())), "and"),
    };
    format!("`{}` takes {own}", query.name)
}

fn check_modifiers(
    query: &Query,
    all: &[Spanned<(Modifier, Setting<Expr>)>],
    source: &Source,
) -> Fallible<()> {
    for (place, Spanned { value: (modifier, _), span }) in all.iter().enumerate() {
        let keyword = modifier.keyword();
        if !query.modifiers.contains(modifier) {
            return Err(codes::BAD_MODIFIER
                .says(format!("`{}` does not take `{keyword}`", query.name))
                .label(*span, format!("only for {}", listed(modifier.takers().map(ticked), "and")))
                .with_help(modifiers_of(query)));
        }
        if all[..place].iter().any(|earlier| earlier.value.0 == *modifier) {
            return Err(codes::BAD_MODIFIER
                .says(format!("`{keyword}` is given twice"))
                .label(*span, "the second time")
                .with_help("remove one of them")
                .with_fixes([source.without(*span)]));
        }
        let draws = |modifier: &Modifier| matches!(modifier, Modifier::Weights | Modifier::From);
        if draws(modifier)
            && let Some(first) = all[..place].iter().find(|it| draws(&it.value.0))
        {
            return Err(codes::BAD_MODIFIER
                .says("`weights` and `from` both say where the letters come from")
                .label(*span, "the second of them")
                .with_help(
                    "remove one; a source has its weights on its edges, as in `p -> q : a @ 3`",
                )
                .with_fixes([*span, first.span].map(|span| source.without(span))));
        }
    }
    Ok(())
}

impl Chart {
    pub fn of(query: &Query) -> Option<Chart> {
        match query.name {
            "histogram" => Some(Chart::Histogram),
            "table" => Some(Chart::Table),
            _ => None,
        }
    }
}

pub fn chart(
    path: Expr,
    Spanned { value, span }: Spanned<Box<Question<Expr>>>,
) -> Fallible<StatementKind> {
    let question = Spanned { value: *value, span };
    let Some(chart) = Chart::of(question.value.query) else {
        return Err(codes::SYNTAX
            .says("`draw` has a chart only for a `histogram` or a `table`")
            .label(question.span, "another query")
            .with_help("for counts by length, write `table 0..20 1`"));
    };
    Ok(StatementKind::Chart { path, chart, question: Box::new(question) })
}
