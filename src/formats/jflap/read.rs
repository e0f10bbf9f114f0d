//! Reads the structure of a file from JFLAP 7 or before.

use super::grammar::Grammar;
use super::xml::{Element, Text, Xml, malformed, second};
use super::{expression, label, version8};
use crate::automata::StateId;
use crate::budget::Growth;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::support::Names;

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut xml = Xml::new(text, draft.budget);
    let root = enter(&mut xml)?;
    if root.attribute("type")?.is_some() {
        return version8::read(text, root, xml, draft);
    }
    let kind = child_text(text, "type", draft)?;
    match kind.text.trim() {
        "fa" => Automaton::default().read(text, kind.span, draft),
        "re" => {
            let written = child_text(text, "expression", draft)?;
            let symbols = label::chars(&written.text);
            expression::read(text, &written, symbols, expression::is_classic_operator, draft)
        }
        "grammar" => {
            let mut grammar = Grammar::default();
            while let Some(child) = xml.child()? {
                match child.name() {
                    "production" => grammar.add(&child, &mut xml, draft)?,
                    _ => xml.skip()?,
                }
            }
            match xml.child()? {
                Some(extra) => Err(second(&extra)),
                None => grammar.read_classic(kind.span, draft),
            }
        }
        other => Err(not_an_automaton(other, kind.span)),
    }
}

pub fn not_an_automaton(kind: &str, span: Span) -> Diagnostic {
    let what = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "lsystem" => "an L-system",
        _ => "a structure",
    };
    let name = ticked(kind);
    codes::NOT_ACCEPTOR
        .says(format!("this JFLAP file holds {what} of type {name}, not a finite automaton"))
        .label(span, "its type")
        .with_help("kq reads JFLAP's finite automata, regular expressions and linear grammars")
}

pub fn no_start(span: Span, remark: &str) -> Diagnostic {
    codes::NO_START
        .says("no state of this automaton is initial")
        .label(span, remark)
        .with_help("in JFLAP, right-click a state and choose Initial")
}

/// Steps into the root element.
fn enter<'a>(xml: &mut Xml<'a>) -> Result<Element<'a>, Diagnostic> {
    match xml.child()? {
        Some(root) if root.name() == "structure" => Ok(root),
        Some(root) => Err(codes::MALFORMED
            .says(format!("this is XML with the root {}, and no JFLAP file", ticked(root.name())))
            .label(root.span, "expected `<structure>`")
            .with_help("kq reads no other XML; have its tool write DOT or a transition table")),
        None => Err(codes::MALFORMED
            .says("this is no JFLAP file: it does not start with `<structure>`")
            .label(Span::default(), "expected `<structure>`")
            .with_help("if it is in another format, name that, as in `format = \"dot\"`")),
    }
}

/// The text of the root's first child of this name.
fn child_text<'a, 'd: 'a>(
    text: &'a str,
    name: &str,
    draft: &Draft<'d>,
) -> Result<Text<'a>, Diagnostic> {
    let mut xml = Xml::new(text, draft.budget);
    let root = enter(&mut xml)?;
    while let Some(child) = xml.child()? {
        if child.name() == name {
            return xml.text(&child);
        }
        xml.skip()?;
    }
    Err(malformed(format!("the file has no `<{name}>`"), root.span))
}

struct Transition<'a> {
    from: Text<'a>,
    to: Text<'a>,
    read: Text<'a>,
}

#[derive(Default)]
struct Automaton<'a> {
    /// Numbered as the states are.
    ids: Names,
    /// They wait for the last state, since a longer label adds states of its own.
    transitions: Vec<Transition<'a>>,
}

impl<'a> Automaton<'a> {
    fn read<'d: 'a>(
        mut self,
        text: &'a str,
        kind: Span,
        draft: &mut Draft<'d>,
    ) -> Result<(), Diagnostic> {
        let mut xml = Xml::new(text, draft.budget);
        enter(&mut xml)?;
        // Old files have no `<automaton>`, and keep its children in the root.
        let mut automaton = None;
        while xml.is_in_an_element() {
            let Some(child) = xml.child()? else { continue };
            match child.name() {
                "automaton" if automaton.replace(child.span).is_none() => {}
                "automaton" => return Err(second(&child)),
                "state" => self.state(&child, &mut xml, draft)?,
                "transition" => self.transition(&child, &mut xml, draft)?,
                _ => xml.skip()?,
            }
        }
        if let Some(extra) = xml.child()? {
            return Err(second(&extra));
        }
        if draft.starts.is_empty() {
            return Err(no_start(automaton.unwrap_or(kind), "none has `<initial/>`"));
        }
        let mut labels = label::Labels::default();
        for Transition { from, to, read } in &self.transitions {
            labels.add(self.find(from)?, read, self.find(to)?, draft)?;
        }
        Ok(())
    }

    fn state(
        &mut self,
        state: &Element,
        xml: &mut Xml,
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        let id = state.attribute("id")?;
        let id =
            id.as_deref().ok_or_else(|| malformed("this state has no `id`", state.span))?.trim();
        if self.ids.intern(id.as_bytes())? < draft.state_count() {
            return Err(malformed(format!("two states have the id {}", ticked(id)), state.span));
        }
        let name = state.attribute("name")?.unwrap_or_else(|| format!("q{id}").into());
        let number = draft.add_state(&name)?;
        while let Some(child) = xml.child()? {
            match child.name() {
                "initial" => draft.starts.push(number),
                "final" => draft.accepting.push(number),
                _ => {}
            }
            xml.skip()?;
        }
        if draft.starts.last() == Some(&number) && draft.starts[0] != number {
            draft.warn(codes::DOUBTFUL_START, state.span, "JFLAP starts in only one", || {
                format!("{} is a second initial state, and both were read as starts", ticked(&name))
            });
        }
        Ok(())
    }

    fn transition(
        &mut self,
        transition: &Element,
        xml: &mut Xml<'a>,
        draft: &Draft,
    ) -> Result<(), Diagnostic> {
        let [from, to, read] = xml.fields(|child| match child.name() {
            name @ ("pop" | "push" | "write" | "move" | "transout") => Err(codes::NOT_ACCEPTOR
                .says(format!("a transition has `<{name}>`, so this is no finite automaton"))
                .label(child.span, "a stack, a tape or an output")
                .with_help("kq reads automata whose transitions only read")),
            name => Ok(["from", "to", "read"].iter().position(|&field| field == name)),
        })?;
        let Some((from, to)) = from.zip(to) else {
            return Err(malformed("a transition needs `<from>` and `<to>`", transition.span));
        };
        if self.transitions.len() == self.transitions.capacity() {
            draft.budget.admit::<Transition>(2 * self.transitions.len(), Growth::Input)?;
        }
        let read = read.unwrap_or(Text { span: transition.span, ..Text::default() });
        self.transitions.push(Transition { from, to, read });
        Ok(())
    }

    fn find(&self, id: &Text) -> Result<StateId, Diagnostic> {
        let key = id.text.trim();
        let state = self.ids.find(key.as_bytes()).map(StateId::new);
        state.ok_or_else(|| malformed(format!("no state has the id {}", ticked(key)), id.span))
    }
}
