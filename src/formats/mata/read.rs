//! Reads a Mata file in two passes, since a key may follow the transitions that it bears on.

use super::tokens::{Lines, Token};
use crate::automata::{Alphabet, Letter, StateId};
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::sketch::Reading;
use crate::support::Names;
use rustc_hash::FxHashSet;
use std::borrow::Cow;

const FORMULAS: &str = "write a list of states, `q1 | q2`, `!q1 & !q2`, `\\true` or `\\false`";

/// The values of the `%` lines.
#[derive(Default)]
struct Keys<'a> {
    initial: Vec<Token<'a>>,
    accepting: Vec<Token<'a>>,
    alphabet: Option<Vec<Token<'a>>>,
    epsilons: FxHashSet<Cow<'a, str>>,
}

/// The states that a formula picks.
struct Selection {
    named: Vec<StateId>,
    /// All the other states are meant.
    is_negated: bool,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let (section, keys) = read_keys(text, draft)?;
    let mut known = Names::default();
    let initial = Selection::of(&keys.initial, &mut known, draft)?;
    let (mut lines, mut line) = (Lines::new(text, draft.budget), Vec::new());
    lines.advance(&mut line)?;
    while lines.advance(&mut line)? {
        if !line[0].bare().starts_with('%') {
            add_transition(&line, &keys, &mut known, draft)?;
        }
    }
    let accepting = Selection::of(&keys.accepting, &mut known, draft)?;
    draft.starts = initial.states(draft.state_count());
    draft.accepting = accepting.states(draft.state_count());
    if draft.starts.is_empty() {
        let message = || "no state is initial, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, section, "name the starts after `%Initial`", message);
    }
    match &keys.alphabet {
        Some(symbols) => declare(symbols, &keys, draft),
        None => Ok(()),
    }
}

/// Also gives the place of the section's name.
fn read_keys<'a, 'd: 'a>(
    text: &'a str,
    draft: &mut Draft<'d>,
) -> Result<(Span, Keys<'a>), Diagnostic> {
    let (mut lines, mut line) = (Lines::new(text, draft.budget), Vec::new());
    lines.advance(&mut line)?;
    let section = check_section(&line)?;
    let mut keys = Keys::default();
    while lines.advance(&mut line)? {
        let (key, values) = (&line[0], line[1..].iter().cloned());
        draft.spend(span_of(&line).end - key.span.start)?;
        match key.bare() {
            "%Initial" => keys.initial.extend(values),
            "%Final" => keys.accepting.extend(values),
            "%Alphabet-enum" => keys.alphabet.get_or_insert_default().extend(values),
            "%Epsilon" => keys.epsilons.extend(values.map(|token| token.text)),
            "%Alphabet-auto" | "%Alphabet-marked" => {}
            name if name.starts_with("%States-") => {}
            name if name.starts_with('%') => {
                let help = "kq reads `%Initial`, `%Final`, `%Alphabet-enum` and `%Epsilon`";
                let message = || format!("the line {} was skipped", ticked(name));
                draft.warn(codes::UNKNOWN_KEY, key.span, help, message);
            }
            name if name.starts_with('@') => {
                return Err(codes::UNSUPPORTED
                    .says(format!("the file has a second section, {}", ticked(name)))
                    .label(key.span, "it starts here")
                    .with_help("put each automaton in a file of its own"));
            }
            _ => {}
        }
    }
    Ok((section, keys))
}

fn check_section(line: &[Token]) -> Result<Span, Diagnostic> {
    match line {
        [name] if name.bare() == "@NFA-explicit" => Ok(name.span),
        [name] if name.bare().starts_with('@') => Err(codes::UNSUPPORTED
            .says(format!("kq does not read Mata's {} sections", ticked(&name.text)))
            .label(name.span, "not `@NFA-explicit`")
            .with_help("have Mata write it as `@NFA-explicit`, with one symbol on each line")),
        _ => Err(codes::MALFORMED
            .says("a Mata file starts with the name of a section")
            .label(span_of(line), "expected `@NFA-explicit`")
            .with_help("put `@NFA-explicit` alone on the first line")),
    }
}

