//! Names that are not defined: what was probably meant.

use super::Resolver;
use crate::diagnostic::{Diagnostic, Help, Severity, Span, excerpt};
use crate::interpreter::code::Code;
use crate::interpreter::codes::UNKNOWN_NAME;
use crate::interpreter::{builtins, library};
use crate::syntax::ast::{Expr, ExprKind, Piece};
use crate::syntax::keywords::{CONSTANTS, closest, commands};
use crate::syntax::{
    FLAGS_AFTER_SLASH, as_regex, between_slashes, foreign_comment, instead_of, unknown_command,
    with_escaped_slashes,
};

/// So that many errors cost linear time, a script's unknown names are held against only so many names
/// in all. After that, each is held against its neighbours in the alphabet.
const MOST_CANDIDATES: usize = 100_000;
const NEIGHBOURS: usize = 8;

/// So many regexes of an expression are tried as one that a slash has ended early.
const MOST_REGEXES: usize = 500;

/// Where a whole expression stands, which decides what an unknown name there may have meant.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Place {
    Statement,
    AfterUniv,
    #[default]
    Elsewhere,
}

#[derive(Default)]
pub struct Root {
    span: Span,
    place: Place,
    /// The first regexes in it.
    regexes: Vec<Span>,
}

impl Root {
    pub fn note_regex(&mut self, span: Span) {
        if self.regexes.len() < MOST_REGEXES {
            self.regexes.push(span);
        }
    }
}

