//! Parses DOT, and hands each statement to the graph as soon as it is whole.
//!
//! A subgraph may stand where a node can, so the statements round the open ones wait on a stack,
//! and nothing recurses.

use super::graph::{Graph, Operand};
use super::tokens::{Kind, Token, tokens, unquoted};
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::text::span_in;

/// A node, or the nodes that arrows join.
#[derive(Default)]
struct Chain<'a> {
    operands: Vec<Operand<'a>>,
    /// Where the first one starts.
    start: Option<Span>,
}

pub fn parse<'a>(text: &'a str, budget: &'a Budget) -> Result<Graph<'a>, Diagnostic> {
    let (graph, meter) = (Graph::new(text, budget), budget.meter(Growth::Input));
    let mut tokens = tokens(text);
    let ahead = tokens.next().transpose()?;
    let mut parser = Parser { text, tokens, ahead, last: Span::default(), graph, meter };
    parser.head()?;
    parser.body()?;
    match parser.ahead {
        Some(extra) => Err(codes::UNSUPPORTED
            .says("the file goes on after its graph")
            .label(span_in(text, extra.text), "here")
            .with_help("put each graph in a file of its own")),
        None => Ok(parser.graph.finished()),
    }
}

struct Parser<'a, T> {
    text: &'a str,
    tokens: T,
    ahead: Option<Token<'a>>,
    /// Of the token that was taken last.
    last: Span,
    graph: Graph<'a>,
    meter: Meter<'a>,
}

