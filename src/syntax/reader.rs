//! Parses a script a statement at a time, and goes on after an error.

use super::ast::{Broken, Expr, Spanned, Statement, StatementKind};
use super::block::Block;
use super::builder::Builder;
use super::expectation::diagnose;
use super::grammar::automaton::BodyParser;
use super::grammar::script::StatementParser;
use super::lexer::Lexer;
use super::mistakes::{self, Mistake};
use super::scope::{Sort, Surroundings};
use super::token::Token;
use super::{Fallible, broken, codes, limited};
use crate::budget::{Budget, Cap, Exceeded, Growth, Meter};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::language::Error;

/// The tokens that one parser is fed: up to the end of a statement, or the `{` of its block.
struct Feed<'s> {
    lexer: Lexer<'s>,
    meter: Meter<'s>,
    last: (Token, Span),
    before_last: (Token, Span),
    /// Those of the statement, without an automaton's lines, to explain an error by.
    tokens: Vec<(Token, Span)>,
    is_paused: bool,
    /// Roughly what the trees take so far. An automaton keeps its own account.
    held: usize,
}

impl Feed<'_> {
    #[inline]
    fn pull(&mut self) -> Option<Fallible<(Token, Span)>> {
        use Token::*;
        if self.is_paused {
            return None;
        }
        let (token, span) = self.lexer.find(|(token, _)| !matches!(token, Comment))?;
        self.before_last = std::mem::replace(&mut self.last, (token, span));
        self.is_paused = matches!(token, End | OpenBlock | OpenBody | CloseBody);
        let token = if matches!(token, CloseBody) { End } else { token };
        if self.is_paused || !self.lexer.is_in_block() {
            self.held = self.held.saturating_add(2 * size_of::<Expr>());
            self.tokens.push((token, span));
        }
        let checked = self.meter.spend_holding(4 + span.end - span.start, || self.held);
        Some(limited(checked, span).map(|()| (token, span)))
    }
}

impl Iterator for Feed<'_> {
    type Item = Fallible<(usize, Token, usize)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.pull()?.and_then(|(token, span)| {
            limited(Cap::Nesting.check(self.lexer.depth()), span)?;
            Ok((span.start, token, span.end))
        }))
    }
}

pub struct Reader<'s> {
    feed: Feed<'s>,
    build: Builder<'s>,
    surroundings: &'s dyn Surroundings,
    /// The bodies that are open.
    depth: usize,
    /// Time or memory has run out, or the work was cancelled.
    is_halted: bool,
    /// The text ends in a statement that more lines could finish.
    pub is_incomplete: bool,
    /// In the order in which they open.
    pub bodies: Vec<Span>,
}

impl<'s> Reader<'s> {
    pub fn new(source: &'s Source, surroundings: &'s dyn Surroundings, budget: &'s Budget) -> Self {
        let (lexer, last) = (Lexer::new(source, surroundings), (Token::End, Span::default()));
        let (meter, tokens) = (budget.meter(Growth::Input), Vec::new());
        Reader {
            feed: Feed { lexer, meter, last, before_last: last, tokens, is_paused: false, held: 0 },
            build: Builder::new(source, surroundings.regexes(), budget),
            surroundings,
            depth: 0,
            is_halted: false,
            is_incomplete: false,
            bodies: Vec::new(),
        }
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.build.diagnostics
    }

