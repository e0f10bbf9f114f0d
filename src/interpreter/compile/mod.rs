//! From an expression to its language, under the rules for alphabets.

mod regex;
mod thompson;

pub use regex::{is_assumed_alphabet, language_of};

use super::tree;
use crate::automata::{Alphabet, CharClass, LetterRun};
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Source, Span, show};
use crate::language::{Error, Language};
use crate::syntax::ast::{Expr, ExprKind, Filter, Function};
use rustc_hash::FxHashMap;
use std::sync::Arc;

type Compiled = Result<Language, Diagnostic>;

/// The declared alphabet that is in force, if any.
type Supplied<'a> = Option<&'a Arc<Alphabet>>;

/// Compiles the expressions of one statement.
pub struct Compiler<'a> {
    /// What each name and each `load` stands for, by the start of its span. Files are read
    /// beforehand, so that a loaded script does not run on top of this recursion.
    pub operands: FxHashMap<usize, Language>,
    pub source: &'a Source,
    pub warnings: &'a mut Vec<Diagnostic>,
    pub budget: &'a Budget,
}

impl Compiler<'_> {
    pub fn expression(&mut self, root: &Expr) -> Compiled {
        let adopted = self.adopted_alphabet(root)?;
        self.whole(root, adopted.as_ref())
    }

    /// A side without a declared alphabet takes the other's, if that has its letters.
    pub fn comparison(&mut self, left: &Expr, right: &Expr) -> Result<[Language; 2], Diagnostic> {
        let (of_left, of_right) = (self.adopted_alphabet(left)?, self.adopted_alphabet(right)?);
        let (of_left, of_right) = (of_left.as_ref(), of_right.as_ref());
        Ok([self.side(left, of_left, of_right)?, self.side(right, of_right, of_left)?])
    }

    fn side(&mut self, side: &Expr, own: Supplied, other: Supplied) -> Compiled {
        let earlier_warnings = self.warnings.len();
        match self.whole(side, own.or(other)) {
            Err(outside) if own.is_none() && is_unknown_letter(&outside) => {
                self.warnings.truncate(earlier_warnings);
                self.whole(side, None)
                    .map_err(|error| if needs_alphabet(&error) { outside } else { error })
            }
            compiled => compiled,
        }
    }

    fn whole(&mut self, root: &Expr, supplied: Supplied) -> Compiled {
        let compiled = self.language(root, supplied);
        let lacks_help =
            |warning: &Diagnostic| regex::is_assumed_alphabet(warning) && warning.help().is_none();
        if let Some(place) = self.warnings.iter().position(lacks_help) {
            self.warnings[place] = self.showing_an_alphabet(self.warnings[place].clone(), root);
        }
        compiled.map_err(|error| {
            if needs_alphabet(&error) { self.showing_an_alphabet(error, root) } else { error }
        })
    }

    /// The one alphabet that `root` and the languages in it declare.
    fn adopted_alphabet(&self, root: &Expr) -> Result<Option<Arc<Alphabet>>, Diagnostic> {
        let mut first: Option<(Arc<Alphabet>, Span)> = None;
        for part in tree::walk(root, |kind| !matches!(kind, ExprKind::Over(..))) {
            let declared = match &part.value {
                ExprKind::Over(_, alphabet) => Some(alphabet.value.clone()),
                ExprKind::Name(_) | ExprKind::Load { .. } => {
                    self.operand(part).declared_alphabet().cloned()
                }
                _ => None,
            };
            let Some(declared) = declared else { continue };
            self.budget.poll(Growth::Automaton)?;
            let (adopted, span) = first.get_or_insert_with(|| (declared.clone(), part.span));
            if *adopted != declared {
                let over = |alphabet: &Alphabet| format!("over {}", show::alphabet(alphabet));
                let error =
                    Diagnostic::from(Error::AlphabetsDiffer([adopted.clone(), declared.clone()]));
                return Err(error.label(part.span, over(&declared)).label(*span, over(adopted)));
            }
        }
        Ok(first.map(|(alphabet, _)| alphabet))
    }

    fn operand(&self, expr: &Expr) -> &Language {
        &self.operands[&expr.span.start]
    }

    /// If an alphabet is supplied, the result has it.
    fn language(&mut self, expr: &Expr, supplied: Supplied) -> Compiled {
        let compiled = match &expr.value {
            ExprKind::Name(_) | ExprKind::Load { .. } => {
                brought_under(self.operand(expr), expr, supplied)
            }
            ExprKind::Over(inner, alphabet) => {
                brought_under(&self.language(inner, Some(&alphabet.value))?, expr, supplied)
            }
            ExprKind::Filtered(first, filters) => self.filtered(first, filters, supplied),
            ExprKind::Shuffle(both) => {
                self.language(&both[0], supplied)?.shuffle(&self.language(&both[1], supplied)?)
            }
            ExprKind::Simon(word, k) => {
                let word = word.read(supplied.map_or(&Alphabet::default(), |alphabet| alphabet));
                Language::simon_over(&word, &k.value, supplied, self.budget)
            }
            ExprKind::Complement(inner) => self.language(inner, supplied)?.complement(),
            ExprKind::Call(function, inner) => call(*function, &self.language(inner, supplied)?),
            ExprKind::Universal(inner, k) => {
                self.language(inner, supplied)?.universal(k.value.clone())
            }
            ExprKind::Regex(_)
            | ExprKind::Containing(_)
            | ExprKind::Word(_)
            | ExprKind::Empty
            | ExprKind::Union(_)
            | ExprKind::Concatenation(_)
            | ExprKind::Repeat(..) => self.regular(expr, supplied),
        };
        compiled.map_err(|error| error.or_label(expr.span, ""))
    }

    fn filtered(
        &mut self,
        first: &Expr,
        filters: &[(Filter, Expr)],
        supplied: Supplied,
    ) -> Compiled {
        let first = self.language(first, supplied)?;
        let mut operands = Vec::with_capacity(filters.len());
        for (filter, operand) in filters {
            operands.push((*filter, self.language(operand, supplied)?));
        }
        first.filtered(&operands)
    }

    /// Union, concatenation and repetition. Those of literals alone are built in one piece.
    fn regular(&mut self, root: &Expr, supplied: Supplied) -> Compiled {
        let is_literal = thompson::embedded_parts(root).next().is_none();
        let mut each = |parts: &[Expr]| -> Result<Vec<_>, _> {
            parts.iter().map(|part| self.language(part, supplied)).collect()
        };
        match &root.value {
            ExprKind::Union(parts) if !is_literal => Language::union_of(&each(parts)?),
            ExprKind::Concatenation(parts) if !is_literal => {
                Language::concatenation_of(&each(parts)?)
            }
            ExprKind::Repeat(body, times) if !is_literal => {
                self.language(body, supplied)?.repeat(times.least, times.most)
            }
            _ => thompson::build(root, &[], supplied, self.warnings, self.budget),
        }
    }

    /// Gives a complaint about a missing alphabet a help: the expression with one that has its letters.
    fn showing_an_alphabet(&self, error: Diagnostic, root: &Expr) -> Diagnostic {
        let mentioned = thompson::mentioned_letters(tree::parts(root), self.operands.values());
        let mentioned = mentioned.unwrap_or_default();
        let ascii = LetterRun::of_class(&CharClass::printable_ascii()).collect::<Vec<_>>();
        let is_ascii = mentioned.find_all(ascii.clone()).len() == mentioned.len();
        let alphabet = match regex::is_assumed_alphabet(&error) || mentioned.len() == 0 {
            true => Alphabet::of_any_size(ascii.into_iter().chain(mentioned.runs())),
            false => mentioned,
        };
        let typed = show::typed(&alphabet);
        let typed =
            typed.as_deref().unwrap_or(if alphabet.is_textual() { "unicode" } else { "{…}" });
        let text = show::snippet(self.source.slice(root.span)).unwrap_or("…");
        let mut help = format!("declare one: `{text} over {typed}`");
        help += match typed {
            "ascii" => ", or another such as `over [ab]` or `over unicode`",
            _ if is_ascii => ", or `over ascii`",
            _ => "",
        };
        if error.labels().first().is_some_and(|label| self.source.slice(label.span) == ".") {
            help += "; for a full stop, write `\\.`";
        }
        error.with_help(help)
    }
}

fn call(function: Function, argument: &Language) -> Compiled {
    match function {
        Function::Reverse => argument.reverse(),
        Function::Basis => argument.basis(),
        Function::Prefixes => argument.prefixes(),
        Function::Suffixes => argument.suffixes(),
        Function::Factors => argument.factors(),
        Function::Minimal => argument.minimal(),
        Function::Subsequences => argument.subsequences(),
        Function::Supersequences => argument.supersequences(),
    }
}

/// A language whose words are already fixed, under the alphabet around it.
fn brought_under(language: &Language, expr: &Expr, supplied: Supplied) -> Compiled {
    let Some(alphabet) = supplied else { return Ok(language.clone()) };
    let label = |error| {
        if is_unknown_letter(&error) {
            error.label(expr.span, "a word of this has it")
        } else {
            error
        }
    };
    language.under(alphabet).map_err(label)
}

fn is_unknown_letter(error: &Diagnostic) -> bool {
    matches!(error.cause(), Some(Error::UnknownLetter { .. }))
}

fn needs_alphabet(error: &Diagnostic) -> bool {
    matches!(error.cause(), Some(Error::NeedsAlphabet(_)))
}
