//! The functions that make a language of lists, words or files.

use super::Builtin;
use crate::automata::{Alphabet, Filter, Letter};
use crate::diagnostic::{Diagnostic, Source, bad_weight};
use crate::formats::LoadOptions;
use crate::interpreter::code::Code;
use crate::interpreter::codes::BAD_ARGUMENT;
use crate::interpreter::compile::{Shape, Term, language_of};
use crate::interpreter::eval::{Evaluator, States};
use crate::interpreter::value::{Kind, Value};
use crate::language::{Error, Language, Limits, Operator, Result, Word};
use crate::sketch::{Reading, Sketch, SketchEdge, Weight};
use crate::support::Ratio;
use crate::syntax::{Notation, parse_regex};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const LIST: &[(&str, Kind)] = &[("LIST", Kind::List)];

const fn row(
    name: &'static str,
    parameters: &'static [(&str, Kind)],
    run: fn(&mut Evaluator, &[Code]) -> Result<Value>,
) -> Builtin {
    Builtin { name, parameters, result: Kind::Language, run }
}

pub const ROWS: &[Builtin] = &[
    row("union", LIST, |evaluator, of| joined(evaluator, &of[0], Shape::Union)),
    row("concatenation", LIST, |evaluator, of| joined(evaluator, &of[0], Shape::Concatenation)),
    row("intersection", LIST, intersection),
    row("substitute", &[("E", Kind::Language), ("PAIRS", Kind::List)], substitute),
    row(
        "automaton",
        &[("STARTS", Kind::List), ("ACCEPTS", Kind::List), ("EDGES", Kind::List)],
        automaton,
    ),
    row("simon", &[("WORD", Kind::Word), ("K", Kind::Number)], simon),
    row("textbook", &[("WORD", Kind::Word)], textbook),
    row("load", &[("PATH", Kind::Word)], load),
    Builtin { result: Kind::List, ..row("alphabet", &[("E", Kind::Language)], alphabet) },
];

fn languages(evaluator: &mut Evaluator, list: &Code) -> Result<(Vec<Value>, Vec<Term>)> {
    let items = evaluator.items(list)?;
    if let Some(other) = items.iter().find(|item| !item.kind().is_language()) {
        return Err(ill_formed(
            other,
            "no word or language",
            list,
            "`text(n)` is the numeral of a number",
        ));
    }
    let terms = (0..items.len()).map(|place| Term::operand(place, list.span)).collect();
    Ok((items, terms))
}

fn joined(evaluator: &mut Evaluator, list: &Code, join: fn(Vec<Term>) -> Shape) -> Result<Value> {
    let (items, terms) = languages(evaluator, list)?;
    evaluator.combine(&Term { value: join(terms), span: list.span }, &items, list.span)
}

fn intersection(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (items, terms) = languages(evaluator, &of[0])?;
    let mut terms = terms.into_iter();
    let Some(first) = terms.next() else {
        let needs = || Diagnostic::from(Error::NeedsAlphabet(Operator::IntersectionOfNone));
        let alphabet = evaluator.alphabet().ok_or_else(needs)?.clone();
        return Ok(Language::all_words(alphabet, true, Limits::sharing(evaluator.budget))?.into());
    };
    let shape =
        Shape::Filtered(Box::new(first), terms.map(|term| (Filter::Intersection, term)).collect());
    evaluator.combine(&Term { value: shape, span: of[0].span }, &items, of[0].span)
}

fn ill_formed(item: &Value, fault: &str, list: &Code, help: &str) -> Diagnostic {
    let error = BAD_ARGUMENT.says(format!("{} is {fault}", item.shown()));
    error.label(list.span, "it is in this list").with_help(help)
}

/// The parts of an item that is a list of so many.
fn parts<const N: usize>(item: &Value) -> Option<[Value; N]> {
    Vec::from_iter(item.items()?.take(N + 1)).try_into().ok()
}

/// The letters that are replaced need not be in the alphabet of the result.
fn substitute(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (mut images, list) = (Vec::<(Letter, Value)>::new(), &of[1]);
    for pair in evaluator.items(list)? {
        let help = r#"pairs are as in `[["a", "ab"], ["b", /x+/]]`"#;
        let Some([letter, image]) = parts(&pair).filter(|[_, image]| image.kind().is_language())
        else {
            return Err(ill_formed(&pair, "no pair of a letter and a language", list, help));
        };
        images.push((evaluator.letter(&letter, list)?, image));
    }
    let words = FxHashMap::from_iter(images.iter().filter_map(|(letter, image)| match image {
        Value::Word(word) => Some((letter, word)),
        _ => None,
    }));
    let runs = images.iter().map(|(letter, _)| letter.clone().into());
    let wider =
        evaluator.alphabet().map(|alphabet| Alphabet::in_order(alphabet.runs().chain(runs)));
    let value = evaluator.under(wider.transpose()?.map(Arc::new), |this| this.value(&of[0]))?;
    if let Value::Word(word) = &value
        && words.len() == images.len()
    {
        let own = |letter: Letter| Arc::new(Word::standard([letter].into_iter()));
        let parts =
            Vec::from_iter(word.iter().map(|letter| {
                words.get(&letter).map_or_else(|| own(letter), |&image| image.clone())
            }));
        let (terms, parts) = (0..parts.len())
            .zip(parts)
            .map(|(at, part)| (Term::operand(at, list.span), Value::Word(part)))
            .unzip::<_, _, _, Vec<_>>();
        return evaluator.combine(
            &Term { value: Shape::Concatenation(terms), span: list.span },
            &parts,
            list.span,
        );
    }
    let language = evaluator.as_language(value, &of[0], None)?;
    let images = images
        .into_iter()
        .map(|(letter, image)| Ok((letter, evaluator.as_language(image, list, None)?)));
    let result = language.substituted(&images.collect::<Result<Vec<_>>>()?)?;
    Ok(evaluator.alphabet().map_or(Ok(result.clone()), |alphabet| result.under(alphabet))?.into())
}

