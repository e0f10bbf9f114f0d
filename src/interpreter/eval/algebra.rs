//! Languages from formulas, under the rules for alphabets.
//!
//! The operands that do not depend on an alphabet are worked out first. What they declare is then
//! adopted by the calls and the regexes beside them.

use super::{Evaluator, TASK};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span, show};
use crate::interpreter::code::{Code, Op, Remembered};
use crate::interpreter::codes::BAD_ARGUMENT;
use crate::interpreter::compile::{
    Compiler, Shape, Term, declaring, is_assumed_alphabet, is_unknown_letter, needs_alphabet,
};
use crate::interpreter::value::{Kind, Value};
use crate::language::{Error, Language, Limits, Result};
use crate::support::locked;
use crate::syntax::ast::Letters;
use std::sync::Arc;

type Declared = Option<Arc<Alphabet>>;

/// The one alphabet that some operands declare, and the first of them that does.
#[derive(Clone, Default)]
struct Agreed(Option<(Arc<Alphabet>, Span)>);

impl Agreed {
    fn alphabet(&self) -> Declared {
        self.0.as_ref().map(|(alphabet, _)| alphabet.clone())
    }
}

/// An expression whose independent operands have their values.
#[derive(Clone)]
struct Staged<'c> {
    code: &'c Code,
    operands: &'c [Code],
    values: Vec<Option<Value>>,
    agreed: Agreed,
}

/// An outcome whose warnings are held back, since it may be worked out again.
struct Attempt {
    outcome: Result<Value>,
    warnings: Vec<Diagnostic>,
}

impl Attempt {
    fn lacks_alphabet(&self) -> bool {
        self.outcome.as_ref().is_err_and(needs_alphabet)
            || self.warnings.iter().any(is_assumed_alphabet)
    }
}

fn declared_by(value: &Value) -> Declared {
    if let Value::Language(language) = value { language.declared_alphabet().cloned() } else { None }
}