impl Resolver<'_> {
    /// Resolves an expression with `resolve`. A regex without its slashes is one mistake, however
    /// many letters it has.
    pub(super) fn whole(
        &mut self,
        expr: Expr,
        place: Place,
        resolve: impl FnOnce(&mut Self, Expr) -> Code,
    ) -> Code {
        let (span, earlier, sure) = (expr.span, self.found.len(), self.sure_operands);
        let command = self.as_command(&expr).filter(|_| place == Place::Statement);
        let outer = std::mem::replace(&mut self.root, Root { span, place, regexes: Vec::new() });
        let code = resolve(self, expr);
        self.root = outer;
        let is_wrong =
            self.found[earlier..].iter().any(|found| found.severity() == Severity::Error);
        let is_misspelt = |found: &Diagnostic| {
            found.help().is_some_and(|help| help.starts_with("did you mean"))
                && found.labels().first().is_some_and(|label| label.span.end - label.span.start > 3)
        };
        if is_wrong && let Some(error) = command {
            self.found.truncate(earlier);
            return self.fail(error, span);
        } else if is_wrong
            && sure == self.sure_operands
            && !self.found[earlier..].iter().any(is_misspelt)
            && let Some(error) = as_regex(self.source, span, self.budget)
        {
            self.found.truncate(earlier);
            self.sure_operands += 1;
            return self.fail(error, span);
        }
        code
    }

    /// The error for an expression that starts with an unknown word, and operands as a command has.
    fn as_command(&self, expr: &Expr) -> Option<Diagnostic> {
        let first = if let ExprKind::Comparison(sides, _) = &expr.kind { &sides[0] } else { expr };
        let ExprKind::Run(pieces) = &first.kind else { return None };
        let (Piece::Operand(head), Piece::Operand(next)) = (&pieces[0].value, &pieces[1].value)
        else {
            return None;
        };
        let word = self.source.slice(head.span);
        let is_unknown = matches!(head.kind, ExprKind::Name)
            && !self.is_defined(word)
            && !CONSTANTS.contains(&word);
        (is_unknown && head.span.end < pieces[1].span.start).then(|| {
            unknown_command(self.source, head.span, matches!(next.kind, ExprKind::Numeral))
        })?
    }

    pub(super) fn unknown_name(&self, span: Span, is_called: bool) -> Diagnostic {
        let (written, root) = (self.source.slice(span), &self.root);
        let keywords = match root.place {
            _ if is_called => Vec::new(),
            Place::Statement if span.start == root.span.start => commands().collect(),
            Place::AfterUniv if span.start == root.span.start => vec!["min", "max"],
            _ => Vec::new(),
        };
        let built_in = match is_called {
            true => Vec::from_iter(builtins::names().chain(library::names())),
            false => CONSTANTS.to_vec(),
        };
        let tried = &self.foresight.candidates;
        let each_side = (MOST_CANDIDATES.saturating_sub(tried.get()) / 2).max(NEIGHBOURS);
        let globals = self
            .globals
            .slots_around(written, each_side)
            .inspect(|_| tried.set(tried.get() + 1))
            .filter(|&(_, slot)| self.meaning(slot).is_some());
        let locals = self.locals.iter().map(|(name, ..)| name.as_str());
        let defined = locals.chain(globals.map(|(name, _)| name));
        let close = closest(written, defined.chain(keywords).chain(built_in));
        let name = excerpt(written);
        let quoted = format!("\"{written}\"");
        let help = match (self.bare_slash(span).or_else(|| self.habit(span)), close) {
            (Some(habit), _) => habit,
            (_, Some(close)) => Help::did_you_mean(span, close),
            _ if is_called => format!(
                "define it first with `let {name}(x) = …`; `help functions` lists those that are there"
            ).into(),
            _ if span == root.span && root.place == Place::AfterUniv => Help::new(format!(
                "for the index of a word, write `arches {name}`; or quote it: `univ \"{name}\"`"
            ))
            .fixes(self.univ_before(span).map(|univ| (univ, "arches".into())))
            .fix(span, quoted),
            _ => Help::new(format!(
                "define it first with `let {name} = …`; for a word, use quotes: `\"{name}\"`"
            ))
            .fix(span, quoted),
        };
        let what = if is_called { "there is no function named" } else { "nothing is named" };
        UNKNOWN_NAME.says(format!("{what} `{name}`")).label(span, "not defined").with_help(help)
    }

    /// The keyword, if it stands straight before its operand.
    pub(super) fn univ_before(&self, operand: Span) -> Option<Span> {
        let before = self.source.text[..operand.start].trim_end();
        Some(Span::new(before.strip_suffix("univ")?.len(), before.len()))
    }

    /// The help for a name that follows a slash which was meant as a letter of a regex.
    fn bare_slash(&self, name: Span) -> Option<Help> {
        let mut meant =
            self.root.regexes.iter().filter_map(|&regex| with_escaped_slashes(self.source, regex));
        meant.find(|(whole, _)| name.end < whole.end).map(|(_, help)| help)
    }

    /// The help for a name that is the notation of another tool.
    fn habit(&self, span: Span) -> Option<Help> {
        let (before, after) = (&self.source.text[..span.start], &self.source.text[span.end..]);
        let is_empty =
            |regex: &&Span| self.source.slice(**regex) == "//" && regex.end <= span.start;
        let head = (self.root.place == Place::Statement).then_some(&self.root.span);
        let mut signs = head.into_iter().chain(self.root.regexes.iter().find(is_empty));
        Some(match self.source.slice(span) {
            _ if let Some(help) =
                signs.find_map(|sign| foreign_comment(self.source, sign.start)) =>
            {
                help
            }
            name if self.root.regexes.last().is_some_and(|regex| regex.end == span.start)
                && name.len() <= 4
                && name.chars().all(|c| "adgimsuvxyDU".contains(c)) =>
            {
                FLAGS_AFTER_SLASH.into()
            }
            "i" | "g" | "gi"
                if before.trim_end().ends_with('/') && !self.root.regexes.is_empty() =>
            {
                let gap = Span::new(before.trim_end().len(), span.start);
                Help::new("flags follow the slash with no space, as in `/ab/i`").fix(gap, "")
            }
            "r" if after.starts_with(['"', '\'']) => {
                let pattern = after[1..].split_once(&after[..1]).map(|(pattern, _)| pattern);
                let whole = |pattern: &str| Span::new(span.start, span.end + pattern.len() + 2);
                Help::new("a regex goes between slashes, as in `/ab*/`")
                    .fixes(pattern.map(|pattern| (whole(pattern), between_slashes(pattern))))
            }
            "f" if after.starts_with('"') => {
                "words are joined by a blank, as in `\"n = \" text(n)`".into()
            }
            _ => return instead_of(self.source, span),
        })
    }
}
