//! Automata whose states are values.

use super::Evaluator;
use crate::automata::{Alphabet, StateId, StateNames};
use crate::budget::{Cap, Growth, Meter};
use crate::diagnostic::codes::NEEDS_ALPHABET;
use crate::diagnostic::{Diagnostic, Span};
use crate::interpreter::code::{Code, Machine, Rule};
use crate::interpreter::codes::BAD_ARGUMENT;
use crate::interpreter::value::{Kind, Value};
use crate::language::{Error, Language, Operator, Result, Word};
use crate::sketch::{Reading, Sketch, SketchEdge};
use hashbrown::HashTable;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Numbers the states in the order in which they are met, for a sketch.
pub struct States<'a> {
    values: Vec<Value>,
    /// Each state with the upper half of its hash, so that growing the table reads no value.
    table: HashTable<(u32, StateId)>,
    bytes: usize,
    meter: Meter<'a>,
    pub sketch: Sketch,
}

fn spread(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl<'a> States<'a> {
    pub fn new(evaluator: &Evaluator<'a>) -> States<'a> {
        let meter = evaluator.budget.meter(Growth::Automaton);
        States {
            values: Vec::new(),
            table: HashTable::new(),
            bytes: 0,
            meter,
            sketch: Sketch::default(),
        }
    }

    /// `state` is the value of `code`, or a part of it.
    pub fn id(&mut self, state: Value, code: &Code) -> Result<StateId> {
        let mut hasher = FxHasher::default();
        let size = self.hash(&state, &mut hasher).map_err(|error| error.or_label(code.span, ""))?;
        let half = (hasher.finish().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
        for &(_, id) in self.table.iter_hash(spread(half)).filter(|known| known.0 == half) {
            if self.values[id].equals(&state, &mut self.meter, &|_, _| Ok(false))? {
                return Ok(id);
            }
        }
        let id = StateId::new(Cap::States.check(self.values.len())? as usize);
        self.table.insert_unique(spread(half), (half, id), |known| spread(known.0));
        self.values.push(state);
        self.bytes += 32 + size;
        Ok(id)
    }

    /// Gives about how many bytes the state has.
    fn hash(&mut self, state: &Value, hasher: &mut FxHasher) -> Result<usize> {
        let held = || self.bytes + 2 * size_of_val(&self.sketch.edges[..]);
        self.meter.spend_holding(8, held)?;
        match state {
            Value::Number(number) => number.hash(hasher),
            Value::Truth(truth) => truth.hash(hasher),
            Value::None => {}
            Value::Word(word) => {
                word.hash(hasher);
                self.meter.spend(word.len())?;
                return Ok(80 + size_of_val(&word.ids[..]));
            }
            _ if let Some(mut items) = state.items() => {
                hasher.write_u8(b'[');
                return items.try_fold(80, |size, item| Ok(size + self.hash(&item, hasher)?));
            }
            _ => {
                let error = BAD_ARGUMENT.says(format!("{} cannot be a state", state.kind().noun()));
                return Err(
                    error.with_help("a state is a number, a truth, a word or a list of those")
                );
            }
        }
        Ok(size_of::<Value>())
    }

    pub fn into_language(
        self,
        declared: Option<Arc<Alphabet>>,
        evaluator: &mut Evaluator,
    ) -> Result<Value> {
        let (mut names, budget) = (StateNames::default(), evaluator.budget);
        drop(self.table);
        for state in self.values {
            evaluator.take_turn()?;
            names.push(&state.text(budget)?);
        }
        let sketch = Sketch { names: Arc::new(names), ..self.sketch };
        drop(self.meter);
        Ok(Language::of_sketch(&sketch, declared, &mut evaluator.warnings, budget)?.into())
    }
}

impl Evaluator<'_> {
    pub(super) fn machine(&mut self, machine: &Machine, span: Span) -> Result<Value> {
        let alphabet = match &machine.over {
            Some(letters) => self.letters(letters)?,
            None => self.alphabet().cloned().or_else(|| self.declared_by_arguments()).ok_or_else(
                || {
                    let error = NEEDS_ALPHABET.says("this machine needs a declared alphabet");
                    error
                        .caused_by(Error::NeedsAlphabet(Operator::NegatedClass))
                        .label(span, "which letters does it read?")
                        .with_help("put `over [ab]` before its `{`, or after its call")
                },
            )?,
        };
        let mut states = States::new(self);
        self.budget.admit::<[u8; 160]>(alphabet.len(), Growth::Automaton)?;
        let as_word = |letter| Value::from(Word::standard([letter].into_iter()));
        let letters = Vec::from_iter(alphabet.letters().map(as_word));
        states
            .sketch
            .readings
            .extend(alphabet.letters().map(|letter| (Reading::Letter(letter), span)));
        self.adopting(None, |this| this.explore(machine, &letters, &mut states))?;
        states.into_language(Some(alphabet), self)
    }

    fn declared_by_arguments(&self) -> Option<Arc<Alphabet>> {
        let count = self.closure.as_ref()?.function.parameters.len();
        self.locals[self.base..][..count].iter().find_map(|argument| match argument {
            Value::Language(language) => language.declared_alphabet().cloned(),
            _ => None,
        })
    }

    fn explore(&mut self, machine: &Machine, letters: &[Value], states: &mut States) -> Result<()> {
        let start = self.value(&machine.start)?;
        let start = self.as_state(start, &machine.start)?;
        if start.kind() != Kind::None {
            let start = states.id(start, &machine.start)?;
            states.sketch.starts.push(start);
        }
        let mut source = StateId(0);
        while let Some(state) = states.values.get(source.index()).cloned() {
            match self.rule("accept", &machine.accept, &[&state])? {
                Value::Truth(accepts) => states.sketch.accepting.extend(accepts.then_some(source)),
                other => {
                    let error = self.mismatch(&other, Kind::Truth, &machine.accept.body);
                    return Err(in_rule(error, "accept", &[&state]));
                }
            }
            for (reading, letter) in (0..).zip(letters) {
                let next = self.rule("step", &machine.step, &[&state, letter])?;
                if next.kind() != Kind::None {
                    let target =
                        states.id(self.as_state(next, &machine.step.body)?, &machine.step.body)?;
                    states.sketch.edges.push(SketchEdge { source, target, reading });
                }
            }
            source.0 += 1;
        }
        Ok(())
    }

    #[inline]
    fn as_state(&self, value: Value, code: &Code) -> Result<Value> {
        Ok(if value.kind() == Kind::Language {
            Value::Word(self.as_word(&value, code)?)
        } else {
            value
        })
    }

    #[inline]
    fn rule(&mut self, name: &str, rule: &Rule, arguments: &[&Value]) -> Result<Value> {
        self.take_turn()?;
        for (local, &argument) in
            self.locals[self.base + rule.first_local..].iter_mut().zip(arguments)
        {
            local.clone_from(argument);
        }
        self.value(&rule.body).map_err(|error| in_rule(error, name, arguments))
    }
}

#[cold]
fn in_rule(error: Diagnostic, name: &str, arguments: &[&Value]) -> Diagnostic {
    let arguments = Vec::from_iter(arguments.iter().map(|argument| argument.shown()));
    error.with_trace(format!("in {name}({})", arguments.join(", ")))
}
