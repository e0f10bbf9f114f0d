//! Turns the lines of an automaton block into a sketch.

use super::ast::Text;
use super::keywords::closest;
use super::number::weight;
use super::token::is_blank;
use super::{Fallible, codes, is_word_char, limited, quoted, regex};
use crate::automata::{Letter, StateId, StateNames};
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::{Diagnostic, Help, Source, Span, ticked};
use crate::sketch::{Reading, Sketch, SketchEdge};
use crate::support::text::literal;
use crate::support::{Interner, Names};
use std::sync::Arc;

const BATCH: usize = 64;

pub struct Block<'s> {
    source: &'s Source,
    budget: &'s Budget,
    meter: Meter<'s>,
    states: Names,
    /// As written, in step with `sketch.readings`.
    labels: Interner<u8>,
    /// As written, in step with `sketch.weights.values`.
    weights: Interner<u8>,
    /// The first edge of the line that no weight has followed.
    unweighted: usize,
    /// Lines whose edges have no ends yet: the names of those, and the first of the edges.
    /// A look-up in a large table misses the cache, and in a batch the misses overlap.
    pending: Vec<([Span; 2], usize)>,
    /// In step with `sketch.starts` and `sketch.accepting`.
    start_spans: Vec<Span>,
    accepting_spans: Vec<Span>,
    sketch: Sketch,
}

impl<'s> Block<'s> {
    pub fn new(source: &'s Source, budget: &'s Budget) -> Self {
        Block {
            source,
            budget,
            meter: budget.meter(Growth::Automaton),
            states: Names::default(),
            labels: Interner::default(),
            weights: Interner::default(),
            unweighted: 0,
            pending: Vec::new(),
            start_spans: Vec::new(),
            accepting_spans: Vec::new(),
            sketch: Sketch::default(),
        }
    }

    pub fn start(&mut self, span: Span) -> Fallible<()> {
        self.settle()?;
        let state = self.state(span)?;
        self.sketch.starts.push(state);
        self.start_spans.push(span);
        Ok(())
    }

    pub fn accept(&mut self, span: Span) -> Fallible<()> {
        self.settle()?;
        let state = self.state(span)?;
        self.sketch.accepting.push(state);
        self.accepting_spans.push(span);
        Ok(())
    }

    /// Begins a line of edges.
    pub fn ends(&mut self, source: Span, target: Span) -> Fallible<()> {
        if self.pending.len() == BATCH {
            self.settle()?;
        }
        // A fault in a name belongs to this line, so it cannot wait.
        for name in [source, target].into_iter().filter(|&name| self.is_quoted(name)) {
            quoted::text(self.source, name)?;
        }
        self.unweighted = self.sketch.edges.len();
        self.pending.push(([source, target], self.unweighted));
        Ok(())
    }

    pub fn edge(&mut self, label: Span) -> Fallible<()> {
        let written = self.source.slice(label);
        let reading = match self.labels.find(written.as_bytes()) {
            Some(known) => known,
            None => {
                self.sketch.readings.push((self.reading(label)?, label));
                limited(self.labels.intern(written.as_bytes()), label)?
            }
        };
        let edges = &mut self.sketch.edges;
        edges.push(SketchEdge { reading: reading as u32, ..SketchEdge::default() });
        let held = || size_of_val(edges.as_slice()) + self.states.bytes() + self.labels.bytes();
        limited(self.meter.spend_holding(8, held), label)
    }

    /// For each letter since the `:` or the last weight. `span` begins with the `@`.
    pub fn weight(&mut self, span: Span) -> Fallible<()> {
        let written = self.source.slice(span)[1..].trim_start_matches(is_blank);
        let value = match self.weights.find(written.as_bytes()) {
            Some(known) => known,
            None => {
                self.sketch.weights.values.push(weight(written, span)?);
                limited(self.weights.intern(written.as_bytes()), span)?
            }
        };
        let first = std::mem::replace(&mut self.unweighted, self.sketch.edges.len());
        self.sketch.weights.give(first..self.unweighted, value);
        Ok(())
    }

