//! Works out the value of resolved code. Nothing is printed, so the work can move to another thread.

mod algebra;
mod arithmetic;
mod ask;
mod calls;
mod collections;
mod comparison;
mod machine;
mod query_fixes;

pub use ask::ambiguous_word;
pub use calls::wrong_count;
pub use collections::Sequence;
pub use comparison::Verdict;
pub use machine::States;

use super::code::{Code, Op};
use super::codes::UNKNOWN_NAME;
use super::files::Trail;
use super::globals::Slot;
use super::mismatch::mismatch;
use super::value::{Closure, Kind, Number, Value};
use super::{Current, Interpreter};
use crate::automata::Alphabet;
use crate::budget::{Budget, Exceeded, Growth, Meter};
use crate::diagnostic::{Diagnostic, Severity, Source, Span, ticked};
use crate::language::{Result, Word};
use crate::platform::stack;
use crate::syntax::ast::Connective;
use std::sync::Arc;

/// The steps that a turn of a loop or a call counts as, and those of a query or an automaton.
const TURN: usize = 16;
const TASK: usize = 256;

pub struct Evaluator<'a> {
    pub state: &'a mut Interpreter,
    pub budget: &'a Budget,
    meter: Meter<'a>,
    /// The script whose statement is running, and those around it.
    pub script: Arc<Source>,
    pub trail: Trail,
    /// The innermost call, and how many there are.
    closure: Option<Arc<Closure>>,
    calls: usize,
    /// The frames of all calls, the innermost from `base` on.
    locals: Vec<Value>,
    base: usize,
    /// The alphabet of the nearest `over`. Failing that, the one that the operands beside this one
    /// declare, which holds for languages and not for queries.
    over: Option<Arc<Alphabet>>,
    adopted: Option<Arc<Alphabet>>,
    /// Those that have not been reported yet.
    pub warnings: Vec<Diagnostic>,
    /// Where to note the language of the last query, if anyone wants to know.
    pub asked: Option<Option<Current<Value>>>,
}

/// Ends work that needs what a failed statement has lost. As a limit, it is not caught by `try`.
fn given_up() -> Diagnostic {
    Exceeded::Interrupted.into()
}

impl<'a> Evaluator<'a> {
    pub fn new(
        state: &'a mut Interpreter,
        script: &Arc<Source>,
        trail: Trail,
        budget: &'a Budget,
    ) -> Self {
        Evaluator {
            state,
            budget,
            meter: budget.meter(Growth::Values),
            script: script.clone(),
            trail,
            closure: None,
            calls: 0,
            locals: Vec::new(),
            base: 0,
            over: None,
            adopted: None,
            warnings: Vec::new(),
            asked: None,
        }
    }

    /// Makes room for the locals of a statement.
    pub fn reserve(&mut self, frame_size: usize) {
        self.locals.resize(frame_size.max(self.locals.len()), Value::None);
    }

    /// The text that the running code's spans are in.
    pub fn source(&self) -> &Arc<Source> {
        self.closure.as_ref().map_or(&self.script, |closure| &closure.function.source)
    }

    /// The alphabet that a new language has.
    pub fn alphabet(&self) -> Option<&Arc<Alphabet>> {
        self.over.as_ref().or(self.adopted.as_ref())
    }

    #[inline]
    pub fn take_turn(&mut self) -> Result<()> {
        Ok(self.meter.spend(TURN)?)
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        Ok(self.meter.spend(steps)?)
    }

    #[inline]
    pub fn value(&mut self, code: &Code) -> Result<Value> {
        match self.stored(code) {
            Some(&Value::Number(Number::Small(small))) => Ok(Value::Number(Number::Small(small))),
            Some(value) => Ok(value.clone()),
            None => self.compound(code),
        }
    }

    /// The value of a name or a constant, without a clone.
    #[inline(always)]
    fn stored<'v>(&'v self, code: &'v Code) -> Option<&'v Value> {
        match &code.op {
            Op::Constant(value) => Some(value),
            Op::Local(place) => Some(&self.locals[self.base + place]),
            Op::Global(slot) => Some(&self.state.globals.bindings[*slot].as_ref()?.value),
            Op::Captured(place) => Some(&self.closure.as_ref()?.captured.items[*place]),
            _ => None,
        }
    }

