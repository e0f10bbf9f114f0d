//! The JSON of automata-lib and of Automaton Simulator. In both, `transitions` maps a state and a
//! letter to one state or to a list of them.
//!
//! Values stay slices of the file, so that errors can point at them and no tree is built.

use super::codes;
use super::draft::Draft;
use super::text::{is_epsilon_name, span_in};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::support::Names;
use rustc_hash::FxHashSet;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// Keys, in lower case and without `_`.
const STARTS: [&str; 6] =
    ["initialstate", "startstate", "initialstates", "startstates", "initial", "start"];
const FINALS: [&str; 6] =
    ["finalstates", "acceptstates", "acceptingstates", "final", "accept", "accepting"];
const LETTERS: [&str; 2] = ["inputsymbols", "alphabet"];
const OTHER_MACHINES: [(&str, &str); 3] = [
    ("pda", "a pushdown automaton"),
    ("stacksymbols", "a pushdown automaton"),
    ("tapesymbols", "a Turing machine"),
];

const SHAPE: &str = r#"kq reads JSON such as `{"transitions": {"p": {"a": "q"}}, "initial_state": "p", "final_states": ["q"]}`"#;

/// An object counts even if it is broken further on. An array must be whole, since `[1]` may be
/// the first of some words.
pub fn is_json(text: &str) -> bool {
    let text = body(text);
    match text.strip_prefix('{').map(str::trim_start) {
        Some(rest) if rest.starts_with('"') => rest.contains(':'),
        _ => text.starts_with(['{', '[']) && serde_json::from_str::<&RawValue>(text).is_ok(),
    }
}

/// Without comments above it, or the fence that it was pasted with.
fn body(text: &str) -> &str {
    let mut rest = text.trim();
    while ["//", "```"].iter().any(|sign| rest.starts_with(sign)) {
        rest = rest.split_once('\n').map_or(&rest[rest.len()..], |(_, below)| below.trim_start());
    }
    rest.trim_end_matches('`')
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let body = body(text);
    let root =
        serde_json::from_str::<&RawValue>(body).map_err(|error| broken(text, body, &error))?.get();
    let mut reader = Reader { text, draft, known: Names::default(), is_closed: false };
    let mut fields = reader.fields(root)?;
    if let Some(inner) = find(&fields, &["dfa", "nfa"]) {
        fields = reader.fields(inner)?;
    }
    let span = Span::new(span_in(text, root).start, span_in(text, root).start + 1);
    if let Some((_, what)) = OTHER_MACHINES.iter().find(|(key, _)| find(&fields, &[key]).is_some())
    {
        let error =
            codes::NOT_ACCEPTOR.says(format!("this JSON holds {what}, not a finite automaton"));
        return Err(error.label(span, "here").with_help("kq reads DFAs and NFAs"));
    }
    let required = |keys: &[&str], what: &str| {
        find(&fields, keys).ok_or_else(|| other_json(&format!("it has no {what}"), span))
    };
    let transitions = required(&["transitions"], "`transitions`")?;
    let (starts, finals) =
        (required(&STARTS, "`initial_state`")?, required(&FINALS, "`final_states`")?);
    if let Some(states) = find(&fields, &["states"]).filter(|states| states.starts_with('[')) {
        reader.states(states)?;
        reader.is_closed = true;
    }
    let letters =
        find(&fields, &LETTERS).map(|list| each(list).map(|it| reader.name(it)).collect());
    let letters: Option<FxHashSet<Cow<str>>> = letters.transpose()?;
    for (source, row) in reader.entries(transitions)? {
        let source = reader.state(source)?;
        for (label, targets) in reader.entries(row)? {
            let reading = reader.reading(label, letters.as_ref())?;
            for target in reader.states(targets)? {
                reader.draft.add_edge(source, reading, target)?;
            }
        }
    }
    (reader.draft.starts, reader.draft.accepting) =
        (reader.states(starts)?, reader.states(finals)?);
    if draft.starts.is_empty() {
        let error = codes::NO_START.says("the automaton has no start state");
        return Err(error.label(span_in(text, starts), "none is named").with_help(SHAPE));
    }
    let Some(letters) = letters else { return Ok(()) };
    let letters = letters.iter().map(|letter| &**letter);
    Ok(draft.declare(letters.filter(|letter| !matches!(*letter, "ε" | "λ")), true)?)
}

struct Reader<'a, 'd, 'b> {
    text: &'a str,
    draft: &'d mut Draft<'b>,
    known: Names,
    /// The file has listed all of its states.
    is_closed: bool,
}

impl<'a> Reader<'a, '_, '_> {
    /// A repeated key is an error, since most readers of JSON keep only its last value.
    fn entries(&mut self, object: &'a str) -> Result<Vec<(&'a str, &'a str)>, Diagnostic> {
        if !object.starts_with('{') {
            return Err(other_json("this is no object", self.place(object)));
        }
        let (mut entries, mut keys, mut items) = (Vec::new(), FxHashSet::default(), items(object));
        while let Some((key, value)) = items.next().zip(items.next()) {
            self.draft.spend(key.len() + value.len())?;
            if !keys.insert(self.name(key)?) {
                return Err(codes::MALFORMED
                    .says(format!("the key {} is repeated", ticked(key)))
                    .label(self.place(key), "here")
                    .with_help(
                        r#"write it once; several targets are a list, as in `"a": ["p", "q"]`"#,
                    ));
            }
            entries.push((key, value));
        }
        Ok(entries)
    }