    /// Gives the pending edges their ends.
    fn settle(&mut self) -> Fallible<()> {
        let mut pending = std::mem::take(&mut self.pending);
        self.states.prefetch(pending.iter().map(|&([_, to], _)| self.source.slice(to).as_bytes()));
        for (line, &([from, to], first)) in pending.iter().enumerate() {
            let (source, target) = (self.state(from)?, self.state(to)?);
            let end = pending.get(line + 1).map_or(self.sketch.edges.len(), |&(_, next)| next);
            for edge in &mut self.sketch.edges[first..end] {
                (edge.source, edge.target) = (source, target);
            }
        }
        pending.clear();
        self.pending = pending;
        Ok(())
    }

    fn is_quoted(&self, span: Span) -> bool {
        self.source.text.as_bytes()[span.start] == b'\''
    }

    fn state(&mut self, span: Span) -> Fallible<StateId> {
        let state = match self.is_quoted(span) {
            true => self.states.intern(quoted::text(self.source, span)?.value.as_bytes()),
            false => self.states.intern(self.source.slice(span).as_bytes()),
        };
        limited(state.map(StateId::new), span)
    }

    fn reading(&self, span: Span) -> Fallible<Reading> {
        Ok(match self.source.slice(span) {
            "eps" | "epsilon" | "ε" | "λ" => Reading::Epsilon,
            written if written.starts_with('\'') => {
                Reading::Letter(quoted::named_letter(self.source, span)?)
            }
            written if written.starts_with('[') => {
                Reading::Class(regex::parse_class(self.source, span, self.budget)?)
            }
            written => Reading::Letter(Letter::new(written)),
        })
    }

    fn name(&self, state: usize) -> &str {
        std::str::from_utf8(self.states.get(state)).unwrap_or_default()
    }

    /// `open` is its `{`.
    pub fn finish(
        mut self,
        name: &Text,
        open: Span,
        warnings: &mut Vec<Diagnostic>,
    ) -> Fallible<Sketch> {
        self.settle()?;
        if self.sketch.starts.is_empty() {
            let first =
                self.sketch.edges.first().map_or("q0", |edge| self.name(edge.source.index()));
            let is_own_line = self.source.text[open.end..].starts_with('\n');
            let (before, after) = if is_own_line { ("\n  ", "") } else { (" ", ";") };
            return Err(codes::MISSING_START
                .says(format!("the automaton {} has no start state", ticked(&name.value)))
                .label(name.span, "needs a `start` line")
                .with_help(format!("add a line such as {}", ticked(format!("start {first}"))))
                .with_fix(open.after(), format!("{before}start {}{after}", as_state(first))));
        }
        let Sketch { starts, accepting, edges, .. } = &self.sketch;
        warnings.extend(self.isolated("accepting", accepting, &self.accepting_spans, starts));
        if !edges.is_empty() {
            warnings.extend(self.isolated("start", starts, &self.start_spans, accepting));
        }
        let mut names = StateNames::default();
        for state in 0..self.states.len() {
            names.push(self.name(state));
        }
        Ok(Sketch { names: Arc::new(names), ..self.sketch })
    }

    /// One warning for all the `states` of a kind that are on no edge, and not among `others`.
    fn isolated(
        &self,
        kind: &str,
        states: &[StateId],
        spans: &[Span],
        others: &[StateId],
    ) -> Option<Diagnostic> {
        const LABELLED: usize = 5;
        let mut is_used = vec![false; self.states.len()];
        let ends = self.sketch.edges.iter().flat_map(|edge| [edge.source, edge.target]);
        ends.chain(others.iter().copied()).for_each(|state| is_used[state] = true);
        let mut isolated =
            states.iter().zip(spans).filter(|&(&state, _)| !is_used[state]).peekable();
        let &(state, &span) = isolated.peek()?;
        let name = self.name(state.index());
        let used = (0..is_used.len()).filter(|&state| is_used[state]).take(10_000);
        let help = match closest(name, used.map(|state| self.name(state))) {
            Some(meant) => {
                Help::new(format!("did you mean {}?", ticked(meant))).fix(span, as_state(meant))
            }
            None => "check its spelling, or add an edge that has it".into(),
        };
        let warning = codes::ISOLATED_STATE
            .says(format!("no edge mentions the {kind} state {}", ticked(name)))
            .with_help(help);
        Some(isolated.take(LABELLED).fold(warning, |warning, (_, &span)| {
            warning.label(span, "no word passes through this")
        }))
    }
}

fn as_state(name: &str) -> String {
    let is_bare = !name.is_empty() && name.chars().all(is_word_char);
    if is_bare { name.to_owned() } else { literal(name.chars(), '\'') }
}
