//! Reads a file of JFLAP 8, in which everything is a `<structure>` with a `type`.

use super::expression;
use super::grammar::Grammar;
use super::label::{char_reading, is_epsilon_sign, looks_like_a_description};
use super::read::{no_start, not_an_automaton};
use super::symbols::Symbols;
use super::xml::{Element, Text, Xml, malformed, second};
use crate::automata::StateId;
use crate::budget::Growth;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::formats::text::looks_like_a_pattern;
use crate::support::Names;
use crate::support::text::only_char;

/// The editor wraps these round a definition, beside the places of its states.
const WRAPPERS: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

pub fn read<'a>(
    text: &'a str,
    mut structure: Element<'a>,
    mut xml: Xml<'a>,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    while WRAPPERS.contains(&&*type_of(&structure)?) {
        structure = next_child(&mut xml, "structure")?
            .ok_or_else(|| malformed("this structure holds no automaton", structure.span))?;
    }
    let kind = type_of(&structure)?;
    if !["fsa", "regex", "grammar"].contains(&&*kind) {
        return Err(not_an_automaton(&kind, structure.span));
    }
    let mut parts = Parts::default();
    while let Some(part) = next_child(&mut xml, "structure")? {
        parts.add(&part, &mut xml, draft)?;
    }
    // What follows only places the states, but a file that is cut short is not trusted.
    while xml.is_in_an_element() {
        xml.skip()?;
    }
    if let Some(extra) = xml.child()? {
        return Err(second(&extra));
    }
    let listed = || parts.alphabet.iter().map(|symbol| &*symbol.text);
    let symbols = Symbols::new(listed());
    if kind == "regex" {
        let written = parts.expression.as_ref();
        let written =
            written.ok_or_else(|| malformed("the file has no `<exp>`", structure.span))?;
        // The file does not say which operators were chosen, but it lists every other symbol.
        let is_operator = |symbol: &str| match parts.alphabet.is_empty() {
            true => expression::is_classic_operator(symbol),
            false => !symbols.has(symbol),
        };
        let signs = symbols.split(&written.text, draft.budget)?;
        // A symbol that the list lacks joins the alphabet, as it does in JFLAP.
        let is_letter = |sign: &&str| !is_operator(sign) || !"+|()[]{}<>".contains(*sign);
        let letters = listed().chain(signs.iter().copied().filter(is_letter));
        if !parts.alphabet.is_empty() {
            draft.declare(letters.filter(|letter| !expression::is_constant(letter)), false)?;
        }
        return expression::read(text, written, signs, is_operator, draft);
    } else if kind == "grammar" {
        let start = parts.start_variable.as_ref().filter(|start| !start.text.is_empty());
        let start = start.ok_or_else(|| malformed("the grammar has no start", structure.span))?;
        let variables = || parts.variables.iter().map(|symbol| &*symbol.text);
        let (all, variables) =
            (Symbols::new(listed().chain(variables())), Symbols::new(variables()));
        let budget = draft.budget;
        let split = |text| Ok(all.split(text, budget)?);
        parts.grammar.read(start.text.trim(), split, |symbol| variables.has(symbol), draft)?;
    } else if draft.starts.is_empty() {
        return Err(no_start(structure.span, "its `start_state` is empty"));
    }
    for (from, input, to) in &parts.transitions {
        let readings = readings(input, &symbols, draft)?;
        draft.add_path(*from, &readings, *to)?;
    }
    if !parts.alphabet.is_empty() {
        draft.declare(
            listed().filter(|text| !only_char(text).is_some_and(is_epsilon_sign)),
            false,
        )?;
    }
    Ok(())
}

/// The parts of a definition, which come in any order.
#[derive(Default)]
struct Parts<'a> {
    /// Numbered as the states are.
    ids: Names,
    alphabet: Vec<Text<'a>>,
    transitions: Vec<(StateId, Text<'a>, StateId)>,
    expression: Option<Text<'a>>,
    grammar: Grammar<'a>,
    variables: Vec<Text<'a>>,
    start_variable: Option<Text<'a>>,
}