fn automaton(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let mut states = States::new(evaluator);
    let mut ids = |evaluator: &mut Evaluator, list: &Code| -> Result<Vec<_>> {
        evaluator.items(list)?.into_iter().map(|state| states.id(state, list)).collect()
    };
    let (starts, accepting) = (ids(evaluator, &of[0])?, ids(evaluator, &of[1])?);
    (states.sketch.starts, states.sketch.accepting) = (starts, accepting);
    let (mut readings, mut places, list) = (FxHashMap::default(), FxHashMap::default(), &of[2]);
    for edge in evaluator.list(list)?.items().into_iter().flatten() {
        let weighted =
            || parts(&edge).map(|[from, label, to, weight]| ([from, label, to], Some(weight)));
        let Some(([from, label, to], weight)) =
            parts(&edge).map(|ends| (ends, None)).or_else(weighted)
        else {
            return Err(ill_formed(
                &edge,
                "no edge",
                list,
                r#"an edge is `[from, letter, to]`, as in `[0, "a", 1]`, and a weight may follow"#,
            ));
        };
        let is_epsilon = matches!(&label, Value::Word(word) if word.is_empty());
        let letter = (!is_epsilon).then(|| evaluator.letter(&label, list)).transpose()?;
        let reading = *readings.entry(letter).or_insert_with_key(|letter| {
            states
                .sketch
                .readings
                .push((letter.clone().map_or(Reading::Epsilon, Reading::Letter), list.span));
            states.sketch.readings.len() as u32 - 1
        });
        let (source, target) = (states.id(from, list)?, states.id(to, list)?);
        let Sketch { edges, weights, .. } = &mut states.sketch;
        if let Some(weight) = weight {
            let value = weight_of(&weight).map_err(|error| {
                error.label(list.span, format!("{} is in this list", edge.shown()))
            })?;
            let place = *places.entry(value).or_insert_with_key(|value| {
                weights.values.push(Weight::Value(value.clone()));
                weights.values.len() - 1
            });
            weights.give(edges.len()..edges.len() + 1, place);
        }
        edges.push(SketchEdge { source, target, reading });
    }
    states.into_language(evaluator.alphabet().cloned(), evaluator)
}

fn weight_of(item: &Value) -> Result<Ratio> {
    let fault = match item {
        Value::Number(number) if number.is_negative() => "is negative",
        Value::Number(number) if let Some(size) = number.size() => return Ok(size.value()),
        _ => "is no finite number",
    };
    Err(bad_weight(&item.shown(), fault))
}

fn simon(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (word, k) = (evaluator.written_word(&of[0])?, evaluator.natural(&of[1])?.value);
    let declared = evaluator.alphabet();
    let word = word.read(declared.map_or(&Alphabet::default(), |alphabet| alphabet));
    Ok(Language::simon_over(&word, &k, declared, evaluator.budget)?.into())
}

/// Of a word that is not written out. Errors point into that word.
fn textbook(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (source, budget) =
        (&Source::new("textbook", evaluator.word(&of[0])?.to_string()), evaluator.budget);
    let (regex, mut warnings) = parse_regex(source, Notation::Textbook, "", budget)?;
    let language = language_of(&regex, evaluator.alphabet().cloned(), &mut warnings, budget);
    evaluator.warnings.extend(warnings.into_iter().map(|warning| warning.within(source)));
    Ok(language.map_err(|error| error.within(source))?.into())
}

/// Resolving has put `format` and `epsilon` after the path, or `none` for each.
fn load(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let path = evaluator.path(&of[0])?;
    let mut option = |code: &Code| match evaluator.value(code)? {
        Value::None => Ok(None),
        value => evaluator.as_word(&value, code).map(|word| Some(word.to_string())),
    };
    let (format, epsilon) = (option(&of[1])?, option(&of[2])?);
    let over = evaluator.alphabet().cloned();
    let options =
        LoadOptions { format: format.as_deref(), epsilon: epsilon.as_deref(), over: over.as_ref() };
    let Evaluator { trail, warnings, budget, .. } = evaluator;
    Ok(crate::interpreter::load(&path, options, trail, warnings, budget)?.into())
}

fn alphabet(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let language = evaluator.language(&of[0])?;
    let letters = language.settle_alphabet()?.letters();
    Value::list(
        letters.map(|letter| Ok(Word::standard([letter].into_iter()).into())),
        evaluator.budget,
    )
}
