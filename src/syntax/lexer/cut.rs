//! The next token, and what it is in its place.

use super::{Lexer, Mode};
use crate::diagnostic::Span;
use crate::queries::{self, Operands, Query};
use crate::syntax::keywords::{self, ALPHABETS, OPERATORS};
use crate::syntax::regex::{self, Flags};
use crate::syntax::scope::{Sort, bound_variable};
use crate::syntax::token::{
    Extent, LabelToken, Shape, Token, WordToken, is_blank, is_word_char, run_length,
};
use logos::Logos;

impl<'s> Lexer<'s> {
    #[inline]
    pub(super) fn cut(&mut self) -> Option<(Token, Span)> {
        if let Mode::Letters | Mode::Automaton = self.frame.mode {
            match self.first()? {
                (Some(LabelToken::Bare), span) => return Some((self.label(span), span)),
                (Some(LabelToken::Arrow), span) => return Some((Token::Arrow, span)),
                (Some(LabelToken::Colon), span) => return Some((Token::Colon, span)),
                (Some(LabelToken::Newline), span) => return Some((Token::Newline, span)),
                (Some(LabelToken::Weight), span) if self.is_in_block() => {
                    return Some((Token::Weight, span));
                }
                (Some(LabelToken::Weight) | None, _) => {}
            }
        }
        self.bare_word().or_else(|| self.cut_in_main_mode())
    }