impl Evaluator<'_> {
    /// An earlier language, drawing on the budget of this run.
    pub fn budgeted(&self, language: &Language) -> Language {
        language.clone().with_limits(Limits::sharing(self.budget))
    }

    /// The language of an expression, under the `over` around it.
    pub fn language(&mut self, code: &Code) -> Result<Language> {
        let value = match code.op {
            Op::Formula(_) => {
                let staged = self.stage(code)?;
                self.complete(staged, self.adopted.clone(), false)?
            }
            _ => self.value(code)?,
        };
        self.as_language(value, code, self.over.clone())
    }

    pub fn as_language(
        &mut self,
        value: Value,
        code: &Code,
        supplied: Declared,
    ) -> Result<Language> {
        let term = match (&code.op, &value) {
            (_, Value::Language(language)) if supplied.is_none() => {
                return Ok(self.budgeted(language));
            }
            (Op::Constant(_), Value::Word(word)) => {
                Term { value: Shape::Word(word.clone()), span: code.span }
            }
            _ => Term::operand(0, code.span),
        };
        self.with_compiler(&[value], supplied, |compiler| compiler.whole(&term))
    }

    pub(super) fn formula(&mut self, code: &Code) -> Result<Value> {
        let staged = self.stage(code)?;
        self.complete(staged, self.adopted.clone(), true)
    }

    /// For a term that a built-in function has made of a list, which stands at `span`.
    pub fn combine(&mut self, term: &Term, operands: &[Value], span: Span) -> Result<Value> {
        let mut agreed = Agreed::default();
        operands.iter().try_for_each(|operand| self.adopt(&mut agreed, operand, span, None))?;
        let supplied = self.over.clone().or(agreed.alphabet()).or(self.adopted.clone());
        self.with_compiler(operands, supplied, |compiler| compiler.simplest(term))
    }

    /// The two sides of a comparison. One that declares no alphabet takes the other's, if that has
    /// its letters.
    pub(super) fn sides(&mut self, left: &Code, right: &Code) -> Result<[Value; 2]> {
        let (left, right) = (self.stage(left)?, self.stage(right)?);
        let (of_left, of_right) = (left.agreed.alphabet(), right.agreed.alphabet());
        let mut first = self.side(left.clone(), of_right);
        let of_left = of_left.or_else(|| first.outcome.as_ref().ok().and_then(declared_by));
        let second = self.side(right, of_left);
        if let Some(late) = second.outcome.as_ref().ok().and_then(declared_by)
            && first.lacks_alphabet()
        {
            first = self.side(left, Some(late));
        }
        Ok([self.accept(first)?, self.accept(second)?])
    }

    fn side(&mut self, side: Staged, other: Declared) -> Attempt {
        let outer = self.adopted.clone();
        if other.is_none() || side.agreed.0.is_some() {
            return self.attempt(|this| this.complete(side, outer, true));
        }
        let adopting = self.attempt(|this| this.complete(side.clone(), other, true));
        if !adopting.outcome.as_ref().is_err_and(is_unknown_letter) {
            return adopting;
        }
        let alone = self.attempt(|this| this.complete(side, outer, true));
        if alone.outcome.as_ref().is_err_and(needs_alphabet) { adopting } else { alone }
    }

    fn stage<'c>(&mut self, code: &'c Code) -> Result<Staged<'c>> {
        let operands = match &code.op {
            Op::Formula(formula) => &formula.operands[..],
            _ => std::slice::from_ref(code),
        };
        let (mut values, mut agreed) = (Vec::with_capacity(operands.len()), Agreed::default());
        for operand in operands {
            let value = operand.is_independent().then(|| self.value(operand)).transpose()?;
            value.iter().try_for_each(|value| {
                self.adopt(&mut agreed, value, operand.span, Some(code.span))
            })?;
            values.push(value);
        }
        Ok(Staged { code, operands, values, agreed })
    }

    /// `whole` is the expression that an `over` would mend.
    fn adopt(
        &mut self,
        agreed: &mut Agreed,
        operand: &Value,
        span: Span,
        whole: Option<Span>,
    ) -> Result<()> {
        let Some(declared) = declared_by(operand).filter(|_| self.over.is_none()) else {
            return Ok(());
        };
        self.spend(TASK)?;
        let (adopted, first) = agreed.0.get_or_insert_with(|| (declared.clone(), span));
        if *adopted == declared {
            return Ok(());
        }
        let over = |alphabet: &Alphabet| format!("over {}", show::alphabet(alphabet));
        let error = Diagnostic::from(Error::AlphabetsDiffer([adopted.clone(), declared.clone()]));
        let both = Alphabet::of_any_size(adopted.runs().chain(declared.runs()));
        let fix = whole.zip(show::typed_in_full(&both));
        let fix = fix.map(|(whole, both)| declaring(self.source(), whole, &both));
        Err(error.label(span, over(&declared)).label(*first, over(adopted)).with_fixes(fix))
    }

    /// `outer` serves if no operand declares an alphabet.
    fn complete(&mut self, staged: Staged, outer: Declared, keeps_words: bool) -> Result<Value> {
        let Staged { code, operands, mut values, mut agreed } = staged;
        let mut lacking = Vec::new();
        for (place, operand) in operands.iter().enumerate() {
            if values[place].is_none() {
                let adopted = agreed.alphabet().or(outer.clone());
                let attempt =
                    self.attempt(|this| this.adopting(adopted, |this| this.value(operand)));
                if attempt.lacks_alphabet() {
                    lacking.push((place, attempt));
                    continue;
                }
                let value = values[place].insert(self.accept(attempt)?);
                self.adopt(&mut agreed, value, operand.span, Some(code.span))?;
            }
        }
        for (place, attempt) in lacking {
            values[place] = Some(match agreed.alphabet() {
                None => self.accept(attempt)?,
                late => self.adopting(late, |this| this.value(&operands[place]))?,
            });
        }
        let mut values = Vec::from_iter(values.into_iter().map(Option::unwrap_or_default));
        let Op::Formula(formula) = &code.op else { return Ok(values.remove(0)) };
        let supplied = self.over.clone().or(agreed.alphabet()).or(outer);
        let memory = formula.memory.as_ref().map(|it| locked(it));
        if let Some(Some(known)) =
            memory.as_deref().filter(|it| it.as_ref().is_some_and(|it| it.alphabet == supplied))
        {
            self.warnings.extend_from_slice(&known.warnings);
            return Ok(known.value.clone());
        }
        let earlier = self.warnings.len();
        let value =
            self.with_compiler(&values, supplied.clone(), |compiler| match keeps_words {
                true => compiler.simplest(&formula.term),
                false => compiler.whole(&formula.term).map(Value::from),
            })?;
        if let Some(mut memory) = memory {
            let warnings = self.warnings[earlier..].to_vec();
            *memory = Some(Remembered { alphabet: supplied, value: value.clone(), warnings });
        }
        Ok(value)
    }

    fn with_compiler<T>(
        &mut self,
        operands: &[Value],
        supplied: Declared,
        compile: impl FnOnce(&mut Compiler) -> Result<T>,
    ) -> Result<T> {
        self.spend(TASK)?;
        let source = self.closure.as_ref().map_or(&self.script, |closure| &closure.function.source);
        let (supplied, mut warnings) = (supplied.as_ref(), Vec::new());
        let compiled = compile(&mut Compiler {
            operands,
            supplied,
            source,
            warnings: &mut warnings,
            budget: self.budget,
        });
        self.warnings.append(&mut warnings);
        compiled
    }

    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Attempt {
        let earlier = self.warnings.len();
        let outcome = work(self);
        Attempt { outcome, warnings: self.warnings.split_off(earlier) }
    }

    fn accept(&mut self, attempt: Attempt) -> Result<Value> {
        self.warnings.extend(attempt.warnings);
        attempt.outcome
    }

    pub fn adopting<T>(&mut self, alphabet: Declared, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.adopted, alphabet);
        let outcome = work(self);
        self.adopted = outer;
        outcome
    }

    /// With no alphabet in force but this one.
    pub fn under<T>(&mut self, alphabet: Declared, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.over, alphabet);
        let outcome = self.adopting(None, work);
        self.over = outer;
        outcome
    }

    /// `E over …`. A value that is no language has been worked out under the alphabet, and no more.
    pub(super) fn declared(
        &mut self,
        inner: &Code,
        letters: &Letters<Code>,
        span: Span,
    ) -> Result<Value> {
        let alphabet = Some(self.letters(letters)?);
        let value = self.under(alphabet.clone(), |this| match inner.kind {
            _ if inner.question().is_some() => this.value(inner),
            Kind::Word | Kind::Language => Ok(this.language(inner)?.into()),
            _ => match this.value(inner)? {
                value if value.kind().is_language() => {
                    Ok(this.as_language(value, inner, alphabet)?.into())
                }
                value => Ok(value),
            },
        });
        value.map_err(|error| self.widening(error, Span::new(inner.span.end, span.end)))
    }

    /// Gives a letter outside the alphabet the fix that adds it. `rest` ends in the declaration.
    fn widening(&self, error: Diagnostic, rest: Span) -> Diagnostic {
        let Some(Error::UnknownLetter { alphabet, letter, .. }) = error.cause() else {
            return error;
        };
        let wider = Alphabet::of_any_size(alphabet.runs().chain([letter.clone().into()]));
        let over = self.source().slice(rest).find("over").filter(|_| error.source_text().is_none());
        match over.zip(show::typed_in_full(&wider)) {
            Some((at, wider)) => {
                error.with_first_fix(Span::new(rest.start + at, rest.end), format!("over {wider}"))
            }
            None => error,
        }
    }

    /// What follows `over` or `of`.
    pub fn letters(&mut self, letters: &Letters<Code>) -> Result<Arc<Alphabet>> {
        let code = match letters {
            Letters::Listed(alphabet) => return Ok(alphabet.clone()),
            Letters::Of(code) => code,
        };
        let listed = match self.under(None, |this| this.value(code))? {
            Value::Language(language) => {
                return Ok(self.budgeted(&language).settle_alphabet()?.clone());
            }
            Value::Word(word) => Alphabet::in_order(word.iter()),
            list => {
                let items = list.items().ok_or_else(|| self.mismatch(&list, Kind::Word, code))?;
                let letters: Result<Vec<_>> = items.map(|item| self.letter(&item, code)).collect();
                Alphabet::in_order(letters?)
            }
        };
        Ok(Arc::new(listed?))
    }

    /// The letter of a word that has just one, and is part of the value of `code`.
    pub fn letter(&self, item: &Value, code: &Code) -> Result<crate::automata::Letter> {
        let word = item.kind().is_language().then(|| self.as_word(item, code)).transpose()?;
        word.filter(|word| word.len() == 1).and_then(|word| word.iter().next()).ok_or_else(|| {
            BAD_ARGUMENT
                .says(format!("{} is not one letter", item.shown()))
                .label(code.span, "it is in this")
                .with_help("a letter is a word such as `\"a\"` or `text(7)`, or a name in single quotes such as `'open'`")
        })
    }
}
