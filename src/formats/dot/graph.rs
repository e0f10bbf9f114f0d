//! The nodes and edges that Graphviz would draw, with the attributes that bear on an automaton.

use super::tokens::unquoted;
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::codes;
use crate::support::Names;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ops::Range;

/// Keys and values, as they are written.
type Pairs<'p, 'a> = &'p [(&'a str, &'a str)];

/// What stands in a statement where a node can.
pub enum Operand<'a> {
    Name(&'a str),
    List(Vec<&'a str>),
    /// A subgraph's part of `Graph::mentions`, unless it has several because it was opened again.
    Group(Option<Range<usize>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    DoubleCircle,
    /// A dot, or no outline at all.
    Mark,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
    Both,
}

/// Of a node or an edge. `None` is not set.
#[derive(Clone, Copy, Default)]
pub struct Attributes<'a> {
    /// A slice of the file, with its quotes.
    pub label: Option<&'a str>,
    pub shape: Option<Shape>,
    pub has_two_outlines: Option<bool>,
    pub is_invisible: Option<bool>,
    pub direction: Option<Direction>,
}

impl<'a> Attributes<'a> {
    fn with(mut self, pairs: Pairs<'_, 'a>) -> Self {
        for &(key, written) in pairs {
            match (&*unquoted(key), &*unquoted(written)) {
                ("label", _) => self.label = Some(written),
                ("shape", "doublecircle") => self.shape = Some(Shape::DoubleCircle),
                ("shape", "point" | "none" | "plaintext" | "plain") => {
                    self.shape = Some(Shape::Mark)
                }
                ("shape", _) => self.shape = Some(Shape::Other),
                ("peripheries", count) => self.has_two_outlines = Some(count == "2"),
                ("style", styles) => self.is_invisible = Some(styles.contains("invis")),
                ("dir", "back") => self.direction = Some(Direction::Back),
                ("dir", "both") => self.direction = Some(Direction::Both),
                ("dir", _) => self.direction = Some(Direction::Forward),
                _ => {}
            }
        }
        self
    }

    fn or(self, outer: Self) -> Self {
        Attributes {
            label: self.label.or(outer.label),
            shape: self.shape.or(outer.shape),
            has_two_outlines: self.has_two_outlines.or(outer.has_two_outlines),
            is_invisible: self.is_invisible.or(outer.is_invisible),
            direction: self.direction.or(outer.direction),
        }
    }
}

/// A visible edge, the way its arrow points.
pub struct Edge<'a> {
    pub source: u32,
    pub target: u32,
    /// A slice of the file: the label with its quotes, or else the whole statement.
    pub place: &'a str,
    pub has_label: bool,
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
    pub is_strict: bool,
    /// Numbered as `nodes` is.
    pub ids: Names,
    pub nodes: Vec<Attributes<'a>>,
    pub edges: Vec<Edge<'a>>,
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
            is_strict: false,
            ids: Names::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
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
        chain: &[&Operand<'a>],
        pairs: Pairs<'_, 'a>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let attributes = self.scope.defaults.edge.with(pairs);
        let place = attributes.label.unwrap_or(&self.text[span.start..span.end]);
        let direction = attributes.direction.unwrap_or(Direction::Forward);
        let edge =
            |source, target| Edge { source, target, place, has_label: attributes.label.is_some() };
        let mut tails = Vec::new();
        for operand in chain {
            let heads = self.members(operand, span)?;
            for &tail in tails.iter().filter(|_| attributes.is_invisible != Some(true)) {
                self.meter.spend_holding(heads.len() + 1, || size_of_val(&self.edges[..]))?;
                if direction != Direction::Back {
                    self.edges.extend(heads.iter().map(|&head| edge(tail, head)));
                }
                if direction != Direction::Forward {
                    self.edges.extend(heads.iter().map(|&head| edge(head, tail)));
                }
            }
            tails = heads;
        }
        Ok(())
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
