//! What the script grammar's actions need to build the tree.

use super::ast::{Argument, Connective, Expr, ExprKind, Letters, Piece, Spanned, Text};
use super::keywords::is_reserved;
use super::mistakes::{as_comment, reserved_name, with_escaped_slashes};
use super::nested::Nested;
use super::regex::tree::RegexKind;
use super::regex::{Flags, Setting, sound};
use super::scope::Regexes;
use super::{Fallible, codes, limited, quoted, regex};
use crate::automata::{Alphabet, LetterId, LetterRun};
use crate::budget::{Budget, Cap, Growth};
use crate::diagnostic::{Diagnostic, Help, Source, Span, ticked};
use crate::language::Word;
use crate::queries::Sign;
use std::sync::Arc;

pub struct Builder<'s> {
    pub source: &'s Source,
    pub budget: &'s Budget,
    pub diagnostics: Vec<Diagnostic>,
    /// Where the regex that was last built stands.
    last_regex: Option<Span>,
    regexes: Regexes,
}

impl<'s> Builder<'s> {
    pub fn new(source: &'s Source, regexes: Regexes, budget: &'s Budget) -> Self {
        Builder { source, budget, diagnostics: Vec::new(), last_regex: None, regexes }
    }

    pub fn as_written(&self, span: Span) -> Text {
        Spanned { value: self.source.slice(span).to_owned(), span }
    }

    /// The name that a definition, a parameter or a loop brings in.
    pub fn binder(&self, span: Span) -> Fallible<Text> {
        match self.source.slice(span) {
            word if is_reserved(word) || word == "ε" => Err(reserved_name(word, span)),
            _ => Ok(self.as_written(span)),
        }
    }

    pub fn string(&self, span: Span) -> Fallible<ExprKind> {
        limited(self.budget.admit::<LetterId>(span.end - span.start, Growth::Input), span)?;
        let text = quoted::text(self.source, span)?.value;
        Ok(ExprKind::Word(Arc::new(Word::of_text(&text))))
    }

    pub fn named_letter(&self, span: Span) -> Fallible<ExprKind> {
        let letter = quoted::named_letter(self.source, span)?;
        Ok(ExprKind::Word(Arc::new(Word::standard([letter].into_iter()))))
    }

    /// `span` has the slashes and the flags.
    pub fn regex(&mut self, span: Span) -> Fallible<Expr> {
        let (slashed, flags) = self.source.slice(span).rsplit_once('/').unwrap_or_default();
        let inside = Span::new(span.start + 1, span.start + slashed.len());
        let before = self.source.text[..span.start].trim_end_matches([' ', '\t']);
        if inside.start == inside.end && (before.is_empty() || before.ends_with('\n')) {
            let warning = codes::EMPTY_REGEX.says("`//` is the regex of the empty word");
            let help = match with_escaped_slashes(self.source, span) {
                Some((_, help)) => help,
                None => Help::new(r#"a comment starts with `#`; for the empty word, write `""`"#)
                    .fix(Span::new(span.start, span.start + 2), "#")
                    .fix(span, "\"\""),
            };
            self.diagnostics.push(warning.label(span, "not a comment").with_help(help));
        }
        self.warn_of_double_slash(span);
        let literal = self.source.slice(span);
        let known = match self.regexes {
            Regexes::Trees => None,
            Regexes::Diagnostics => sound::depth(literal),
            Regexes::Places => Some(0),
        };
        if let Some(depth) = known {
            return Ok(of_regex(
                Nested { depth, ..Nested::leaf(RegexKind::Nothing, inside) },
                span,
            ));
        }
        let setting = Setting::between_slashes(Flags::after_slash(flags).unwrap_or_default());
        let earlier = self.diagnostics.len();
        let regex = regex::parse(self.source, inside, setting, &mut self.diagnostics, self.budget)
            .map_err(|error| {
                as_comment(self.source, span).into_iter().fold(error, Diagnostic::with_help)
            })?;
        if self.regexes == Regexes::Diagnostics && self.diagnostics.len() == earlier {
            sound::remember(literal, regex.depth);
        }
        Ok(of_regex(regex, span))
    }

    /// `/https?://[a-z]+/` is two regexes in a row, and has no word with a slash.
    fn warn_of_double_slash(&mut self, regex: Span) {
        let touches = |last: &Span| last.end == regex.start && last.end - last.start > 2;
        if let Some(last) = self.last_regex.replace(regex).filter(touches)
            && let Some((_, help)) = with_escaped_slashes(self.source, last)
        {
            self.diagnostics.push(
                codes::DOUBLE_SLASH
                    .says("`//` ends one regex and starts another")
                    .label(Span::new(regex.start - 1, regex.start + 1), "no letters of a word")
                    .with_help(help.and("; for two regexes, put a space between them"))
                    .with_fix(regex.before(), " "),
            );
        }
    }

    /// A string that is written out is parsed here, so that its errors point into the script.
    pub fn textbook(&mut self, text: Expr, span: Span) -> Fallible<Expr> {
        if !self.is_string(&text) {
            let name = Span::new(span.start, span.start + "textbook".len());
            return node(ExprKind::Call(name, vec![Argument { name: None, value: text }]), span);
        }
        let (chars, end) = (quoted::chars(self.source, text.span), text.span.end - 1);
        Ok(of_regex(regex::parse_textbook(chars, end, self.budget)?, span))
    }

    fn is_string(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Word(_)) && self.source.slice(expr.span).starts_with('"')
    }