    fn fields(&mut self, object: &'a str) -> Result<Vec<(String, &'a str)>, Diagnostic> {
        let plain = |key: &str| key.to_lowercase().replace(['"', '_', ' ', '-'], "");
        Ok(self.entries(object)?.into_iter().map(|(key, value)| (plain(key), value)).collect())
    }

    /// Python writes the state 0 as `"0"` in a key and as `0` in a value, so both have one name.
    fn name(&self, value: &'a str) -> Result<Cow<'a, str>, Diagnostic> {
        match value.as_bytes()[0] {
            b'"' if !value.contains('\\') => Ok(value[1..value.len() - 1].into()),
            b'"' => serde_json::from_str::<String>(value).map(Cow::from).map_err(|_| {
                other_json("an escape in this string names no character", self.place(value))
            }),
            b'0'..=b'9' | b'-' => Ok(value.into()),
            _ => Err(other_json("a name is a string or a number", self.place(value))),
        }
    }

    fn state(&mut self, value: &'a str) -> Result<StateId, Diagnostic> {
        let name = self.name(value)?;
        if self.is_closed && self.known.find(name.as_bytes()).is_none() {
            return Err(self.unlisted("state", value, "states"));
        }
        Ok(self.draft.state(&mut self.known, &name)?)
    }

    fn states(&mut self, value: &'a str) -> Result<Vec<StateId>, Diagnostic> {
        each(value).map(|name| self.state(name)).collect()
    }

    fn reading(
        &mut self,
        key: &'a str,
        letters: Option<&FxHashSet<Cow<str>>>,
    ) -> Result<u32, Diagnostic> {
        let (label, span) = (self.name(key)?, self.place(key));
        let is_listed = letters.is_some_and(|letters| letters.contains(&*label));
        if label.is_empty() || self.draft.is_named_epsilon(&label) {
            return Ok(self.draft.epsilon(span)?);
        }
        if matches!(&*label, "ε" | "λ") || is_epsilon_name(&label) && !is_listed {
            let help = r#"to the tools that write such JSON it is a letter, and an ε-move has the key `""`"#;
            let message = || format!("the label {} was read as an ε-move", ticked(&label));
            self.draft.warn(codes::LABEL_SIGN, span, help, message);
            return Ok(self.draft.epsilon(span)?);
        }
        if letters.is_some() && !is_listed {
            return Err(self.unlisted("letter", key, "input_symbols"));
        } else if !is_listed && label.len() > 1 && label.contains([',', '|', '-']) {
            let help = "for a choice of letters, give each a key";
            let message =
                || format!("the label {} was read as the name of one letter", ticked(&label));
            self.draft.warn(codes::LABEL_LITERAL, span, help, message);
        }
        Ok(self.draft.letter(&label, span)?)
    }

    fn unlisted(&self, what: &str, value: &str, list: &str) -> Diagnostic {
        codes::MALFORMED
            .says(format!("the {what} {} is not among those that the file lists", ticked(value)))
            .label(self.place(value), "here")
            .with_help(format!("mend its spelling, or add it to `{list}`"))
    }

    fn place(&self, value: &str) -> Span {
        span_in(self.text, value.lines().next().unwrap_or(value))
    }
}

fn find<'a>(fields: &[(String, &'a str)], keys: &[&str]) -> Option<&'a str> {
    let value = |key: &&str| fields.iter().find(|(own, _)| own == key).map(|&(_, value)| value);
    keys.iter().find_map(value)
}

/// The members of an array, or the keys and values of an object in turn. It is known to be JSON.
fn items(container: &str) -> impl Iterator<Item = &str> {
    let mut rest = &container[1..container.len() - 1];
    std::iter::from_fn(move || {
        let next = rest.trim_start_matches([' ', '\t', '\n', '\r', ',', ':']);
        let value =
            serde_json::Deserializer::from_str(next).into_iter::<&RawValue>().next()?.ok()?;
        rest = &next[value.get().len()..];
        Some(value.get())
    })
}

/// The members of an array, nothing for `null`, and any other value itself.
fn each(value: &str) -> impl Iterator<Item = &str> {
    let is_array = value.starts_with('[');
    let members = is_array.then(|| items(value)).into_iter().flatten();
    members.chain((!is_array && value != "null").then_some(value))
}

fn other_json(why: &str, span: Span) -> Diagnostic {
    codes::UNSUPPORTED
        .says("this JSON is not that of automata-lib or Automaton Simulator")
        .label(span, why)
        .with_help(SHAPE)
}

fn broken(text: &str, body: &str, error: &serde_json::Error) -> Diagnostic {
    let before: usize =
        body.split('\n').take(error.line().saturating_sub(1)).map(|it| it.len() + 1).sum();
    let start = span_in(text, body).start;
    let at = text.floor_char_boundary((start + before + error.column()).saturating_sub(1));
    let message = error.to_string();
    let reason = message.split(" at line ").next().unwrap_or_default();
    codes::MALFORMED
        .says(format!("the JSON is broken: {reason}"))
        .label(Span::new(at, text.ceil_char_boundary(at + 1)), "here")
        .with_help(SHAPE)
}