    /// Up to the end of the text, or to the `}` that closes the body.
    pub fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut follows_body = false;
        while !self.feed.lexer.is_finished() && !self.is_halted {
            let head = self.head();
            let (first, last) = (self.feed.tokens.first().map(|first| first.0), self.feed.last.0);
            let is_closing = last == Token::CloseBody;
            let statement = match last {
                Token::OpenBlock => self.automaton(head),
                Token::OpenBody => self.with_body(head),
                _ => head,
            };
            match statement.or_else(|| self.broken().map(as_statement)) {
                Some(branch @ Spanned { value: StatementKind::If(_), .. })
                    if first == Some(Token::Keyword("else")) =>
                {
                    let stray = self.attach(branch, statements.last_mut().filter(|_| follows_body));
                    statements.extend(stray);
                }
                statement => statements.extend(statement),
            }
            self.feed.held = self.feed.held.saturating_add(size_of::<Statement>());
            follows_body = last == Token::OpenBody;
            if is_closing || (last == Token::OpenBlock && self.feed.last.0 == Token::CloseBody) {
                break;
            }
        }
        statements
    }

    /// A statement without its block, unless it is empty or wrong.
    fn head(&mut self) -> Option<Statement> {
        self.feed.is_paused = false;
        self.feed.tokens.clear();
        let first = self.feed.next().filter(|first| !matches!(first, Ok((_, Token::End, _))))?;
        if let Ok((start, token, _)) = first
            && !matches!(
                token,
                Token::Rule
                    | Token::Keyword("include" | "automaton" | "machine" | "for" | "if" | "else")
            )
            && !self.surroundings.wants_statement(start)
        {
            self.skip_until(|_| false);
            return None;
        }
        let tokens = std::iter::once(first).chain(&mut self.feed);
        let parsed = StatementParser::new().parse(&mut self.build, tokens);
        let ran_out = self.feed.lexer.ran_out();
        self.is_incomplete |= self.feed.lexer.lacks_last_number();
        // Nesting is not checked again: it has been reported, or another error has.
        self.skip_until(|_| false);
        let parsed = diagnose(parsed, |found| {
            self.is_incomplete = ran_out;
            let Feed { lexer, tokens, .. } = &mut self.feed;
            Mistake::new(found, tokens, lexer, self.build.source, self.build.budget).explain()
        });
        parsed.map_err(|error| self.report(error)).ok()
    }

    /// What stands in for the statement if it has an error.
    fn broken(&mut self) -> Option<Spanned<Broken>> {
        let mut broken = broken::of(&self.feed.tokens, self.build.source)?;
        let sort = broken.value.name.as_ref().and_then(|name| self.feed.lexer.sort_of(&name.value));
        broken.value.is_language = sort == Some(Sort::Language);
        Some(broken)
    }

    /// Reads a body even if its `head` did not parse, for the errors and the names in it.
    fn with_body(&mut self, head: Option<Statement>) -> Option<Statement> {
        let (open, place, mut broken) = (self.feed.last.1, self.bodies.len(), self.broken()?);
        self.bodies.push(open);
        if let Err(error) = limited(Cap::Blocks.check(self.depth + 1), open) {
            self.report(error);
            self.is_halted = true;
        }
        self.depth += 1;
        let body = self.statements();
        self.depth -= 1;
        if self.feed.last.0 != Token::CloseBody {
            self.is_incomplete = true;
            self.report(mistakes::unclosed_block(open, self.build.source));
        }
        self.bodies[place] = open.to(self.feed.last.1);
        let is_broken = |line: &Statement| matches!(line.value, StatementKind::Broken(_));
        let lacks_rule = broken.value.has_rules() && body.iter().any(is_broken);
        let Some(Spanned { mut value, span }) = head.filter(|_| !lacks_rule) else {
            broken.value.body = body;
            return Some(as_statement(broken));
        };
        match &mut value {
            StatementKind::For(_, inside) => *inside = body,
            StatementKind::If(branches) => branches[0].1 = body,
            StatementKind::Machine(machine) => {
                for line in body {
                    match line.value {
                        StatementKind::Let(rule) => machine.rules.push(rule),
                        _ => self.report(mistakes::no_rule(line.span)),
                    }
                }
            }
            _ => unreachable!("no other head ends in the brace of a body"),
        }
        Some(Spanned { value, span })
    }

    /// Joins an `else` to the `if` whose body has just been closed, or gives it back as broken.
    fn attach(&mut self, branch: Statement, before: Option<&mut Statement>) -> Option<Statement> {
        let span = branch.span;
        match (before.map(|before| &mut before.value), branch.value) {
            (Some(StatementKind::If(branches)), StatementKind::If(last))
                if branches.last().is_some_and(|(condition, _)| condition.is_some()) =>
            {
                branches.extend(last);
            }
            (Some(StatementKind::Broken(broken)), value) => {
                broken.body.push(Spanned { value, span })
            }
            (_, value) => {
                self.report(
                    codes::SYNTAX
                        .says("this `else` follows no `if`")
                        .label(span, "not expected here")
                        .with_help("write it on the line of the `}`, as in `} else {`"),
                );
                let value = Broken { body: vec![Spanned { value, span }], ..Broken::default() };
                return Some(as_statement(Spanned { value, span }));
            }
        }
        None
    }

    /// Reads a block even if its `head` did not parse, for the errors in it.
    fn automaton(&mut self, head: Option<Statement>) -> Option<Statement> {
        let (open, block) = (self.feed.last.1, self.block());
        let (block, Spanned { value, span }) = block.zip(head)?;
        let StatementKind::Automaton { name, over, .. } = value else { return None };
        let sketch = block.finish(&name, open, &mut self.build.diagnostics);
        let sketch = Box::new(sketch.map_err(|error| self.report(error)).ok()?);
        let value = StatementKind::Automaton { name, over, sketch };
        Some(Spanned { value, span: span.to(self.feed.before_last.1) })
    }

    fn block(&mut self) -> Option<Block<'s>> {
        let (source, open) = (self.build.source, self.feed.last.1);
        let mut block = Block::new(source, self.build.budget);
        let mut is_sound = true;
        self.feed.is_paused = false;
        while !self.feed.is_paused && !self.is_halted {
            let parsed = BodyParser::new().parse(&mut block, &mut self.feed);
            let parsed = diagnose(parsed, |found| {
                mistakes::in_block(found, self.feed.before_last, open, source)
            });
            let Err(error) = parsed else { return is_sound.then_some(block) };
            is_sound = false;
            self.report(error);
            self.skip_until(|token| token == Token::LineEnd);
            self.is_incomplete = self.feed.lexer.ran_out();
        }
        None
    }

    /// Takes tokens until the last one passes or the feed pauses.
    fn skip_until(&mut self, passes: impl Fn(Token) -> bool) {
        while !passes(self.feed.last.0) && !self.is_halted {
            match self.feed.pull() {
                None => return,
                Some(Err(exceeded)) => self.report(exceeded),
                Some(Ok(_)) => {}
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        let is_halted = matches!(diagnostic.cause(), Some(Error::Limit(limit)) if !matches!(limit, Exceeded::Cap(_)));
        if !self.is_halted {
            self.build.diagnostics.push(diagnostic);
        }
        self.is_halted |= is_halted;
    }
}

fn as_statement(Spanned { value, span }: Spanned<Broken>) -> Statement {
    Spanned { value: StatementKind::Broken(Box::new(value)), span }
}
