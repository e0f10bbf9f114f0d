//! Misspelt commands and reserved names.

use super::Mistake;
use crate::diagnostic::{Diagnostic, Help, Source, Span, ticked};
use crate::syntax::keywords::{closest, commands, is_reserved};
use crate::syntax::token::Token;
use crate::syntax::{codes, instead_of};

pub fn reserved_name(word: &str, span: Span) -> Diagnostic {
    let help = match word {
        "ε" => "it is the empty word; choose another name, such as `E`".to_owned(),
        _ => format!("choose another name, such as `my_{word}`"),
    };
    let error = codes::RESERVED_WORD.says(format!("`{word}` is reserved and cannot be a name"));
    let other = if word == "ε" { "E".to_owned() } else { format!("my_{word}") };
    error.label(span, "a word of the language").with_help(help).with_fix(span, other)
}

/// For an unknown word at the head of a statement, if it is likely meant as a command.
pub fn unknown_command(source: &Source, span: Span, has_operands: bool) -> Option<Diagnostic> {
    let word = source.slice(span);
    let help = match closest(word, commands()) {
        _ if let Some(help) = instead_of(source, span) => help,
        Some(meant) => Help::did_you_mean(span, meant),
        None if has_operands && word.chars().count() > 1 => "`help` lists the commands".into(),
        None => return None,
    };
    Some(no_command(word, span).with_help(help))
}

fn no_command(word: &str, span: Span) -> Diagnostic {
    let error = codes::UNKNOWN_COMMAND.says(format!("there is no command {}", ticked(word)));
    error.label(span, "unknown command")
}

/// For a line of a machine that defines nothing.
pub fn no_rule(line: Span) -> Diagnostic {
    let error = codes::SYNTAX.says("a machine has only its three rules");
    error.label(line, "not a rule").with_help(RULES)
}

pub(super) const RULES: &str =
    "its lines are `start = …`, `step(state, letter) = …` and `accept(state) = …`";

impl Mistake<'_> {
    pub(super) fn unknown_command(&self) -> Option<Diagnostic> {
        let head = self.head();
        let has_operands = match self.token(head + 1) {
            Token::Number | Token::Query(_) | Token::Keyword("in" | "not") => true,
            Token::Keyword(word) if commands().any(|command| command == word) => true,
            _ => false,
        };
        let is_unknown = self.token(head) == Token::Name && !self.is_head_defined;
        if !is_unknown || self.at <= head || self.touches(head + 1) {
            return None;
        }
        let word = self.text(head);
        let error = unknown_command(self.source, self.span(head), has_operands);
        match (self.token(head + 1), self.token(self.at)) {
            (Token::Assign, _) => None,
            (Token::Name, Token::Assign) if error.is_none() => {
                let help = format!(
                    "a definition starts {}",
                    ticked(format!("let {} =", self.text(head + 1)))
                );
                Some(
                    no_command(word, self.span(head))
                        .with_help(help)
                        .with_fix(self.span(head), "let"),
                )
            }
            _ => error,
        }
    }

    pub(super) fn reserved_name(&self) -> Option<Diagnostic> {
        let place = match self.previous() {
            Token::Keyword("let" | "for") => self.at,
            _ if self.token(1) == Token::Assign && self.token(0) != Token::Keyword("let") => 0,
            _ => return None,
        };
        let word = self.text(place);
        (is_reserved(word) || word == "ε").then(|| reserved_name(word, self.span(place)))
    }
}