    /// A query may follow the `*` or `+` of arithmetic, but no operand.
    pub fn run_into_query(&self, before: Pieces, query: Expr) -> Fallible<Expr> {
        let last = before.0.last().expect("a run has a piece");
        if matches!(last.value, Piece::Sign(_)) {
            return before.operand(query.span, query).finish();
        }
        let keyword = self.source.slice(query.span).split([' ', '\t']).next().unwrap_or_default();
        Err(codes::SYNTAX
            .says(format!("expected an operator or the end of the statement, but found `{keyword}`"))
            .label(query.span, "a query")
            .with_help("put each statement on a line of its own, or `;` between them; a query that is an operand goes in brackets")
            .with_fix(last.span.after(), ";"))
    }

    pub fn letters_of(&mut self, value: Expr) -> Letters<Expr> {
        if self.is_string(&value) {
            self.warn_of_commas(value.span);
        }
        Letters::Of(value)
    }

    pub fn class_alphabet(&mut self, span: Span) -> Fallible<Vec<LetterRun>> {
        self.warn_of_commas(span);
        let class = regex::parse_class(self.source, span, self.budget)?;
        if class.needs_alphabet() {
            return Err(codes::NEGATED_ALPHABET
                .says("an alphabet must list the letters that it has")
                .label(span, "this says which letters are left out")
                .with_help("write the letters themselves, as in `over [b-z]`, or `over ascii`"));
        }
        Ok(LetterRun::of_class(&class).collect())
    }

    /// `over [a, b]` has four letters, so that no word of a's and b's has an arch.
    fn warn_of_commas(&mut self, span: Span) {
        let written = self.source.slice(span);
        let inside = &written[1..written.len() - 1];
        let is_item = |item: &str| match item.trim().as_bytes() {
            [only] => only.is_ascii_alphanumeric(),
            [first, b'-', last] => first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric(),
            _ => false,
        };
        let is_quoted = |item: &str| item.trim().len() > 2 && item.trim().ends_with(['"', '\'']);
        let fixed = match () {
            () if !inside.contains(',') => None,
            () if inside.split(',').all(is_item) => Some(written.replace([',', ' '], "")),
            () if inside.split(',').all(is_quoted) => Some(format!("({written})")),
            () => None,
        };
        if let Some(fixed) = fixed {
            let help = format!("write {}; if the comma is meant, put it last", ticked(&fixed));
            let help = Help::new(help).fix(span, fixed);
            let warning = codes::COMMA_IN_ALPHABET.says("the comma is a letter of this alphabet");
            self.diagnostics.push(warning.label(span, "this is not a list").with_help(help));
        }
    }
}

/// The operands and signs of a run so far.
#[derive(Default)]
pub struct Pieces(Vec<Spanned<Piece>>);

impl Pieces {
    /// `span` has the operand's brackets.
    pub fn operand(self, span: Span, operand: Expr) -> Pieces {
        self.and(Spanned { value: Piece::Operand(operand), span })
    }

    pub fn and(mut self, piece: Spanned<Piece>) -> Pieces {
        self.0.push(piece);
        self
    }

    /// A single operand stands for itself.
    pub fn finish(mut self) -> Fallible<Expr> {
        if self.0.len() == 1
            && let Some(Spanned { value: Piece::Operand(only), .. }) = self.0.pop()
        {
            return Ok(only);
        }
        let span = self.0[0].span.to(self.0[self.0.len() - 1].span);
        self.0.shrink_to_fit();
        node(ExprKind::Run(self.0), span)
    }
}

pub fn node(kind: ExprKind, span: Span) -> Fallible<Expr> {
    let mut depth = 0;
    // A query's language may nest as deep as one that stands alone.
    let own = usize::from(!matches!(kind, ExprKind::Comparison(..)));
    kind.for_parts(|part| depth = depth.max(part.depth + own));
    if let ExprKind::Query(question) = &kind
        && question.parts().all(|part| !matches!(part.kind, ExprKind::Query(_)))
    {
        depth = depth.saturating_sub(1);
    }
    limited(Cap::Nesting.check(depth), span)?;
    Ok(Expr { kind, span, depth })
}

fn of_regex(Nested { tree, depth }: Nested<RegexKind>, span: Span) -> Expr {
    Expr { kind: ExprKind::Regex(Box::new(tree)), span, depth }
}

pub fn juxtaposed(first: Expr, others: Vec<Expr>) -> Fallible<Expr> {
    let all = [first].into_iter().chain(others);
    all.fold(Pieces::default(), |pieces, next| pieces.operand(next.span, next)).finish()
}

pub fn logic(connective: Connective, parts: Spanned<Vec<Expr>>) -> Fallible<Expr> {
    node(ExprKind::Logic(connective, parts.value), parts.span)
}

pub fn comparison(before: Vec<(Expr, Spanned<Sign>)>, last: Expr) -> ExprKind {
    let (mut sides, signs): (Vec<_>, _) = before.into_iter().unzip();
    sides.push(last);
    ExprKind::Comparison(sides, signs)
}

pub fn alphabet(letters: Spanned<Vec<LetterRun>>) -> Fallible<Letters<Expr>> {
    Ok(Letters::Listed(limited(Alphabet::in_order(letters.value), letters.span)?.into()))
}