    fn compound(&mut self, code: &Code) -> Result<Value> {
        if stack::is_low() {
            return self.on_new_stack(code);
        }
        match &code.op {
            Op::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Op::Tower(levels) => self.tower(levels),
            Op::Either(either) => self.either(either),
            Op::Comparison(sides, signs) => self.holds(sides, signs).map(Value::Truth),
            Op::Conditional([condition, then, otherwise]) => {
                let branch = if self.truth(condition)? { then } else { otherwise };
                self.value(branch)
            }
            Op::Logic(connective, parts) => {
                let decisive = *connective == Connective::Or;
                for part in parts {
                    if self.truth(part)? == decisive {
                        return Ok(decisive.into());
                    }
                }
                Ok((!decisive).into())
            }
            Op::Not(inner) => Ok((!self.truth(inner)?).into()),
            Op::Itself => Ok(self.closure.clone().map_or(Value::None, Value::Function)),
            _ => self.costly(code).map_err(|error| error.or_label(code.span, "")),
        }
    }

    /// Not inlined, to keep the frames of arithmetic small.
    #[inline(never)]
    fn costly(&mut self, code: &Code) -> Result<Value> {
        match &code.op {
            Op::Call(callee, arguments) => self.call(callee, arguments, code.span),
            Op::Index([whole, index]) => self.index(whole, index),
            Op::List(items) => self.list_of(items),
            Op::Builtin(builtin, arguments) => (builtin.run)(self, arguments),
            Op::Range(ends) => self.range(ends),
            Op::Comprehension(item, clauses) => self.comprehension(item, clauses),
            Op::Formula(_) => self.formula(code),
            Op::Over(inner, letters) => self.declared(inner, letters, code.span),
            Op::Query(question) => Ok(self.answered(question, code.span)?.0),
            Op::Witness(claim) => self.witness(claim),
            Op::Current => Ok(self.current(false, code.span)?.language.into()),
            Op::Bare(text) => Ok(Word::of_text(text).into()),
            Op::Try(inner) => self.attempted(inner),
            Op::Function(function, captures) => self.closure(function, captures),
            Op::Machine(machine) => self.machine(machine, code.span),
            Op::Global(slot) => Err(self.undefined(*slot, code.span)),
            _ => unreachable!("`stored` and `compound` take the others"),
        }
    }

    #[cold]
    fn on_new_stack(&mut self, code: &Code) -> Result<Value> {
        let too_deep = || Diagnostic::from(Exceeded::Stack).label(code.span, "");
        stack::continue_on_new(|| self.compound(code)).unwrap_or_else(|| Err(too_deep()))
    }

    /// Of a name whose definition is in a body that has not run.
    fn undefined(&self, slot: Slot, span: Span) -> Diagnostic {
        if self.state.globals.is_lost(slot) || self.state.globals.has_lost_any {
            return given_up();
        }
        let name = self.state.globals.name(slot);
        UNKNOWN_NAME
            .says(format!("{} has no value yet", ticked(name)))
            .label(span, "no `let` of this has run")
            .with_help(format!("define it before the loop or the `if`, as in `let {name} = none`"))
    }

    fn attempted(&mut self, inner: &Code) -> Result<Value> {
        match self.value(inner) {
            Err(error) if error.severity() != Severity::Limit => {
                self.warnings.push(error.or_label(inner.span, "").into_warning());
                self.spend(TASK)?;
                Ok(Value::None)
            }
            outcome => outcome,
        }
    }

    #[inline]
    pub fn truth(&mut self, code: &Code) -> Result<bool> {
        match self.value(code)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(self.mismatch(&other, Kind::Truth, code)),
        }
    }

    pub fn word(&mut self, code: &Code) -> Result<Arc<Word>> {
        let value = self.value(code)?;
        self.as_word(&value, code)
    }

    /// A language of one word serves as that word.
    pub fn as_word(&self, value: &Value, code: &Code) -> Result<Arc<Word>> {
        match value {
            Value::Word(word) => Ok(word.clone()),
            Value::Language(language)
                if let Some(word) = self.budgeted(language).only_word()? =>
            {
                Ok(Arc::new(word.standardised()))
            }
            other => Err(self.mismatch(other, Kind::Word, code)),
        }
    }

    #[cold]
    pub fn mismatch(&self, found: &Value, wanted: Kind, code: &Code) -> Diagnostic {
        mismatch(found.kind(), wanted, code.span, self.source())
    }

    /// The subject of a query, a `save` or a `draw`, with its name if it has one.
    pub fn named_subject(
        &mut self,
        subject: Option<&Code>,
        asker: Span,
    ) -> Result<Current<crate::Language>> {
        let Some(subject) = subject else { return self.current(false, asker) };
        let name = match subject.op {
            Op::Global(slot) => Some(self.state.globals.name(slot).clone()),
            _ => None,
        };
        let language = self.language(subject)?;
        if let (Some(asked), 0) = (&mut self.asked, self.calls) {
            *asked = Some(Current { language: language.clone().into(), name: name.clone() });
        }
        Ok(Current { language, name })
    }
}
