//! The nodes and edges that Graphviz would draw, with the attributes that bear on an automaton.

use super::attributes::{Attributes, Direction, Pairs};
use super::tokens::unquoted;
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::codes;
use crate::support::Names;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ops::Range;

/// What stands in a statement where a node can.
pub enum Operand<'a> {
    Name(&'a str),
    List(Vec<&'a str>),
    /// A subgraph's part of `Graph::mentions`, unless it has several because it was opened again.
    Group(Option<Range<usize>>),
}

/// A visible edge, the way its arrow points.
pub struct Edge<'a> {
    pub source: u32,
    pub target: u32,
    /// A slice of the file: the label with its quotes, or else the whole statement.
    pub place: &'a str,
    pub has_label: bool,
}

/// An edge as it is written, which a later statement with the same `key` may still change.
struct Written<'a> {
    tail: u32,
    head: u32,
    attributes: Attributes<'a>,
    statement: Span,
}

#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

/// An open subgraph, or the graph itself.
#[derive(Default)]
struct Scope<'a> {
    /// Its place in `Graph::own_defaults`.
    number: usize,
    defaults: Defaults<'a>,
    /// Where its nodes start in `Graph::mentions`, if it is open for the first time.
    first_mention: Option<usize>,
}

pub struct Graph<'a> {
    pub head: Span,
    pub name: Cow<'a, str>,
    pub is_strict: bool,
    /// Numbered as `nodes` is.
    pub ids: Names,
    pub nodes: Vec<Attributes<'a>>,
    pub edges: Vec<Edge<'a>>,
    /// The edges that have a `key`, and their places by their ends and key.
    keyed: Vec<Written<'a>>,
    keys: FxHashMap<(u32, u32, Cow<'a, str>), usize>,
    text: &'a str,
    scope: Scope<'a>,
    outer: Vec<Scope<'a>>,
    /// What each subgraph has set itself, which holds again if it is opened again.
    own_defaults: Vec<Defaults<'a>>,
    /// By the number of the parent and the name.
    subgraphs: FxHashMap<(usize, Cow<'a, str>), usize>,
    /// Every mention of a node inside a subgraph.
    mentions: Vec<u32>,
    meter: Meter<'a>,
}

impl<'a> Graph<'a> {
    pub fn new(text: &'a str, budget: &'a Budget) -> Self {
        Graph {
            head: Span::default(),
            name: Cow::default(),
            is_strict: false,
            ids: Names::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
            keyed: Vec::new(),
            keys: FxHashMap::default(),
            text,
            scope: Scope::default(),
            outer: Vec::new(),
            own_defaults: vec![Defaults::default()],
            subgraphs: FxHashMap::default(),
            mentions: Vec::new(),
            meter: budget.meter(Growth::Input),
        }
    }

    pub fn open(&mut self, name: Option<&'a str>, span: Span) -> Result<(), Diagnostic> {
        let depth = Cap::Nesting.check(self.outer.len() + 1);
        depth.map_err(|exceeded| Diagnostic::from(exceeded).label(span, "here"))?;
        let fresh = self.own_defaults.len();
        let number = name.map_or(fresh, |name| {
            *self.subgraphs.entry((self.scope.number, unquoted(name))).or_insert(fresh)
        });
        self.own_defaults.resize(fresh.max(number + 1), Defaults::default());
        let (own, outer) = (self.own_defaults[number], self.scope.defaults);
        let defaults = Defaults { node: own.node.or(outer.node), edge: own.edge.or(outer.edge) };
        let first_mention = (number == fresh).then_some(self.mentions.len());
        let scope = Scope { number, defaults, first_mention };
        self.outer.push(std::mem::replace(&mut self.scope, scope));
        Ok(())
    }

    pub fn close(&mut self) -> Option<Range<usize>> {
        let closed = std::mem::replace(&mut self.scope, self.outer.pop()?);
        Some(closed.first_mention?..self.mentions.len())
    }

    pub fn set_defaults(&mut self, node: Pairs<'_, 'a>, edge: Pairs<'_, 'a>) {
        for defaults in [&mut self.scope.defaults, &mut self.own_defaults[self.scope.number]] {
            *defaults = Defaults { node: defaults.node.with(node), edge: defaults.edge.with(edge) };
        }
    }

    /// Graphviz ignores attributes after a subgraph.
    pub fn add_nodes(&mut self, operand: &Operand<'a>, pairs: Pairs<'_, 'a>) -> Limited<()> {
        let given = Attributes::default().with(pairs);
        for node in self.named(operand)? {
            self.nodes[node as usize] = given.or(self.nodes[node as usize]);
        }
        Ok(())
    }

    pub fn add_edges(
        &mut self,
        chain: &[Operand<'a>],
        pairs: Pairs<'_, 'a>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let attributes = self.scope.defaults.edge.with(pairs);
        let key = pairs.iter().rev().find(|(name, _)| unquoted(name) == "key");
        let mut tails = Vec::new();
        for operand in chain {
            let heads = self.members(operand, span)?;
            for &tail in &tails {
                self.meter.spend_holding(heads.len() + 1, || {
                    size_of_val(&self.edges[..]) + size_of_val(&self.keyed[..])
                })?;
                for &head in &heads {
                    let written = Written { tail, head, attributes, statement: span };
                    let Some((_, key)) = key else {
                        self.draw(&written);
                        continue;
                    };
                    let fresh = self.keyed.len();
                    let place = *self.keys.entry((tail, head, unquoted(key))).or_insert(fresh);
                    match self.keyed.get_mut(place) {
                        Some(earlier) => earlier.attributes = earlier.attributes.with(pairs),
                        None => self.keyed.push(written),
                    }
                }
            }
            tails = heads;
        }
        Ok(())
    }

    /// After the last statement.
    pub fn finished(mut self) -> Self {
        std::mem::take(&mut self.keyed).iter().for_each(|written| self.draw(written));
        self
    }

    fn draw(&mut self, &Written { tail, head, ref attributes, statement }: &Written<'a>) {
        if attributes.style().is_invisible {
            return;
        }
        let label = attributes.caption();
        let place = label.unwrap_or(&self.text[statement.start..statement.end]);
        let edge = |source, target| Edge { source, target, place, has_label: label.is_some() };
        if attributes.direction != Some(Direction::Back) {
            self.edges.push(edge(tail, head));
        }
        if matches!(attributes.direction, Some(Direction::Back | Direction::Both)) {
            self.edges.push(edge(head, tail));
        }
    }

    pub fn id(&self, node: usize) -> Cow<'_, str> {
        String::from_utf8_lossy(self.ids.get(node))
    }

    fn members(&mut self, operand: &Operand<'a>, span: Span) -> Result<Vec<u32>, Diagnostic> {
        match operand {
            Operand::Group(Some(mentions)) => {
                self.meter.spend(mentions.len())?;
                let mut members = self.mentions[mentions.clone()].to_vec();
                members.sort_unstable();
                members.dedup();
                Ok(members)
            }
            Operand::Group(None) => Err(codes::UNSUPPORTED
                .says("an edge ends at a subgraph that was opened before")
                .label(span, "here")
                .with_help("list the nodes, as in `a -> {b c}`")),
            _ => Ok(self.named(operand)?),
        }
    }

    /// The nodes of a name or a list. A new one takes the defaults that hold now.
    fn named(&mut self, operand: &Operand<'a>) -> Limited<Vec<u32>> {
        let names = match operand {
            Operand::Name(name) => std::slice::from_ref(name),
            Operand::List(names) => names,
            Operand::Group(_) => &[],
        };
        let mut nodes = Vec::with_capacity(names.len());
        for name in names {
            nodes.push(self.ids.intern(unquoted(name).as_bytes())? as u32);
            self.nodes.resize(self.ids.len(), self.scope.defaults.node);
            self.meter.spend_holding(1, || size_of_val(&self.nodes[..]) + self.ids.bytes())?;
        }
        if !self.outer.is_empty() {
            self.mentions.extend(&nodes);
        }
        Ok(nodes)
    }
}