    #[inline]
    fn first<T: Logos<'s, Source = str, Extras = ()>>(&self) -> Option<(Option<T>, Span)> {
        let mut lexer = T::lexer(&self.source.text[self.at..]);
        let token = lexer.next()?.ok();
        Some((token, Span::new(self.at + lexer.span().start, self.at + lexer.span().end)))
    }

    fn cut_in_main_mode(&mut self) -> Option<(Token, Span)> {
        let (token, span) = self.first::<Token>()?;
        let touches = self.previous.1.end == span.start;
        let follows_over = matches!(self.previous.0, Token::Keyword("over" | "of" | "weights"));
        let is_of_letters =
            follows_over || matches!(self.frame.mode, Mode::Letters | Mode::Automaton);
        let token = match token.unwrap_or(Token::Invalid) {
            Token::Name => return Some(self.word(span, follows_over)),
            Token::Slash if !self.divides(span, touches) => return Some(self.regex(span)),
            Token::OpenSquare if is_of_letters => {
                return Some(self.delimited(span, regex::class_extent, Token::Class));
            }
            Token::OpenSquare if touches && self.follows_operand() => Token::OpenIndex,
            Token::OpenParen if self.is_call(touches) => Token::OpenCall,
            Token::OpenBrace if !follows_over => match self.awaited_block() {
                Some(Mode::Automaton) => Token::OpenBlock,
                Some(Mode::Statements) if touches && self.may_repeat(span) => Token::OpenBrace,
                Some(_) => Token::OpenBody,
                None => Token::OpenBrace,
            },
            Token::CloseBrace
                if self.open_bodies > 0
                    && (self.is_between_statements() || self.frame.mode == Mode::Brackets) =>
            {
                Token::CloseBody
            }
            token => token,
        };
        Some((token, span))
    }

    pub fn follows_operand(&self) -> bool {
        self.operand.is_some() && !matches!(self.previous.0, Token::Star | Token::Plus)
    }

    /// In the head of a `for` or an `if`, for a `{` that touches what is before it.
    fn may_repeat(&self, brace: Span) -> bool {
        let is_last = self.after(brace.end).starts_with(['\n', '#']);
        !is_last && self.operand.is_some_and(|sort| sort != Sort::Number)
    }

    /// After an operand of unknown sort, `x /a/` has a regex, and `x/2` and `x / 2` divide.
    fn divides(&self, slash: Span, touches: bool) -> bool {
        match self.operand.filter(|_| self.follows_operand()) {
            None | Some(Sort::Language) => false,
            Some(Sort::Number) => true,
            Some(_) => {
                touches
                    || self.source.text[slash.end..].starts_with(is_blank)
                    || !regex::literal_extent(&self.source.text[slash.start..]).is_closed
            }
        }
    }

    fn is_call(&mut self, touches: bool) -> bool {
        let name = self.source.slice(self.previous.1);
        match self.previous.0 {
            Token::Rule | Token::Keyword("textbook") => true,
            Token::Name if self.defining == Some(self.previous.1) => true,
            Token::Name => match self.sort_of(name) {
                Some(sort) => sort == Sort::Function,
                None if keywords::CONSTANTS.contains(&name) => false,
                None => touches || keywords::is_among(OPERATORS, name),
            },
            _ => false,
        }
    }

    fn delimited(&mut self, open: Span, extent: fn(&str) -> Extent, token: Token) -> (Token, Span) {
        let Extent { length, is_closed } = extent(&self.source.text[open.start..]);
        let span = Span::new(open.start, open.start + length);
        // Only a regex under the flag `x` takes in the end of its line.
        self.ran_out |= !is_closed && self.source.slice(span).ends_with('\n');
        (if is_closed { token } else { Token::Unclosed }, span)
    }

    /// With its flags. A defined name is none, nor is the `s` of `/a/s/b/`.
    fn regex(&mut self, slash: Span) -> (Token, Span) {
        let (token, span) = self.delimited(slash, regex::literal_extent, Token::Regex);
        let after = &self.source.text[span.end..];
        let (word, rest) = after.split_at(run_length(after, is_word_char));
        let are_flags = token == Token::Regex
            && !word.is_empty()
            && Flags::after_slash(word).is_some()
            && !rest.starts_with('/')
            && self.sort_of(word).is_none();
        (token, Span::new(span.start, span.end + if are_flags { word.len() } else { 0 }))
    }

    /// Whether the word at `span` is one that a definition, a parameter or a loop brings in.
    pub(super) fn is_binder(&self, span: Span) -> bool {
        match self.previous.0 {
            Token::Keyword("let" | "automaton" | "machine" | "for") => true,
            Token::Comma if self.head == Some(Token::Keyword("for")) && self.depth() == 0 => {
                bound_variable(&self.source.text[span.start..]).is_some()
            }
            _ => self.frame.mode == Mode::Parameters,
        }
    }

    fn word(&mut self, span: Span, follows_over: bool) -> (Token, Span) {
        let word = self.source.slice(span);
        let alphabet = ALPHABETS.iter().find(|&&name| follows_over && name == word);
        let token = match keywords::in_grammar(word) {
            _ if self.frame.mode == Mode::Rules && self.head.is_none() => Token::Rule,
            _ if self.is_binder(span) && word != "over" => Token::Name,
            _ if word == "ε" => Token::Epsilon,
            None => match alphabet {
                Some(&name) if name == "ascii" || self.sort_of(name).is_none() => {
                    Token::Keyword(name)
                }
                _ => Token::Name,
            },
            Some((_, true)) if self.sort_of(word).is_some() => Token::Name,
            Some(("automaton", _)) if self.after(span.end).starts_with('(') => Token::Name,
            Some((keyword, _)) => match queries::find(keyword) {
                Some(query) => return self.query(query, span),
                None => Token::Keyword(keyword),
            },
        };
        (token, span)
    }

    /// `univ min` and `regex textbook` are one token each.
    fn longer_query(&self, keyword: Span) -> Option<(&'static Query, Span)> {
        let after = self.after(keyword.end);
        let length = Some(run_length(after, is_word_char)).filter(|&length| length > 0)?;
        let both = Span::new(keyword.start, self.source.text.len() - after.len() + length);
        Some((keywords::query(self.source.slice(both))?, both))
    }

    fn query(&self, query: &Query, keyword: Span) -> (Token, Span) {
        let (&Query { operands, .. }, span) =
            self.longer_query(keyword).unwrap_or((query, keyword));
        let shape = match operands {
            Operands::Extreme => Shape::Extreme,
            Operands::Slice | Operands::LengthAndK => Shape::Slice,
            Operands::RankAndSlice => Shape::RankAndSlice,
            Operands::WordAndSlice => Shape::WordAndSlice,
            _ if operands.start_with_word() => Shape::Word,
            _ => Shape::Numbers,
        };
        (Token::Query(shape), span)
    }

    /// The word without quotes after `help`, after `simon(`, or after a query that takes a word.
    fn bare_word(&mut self) -> Option<(Token, Span)> {
        let previous = self.previous.0;
        let is_simon = match previous {
            Token::Keyword("help") | Token::Query(Shape::Word | Shape::WordAndSlice) => false,
            Token::OpenCall if self.follows_simon() => true,
            _ => return None,
        };
        let (Some(WordToken::Run), whole) = self.first()? else { return None };
        let run = self.source.slice(whole);
        let (word, rest) = run.split_at(run_length(run, is_word_char));
        let span = Span::new(whole.start, whole.start + word.len());
        let is_closed =
            rest.starts_with([')', ']', '}', ',']) && (!self.outer.is_empty() || rest == ",");
        let is_applied =
            rest.starts_with(['(', '[']) && !word.starts_with(|c: char| c.is_numeric());
        Some(match word {
            "" if is_closed || rest.starts_with('(') => return None,
            _ if self.previous.0 == Token::Keyword("help") && !is_closed => {
                (Token::Bare, self.longer_query(whole).map_or(whole, |(_, both)| both))
            }
            "ε" if rest.is_empty() || is_closed => (Token::Epsilon, span),
            _ if is_simon && !self.after(span.end).starts_with(',') => return None,
            _ if rest.is_empty() || is_closed => (Token::Bare, span),
            _ if is_applied && !word.is_empty() => return None,
            _ => (Token::Punctuated, whole),
        })
    }

    fn follows_simon(&mut self) -> bool {
        let before = self.source.text[..self.previous.1.start].trim_end().strip_suffix("simon");
        before.is_some_and(|before| !before.ends_with(is_word_char))
            && self.sort_of("simon").is_none()
    }

    /// `start` and `accept` are keywords only at the head of a line that is no edge.
    #[inline]
    fn label(&self, span: Span) -> Token {
        if !matches!(self.previous.0, Token::OpenBlock | Token::LineEnd) {
            return Token::Bare;
        }
        let keyword = match self.source.slice(span) {
            "start" => "start",
            "accept" => "accept",
            _ => return Token::Bare,
        };
        if self.after(span.end).starts_with("->") { Token::Bare } else { Token::Keyword(keyword) }
    }
}