fn add_transition(
    line: &[Token],
    keys: &Keys,
    known: &mut Names,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    let malformed = |message: &str, span| {
        let help = "quote a symbol that has a space or one of `# & | ! ( )`, as in `q0 \"#\" q1`";
        Err(codes::MALFORMED.says(message).label(span, "here").with_help(help))
    };
    let [source, symbol, target] = line else {
        return malformed("a transition is three tokens: `source symbol target`", span_of(line));
    };
    if let Some(token) = [source, target].into_iter().find(|token| !token.is_name()) {
        return malformed(&format!("{} is no state", ticked(&token.text)), token.span);
    }
    if symbol.text.is_empty() || matches!(symbol.bare(), "\\true" | "\\false") {
        return malformed("a transition needs a symbol", symbol.span);
    }
    let (source, target) = (draft.state(known, &source.text)?, draft.state(known, &target.text)?);
    let reading = if keys.epsilons.contains(&symbol.text) {
        draft.epsilon(symbol.span)?
    } else {
        draft.letter(&symbol.text, symbol.span)?
    };
    Ok(draft.add_edge(source, reading, target)?)
}

fn declare(symbols: &[Token], keys: &Keys, draft: &mut Draft) -> Result<(), Diagnostic> {
    if let Some(empty) = symbols.iter().find(|symbol| symbol.text.is_empty()) {
        let error = codes::MALFORMED.says("a symbol cannot be empty").label(empty.span, "here");
        return Err(error.with_help("name ε with `%Epsilon`"));
    }
    let texts = symbols.iter().map(|symbol| &symbol.text);
    let texts =
        texts.filter(|text| !keys.epsilons.contains(*text) && !draft.is_named_epsilon(text));
    let alphabet = Alphabet::in_order(texts.map(|text| Letter::new(text)))?;
    for (reading, span) in draft.readings() {
        if let Reading::Letter(letter) = reading
            && alphabet.find(letter).is_none()
        {
            return Err(codes::MALFORMED
                .says(format!("the symbol {} is not in `%Alphabet-enum`", ticked(letter.text())))
                .label(*span, "not declared")
                .with_help("add it there, or write `%Alphabet-auto`"));
        }
    }
    draft.alphabet = Some(alphabet);
    Ok(())
}

impl Selection {
    fn of(
        formula: &[Token],
        known: &mut Names,
        draft: &mut Draft,
    ) -> Result<Selection, Diagnostic> {
        let unreadable = |span| {
            let error = codes::UNSUPPORTED.says("kq does not read this formula of states");
            error.label(span, "here").with_help(FORMULAS)
        };
        if let Some(group) =
            formula.windows(2).find(|two| two[0].bare() == "!" && !two[1].is_name())
        {
            return Err(unreadable(span_of(group)));
        }
        // With only one kind of operator, brackets change nothing.
        let tokens: Vec<&Token> =
            formula.iter().filter(|token| !matches!(token.bare(), "(" | ")")).collect();
        let is_negated = tokens.first().is_some_and(|first| matches!(first.bare(), "!" | "\\true"));
        let (mut named, mut rest) = (Vec::new(), &tokens[..]);
        while let Some(first) = rest.first() {
            // A term is its operators, then a state.
            let operators: &[&str] = match (is_negated, named.is_empty(), first.bare()) {
                (_, true, "\\true" | "\\false") if rest.len() == 1 => break,
                (true, true, _) => &["!"],
                (true, false, _) => &["&", "!"],
                (false, false, "|") => &["|"],
                (false, ..) => &[],
            };
            let fits = rest.iter().zip(operators).all(|(token, &sign)| token.bare() == sign);
            let state = rest.get(operators.len()).filter(|state| fits && state.is_name());
            named.push(draft.state(known, &state.ok_or_else(|| unreadable(first.span))?.text)?);
            rest = &rest[operators.len() + 1..];
        }
        Ok(Selection { named, is_negated })
    }

    fn states(self, state_count: usize) -> Vec<StateId> {
        let mut is_picked = vec![self.is_negated; state_count];
        self.named.into_iter().for_each(|state| is_picked[state] = !self.is_negated);
        (0..state_count).map(StateId::new).filter(|&state| is_picked[state]).collect()
    }
}

fn span_of(tokens: &[Token]) -> Span {
    tokens
        .first()
        .zip(tokens.last())
        .map_or(Span::default(), |(first, last)| first.span.to(last.span))
}