impl<'a> Parts<'a> {
    fn add(
        &mut self,
        part: &Element,
        xml: &mut Xml<'a>,
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        let kind = type_of(part)?;
        while let Some(item) = xml.child()? {
            match (&*kind, item.name()) {
                ("state_set", "state") => _ = self.state(&item, xml, draft)?,
                ("start_state", "state") => {
                    let state = self.state(&item, xml, draft)?;
                    draft.starts.push(state);
                }
                ("final_states", "state") => {
                    let state = self.state(&item, xml, draft)?;
                    draft.accepting.push(state);
                }
                ("input_alph" | "terminal_alph", "symbol") => self.alphabet.push(xml.text(&item)?),
                ("variable_alph", "symbol") => self.variables.push(xml.text(&item)?),
                ("start_var", "value") => self.start_variable = Some(xml.text(&item)?),
                ("production_set", "production") => self.grammar.add(&item, xml, draft)?,
                ("transition_set", _) => self.transition(&item, xml, draft)?,
                ("exp", "exp") => self.expression = Some(xml.text(&item)?),
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    /// Every mention of a state gives its id and its name.
    fn state(
        &mut self,
        state: &Element,
        xml: &mut Xml,
        draft: &mut Draft,
    ) -> Result<StateId, Diagnostic> {
        let (mut id, mut name) = (None, None);
        while let Some(child) = xml.child()? {
            match child.name() {
                "id" => id = Some(xml.text(&child)?.text),
                "name" => name = Some(xml.text(&child)?.text),
                _ => xml.skip()?,
            }
        }
        let id = id.ok_or_else(|| malformed("this state has no `<id>`", state.span))?;
        match self.ids.intern(id.trim().as_bytes())? {
            known if known < draft.state_count() => Ok(StateId::new(known)),
            _ => Ok(draft.add_state(&name.unwrap_or_else(|| format!("q{id}").into()))?),
        }
    }

    fn transition(
        &mut self,
        transition: &Element,
        xml: &mut Xml<'a>,
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        let (mut from, mut to) = (None, None);
        let mut input = Text { span: transition.span, ..Text::default() };
        while let Some(child) = xml.child()? {
            match child.name() {
                "from" => from = Some(self.state(&child, xml, draft)?),
                "to" => to = Some(self.state(&child, xml, draft)?),
                "input" => input = xml.text(&child)?,
                _ => xml.skip()?,
            }
        }
        let Some((from, to)) = from.zip(to) else {
            return Err(malformed("a transition needs `<from>` and `<to>`", transition.span));
        };
        if self.transitions.len() == self.transitions.capacity() {
            draft
                .budget
                .admit::<(StateId, Text, StateId)>(2 * self.transitions.len(), Growth::Input)?;
        }
        self.transitions.push((from, input, to));
        Ok(())
    }
}

/// The symbols of a label in turn. This version has no ranges.
fn readings(input: &Text, symbols: &Symbols, draft: &mut Draft) -> Result<Vec<u32>, Diagnostic> {
    let (label, span): (&str, Span) = (&input.text, input.span);
    let letters = symbols.split(label, draft.budget)?;
    if letters.is_empty() || draft.is_named_epsilon(label) {
        return Ok(vec![draft.epsilon(span)?]);
    }
    let is_spelt = letters.len() > 1 && letters.iter().all(|letter| only_char(letter).is_some());
    if is_spelt && (looks_like_a_pattern(label) || looks_like_a_description(label)) {
        let help = "JFLAP reads it so too; for a choice of letters, give each a transition";
        draft.warn(codes::LABEL_LITERAL, span, help, || {
            format!("the label {} was read as a string, a letter at a time", ticked(label))
        });
    }
    let reading = |letter| match only_char(letter) {
        Some(only) => char_reading(only, span, draft),
        None => draft.letter(letter, span),
    };
    Ok(letters.into_iter().map(reading).collect::<Result<_, _>>()?)
}

fn type_of(structure: &Element) -> Result<String, Diagnostic> {
    Ok(structure.attribute("type")?.unwrap_or_default().into_owned())
}

fn next_child<'a>(xml: &mut Xml<'a>, name: &str) -> Result<Option<Element<'a>>, Diagnostic> {
    while let Some(child) = xml.child()? {
        if child.name() == name {
            return Ok(Some(child));
        }
        xml.skip()?;
    }
    Ok(None)
}