impl<'a, T: Iterator<Item = Result<Token<'a>, Diagnostic>>> Parser<'a, T> {
    fn head(&mut self) -> Result<(), Diagnostic> {
        self.graph.is_strict = self.take_if(Kind::Strict)?.is_some();
        let kind = self.take()?.kind;
        self.graph.head = self.last;
        match kind {
            Kind::Digraph => {
                self.graph.name = self.name_and_brace()?.map(unquoted).unwrap_or_default();
                Ok(())
            }
            Kind::Graph => Err(codes::NOT_ACCEPTOR
                .says("this is an undirected graph, not an automaton")
                .label(self.last, "its edges have no direction")
                .with_help("write `digraph`, and `->` for its edges")),
            _ => Err(syntax("a DOT file starts with `digraph`", self.last)),
        }
    }

    fn name_and_brace(&mut self) -> Result<Option<&'a str>, Diagnostic> {
        let name = self.take_if(Kind::Name)?;
        match self.take()?.kind {
            Kind::OpenBrace => Ok(name),
            _ => Err(syntax("expected `{`", self.last)),
        }
    }

    fn body(&mut self) -> Result<(), Diagnostic> {
        let (mut chain, mut outer) = (Chain::default(), Vec::new());
        loop {
            let token = self.take()?;
            let (span, is_first) = (self.last, chain.operands.is_empty());
            let operand = match token.kind {
                Kind::Semicolon if is_first => continue,
                Kind::Node | Kind::Edge | Kind::Graph if is_first => {
                    self.defaults(token)?;
                    continue;
                }
                Kind::Name if is_first && self.take_if(Kind::Equals)?.is_some() => {
                    self.expect(Kind::Name)?;
                    continue;
                }
                Kind::Name => self.nodes(token.text)?,
                Kind::Subgraph | Kind::OpenBrace => {
                    let is_named = token.kind == Kind::Subgraph;
                    let name = if is_named { self.name_and_brace()? } else { None };
                    // The nodes before it are made first, with the defaults of their own place.
                    let is_node = |operand: &&Operand| !matches!(operand, Operand::Group(_));
                    for earlier in chain.operands.iter().rev().take_while(is_node) {
                        self.graph.add_nodes(earlier, &[])?;
                    }
                    self.graph.open(name, span)?;
                    chain.start.get_or_insert(span);
                    outer.push(std::mem::take(&mut chain));
                    continue;
                }
                Kind::CloseBrace if is_first => {
                    let Some(waiting) = outer.pop() else { return Ok(()) };
                    chain = waiting;
                    Operand::Group(self.graph.close())
                }
                _ => return Err(self.unexpected(token)),
            };
            let start = *chain.start.get_or_insert(span);
            chain.operands.push(operand);
            if self.take_if(Kind::Arrow)?.is_none() {
                let pairs = self.attributes()?;
                match &chain.operands[..] {
                    [only] => self.graph.add_nodes(only, &pairs)?,
                    several => self.graph.add_edges(several, &pairs, start.to(self.last))?,
                }
                chain.operands.clear();
                chain.start = None;
            }
        }
    }

    fn defaults(&mut self, keyword: Token) -> Result<(), Diagnostic> {
        if self.ahead.is_none_or(|next| next.kind != Kind::OpenBracket) {
            return Err(syntax(
                &format!("{} needs `[…]` after it", ticked(keyword.text)),
                self.last,
            ));
        }
        let pairs = self.attributes()?;
        match keyword.kind {
            Kind::Node => self.graph.set_defaults(&pairs, &[]),
            Kind::Edge => self.graph.set_defaults(&[], &pairs),
            _ => {}
        }
        Ok(())
    }

    /// `a`, or `a, b`.
    fn nodes(&mut self, first: &'a str) -> Result<Operand<'a>, Diagnostic> {
        let mut others = Vec::new();
        loop {
            // A port only says where an edge touches its node.
            while self.take_if(Kind::Colon)?.is_some() {
                self.expect(Kind::Name)?;
            }
            if self.take_if(Kind::Comma)?.is_none() {
                break;
            }
            others.push(self.expect(Kind::Name)?);
        }
        Ok(match others.is_empty() {
            true => Operand::Name(first),
            false => Operand::List([first].into_iter().chain(others).collect()),
        })
    }

    /// Two lists of them are one.
    fn attributes(&mut self) -> Result<Vec<(&'a str, &'a str)>, Diagnostic> {
        let mut pairs = Vec::new();
        while self.take_if(Kind::OpenBracket)?.is_some() {
            loop {
                let token = self.take()?;
                match token.kind {
                    Kind::CloseBracket => break,
                    Kind::Comma | Kind::Semicolon => {}
                    Kind::Name if self.take_if(Kind::Equals)?.is_some() => {
                        pairs.push((token.text, self.expect(Kind::Name)?));
                    }
                    Kind::Name => return Err(syntax("this attribute has no value", self.last)),
                    _ => return Err(self.unexpected(token)),
                }
            }
        }
        Ok(pairs)
    }

    fn take(&mut self) -> Result<Token<'a>, Diagnostic> {
        let token =
            self.ahead.ok_or_else(|| syntax("the file ends before the graph does", self.last))?;
        self.meter.spend(token.text.len())?;
        (self.last, self.ahead) = (span_in(self.text, token.text), self.tokens.next().transpose()?);
        Ok(token)
    }

    fn take_if(&mut self, kind: Kind) -> Result<Option<&'a str>, Diagnostic> {
        let is_next = self.ahead.is_some_and(|next| next.kind == kind);
        Ok(if is_next { Some(self.take()?.text) } else { None })
    }

    fn expect(&mut self, kind: Kind) -> Result<&'a str, Diagnostic> {
        let token = self.take()?;
        if token.kind == kind { Ok(token.text) } else { Err(self.unexpected(token)) }
    }

    fn unexpected(&self, token: Token) -> Diagnostic {
        syntax(&format!("{} cannot stand here", ticked(token.text)), span_in(self.text, token.text))
    }
}

fn syntax(message: &str, span: Span) -> Diagnostic {
    let help = "a node is `a [shape=circle]`, and an edge is `a -> b [label=\"x\"]`";
    codes::MALFORMED.says(message).label(span, "here").with_help(help)
}
