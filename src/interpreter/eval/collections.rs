//! Lists and ranges: building them, going through them, and taking parts of them and of words.

use super::Evaluator;
use crate::diagnostic::{Diagnostic, quantity};
use crate::interpreter::amounts::number;
use crate::interpreter::code::{Clause, Code, Op};
use crate::interpreter::codes::BAD_INDEX;
use crate::interpreter::mismatch::{not_whole, undefined};
use crate::interpreter::value::{Arithmetic, Items, Kind, ListBuilder, Number, Range, Value};
use crate::language::{Result, Slice, Words};
use crate::queries::Answer;
use std::sync::Arc;

/// What a loop goes through. Words are made as they are needed.
pub enum Sequence {
    Items(Items),
    Words(Box<Words>),
    One(Option<Value>),
}

impl Iterator for Sequence {
    type Item = Result<Value>;

    #[inline]
    fn next(&mut self) -> Option<Result<Value>> {
        match self {
            Sequence::Items(items) => items.next().map(Ok),
            Sequence::Words(words) => Some(words.next()?.map(Value::from)),
            Sequence::One(only) => only.take().map(Ok),
        }
    }
}

impl Evaluator<'_> {
    pub fn sequence(&mut self, code: &Code) -> Result<Sequence> {
        let value = match code.question().filter(|_| code.kind == Kind::List) {
            None => self.value(code)?,
            Some(question) => match self.ask(question, code.span, false)? {
                Answer::Words { words, .. } => return Ok(Sequence::Words(Box::new(words))),
                answer => Value::of_answer(answer, self.budget)?,
            },
        };
        Ok(match value {
            Value::Word(_) => Sequence::One(Some(value)),
            Value::Language(_) => {
                let language = self.as_language(value, code, self.over.clone())?;
                language.settle_alphabet()?;
                Sequence::Words(Box::new(language.listing(&Slice::any_length().shortlex())?))
            }
            _ => Sequence::Items(
                value.items().ok_or_else(|| self.mismatch(&value, Kind::List, code))?,
            ),
        })
    }

    /// A list or a range.
    pub fn list(&mut self, code: &Code) -> Result<Value> {
        match self.value(code)? {
            list if list.kind() == Kind::List => Ok(list),
            other => Err(self.mismatch(&other, Kind::List, code)),
        }
    }

    /// The items of a list, written out.
    pub fn items(&mut self, code: &Code) -> Result<Vec<Value>> {
        Ok(ListBuilder::extending(self.list(code)?, self.budget)?.into_list()?.items)
    }

    pub(super) fn list_of(&mut self, items: &[Code]) -> Result<Value> {
        let mut list = ListBuilder::new(items.len(), self.budget);
        for item in items {
            list.push(self.value(item)?)?;
        }
        Ok(list.finish()?)
    }

    pub(super) fn range(&mut self, [first, last]: &[Code; 2]) -> Result<Value> {
        let (first, last) = (self.whole(first, false)?, self.whole(last, true)?);
        Ok(Value::Range(Arc::new(Range { first, last })))
    }

    fn whole(&mut self, code: &Code, may_be_infinite: bool) -> Result<Number> {
        match number(&self.value(code)?, code.span, self.source())? {
            Number::Infinite if may_be_infinite => Ok(Number::Infinite),
            whole if whole.is_whole() => Ok(whole.clone()),
            other => Err(not_whole(other, true, code.span, self.source())),
        }
    }

    /// With a stack of its own, since any number of clauses may follow one another.
    pub(super) fn comprehension(&mut self, item: &Code, clauses: &[Clause]) -> Result<Value> {
        let (mut list, mut open) = (ListBuilder::new(0, self.budget), Vec::new());
        let mut fill = || {
            let mut place = 0;
            loop {
                match clauses.get(place) {
                    Some(Clause::If(condition)) if self.truth(condition)? => {
                        place += 1;
                        continue;
                    }
                    Some(Clause::If(_)) => {}
                    Some(Clause::For { variable, local, values }) => {
                        open.push((self.sequence(values)?, place, variable, self.base + local));
                    }
                    None => list.push(self.value(item)?)?,
                }
                loop {
                    let Some((values, clause, _, local)) = open.last_mut() else { return Ok(()) };
                    self.take_turn()?;
                    if let Some(next) = values.next() {
                        (self.locals[*local], place) = (next?, *clause + 1);
                        break;
                    }
                    open.pop();
                }
            }
        };
        let filled: Result<()> = fill();
        filled.map_err(|error| {
            let variables =
                open.iter().map(|(_, _, name, local)| (&*name.value, &self.locals[*local]));
            error.with_variables(variables.map(|(name, value)| (name, value.shown())))
        })?;
        Ok(list.finish()?)
    }

    pub(super) fn index(&mut self, whole: &Code, index: &Code) -> Result<Value> {
        if let (Some(Value::List(list)), Some(&Value::Number(Number::Small(place)))) =
            (self.stored(whole), self.stored(index))
            && let Some(item) = usize::try_from(place).ok().and_then(|place| list.items.get(place))
        {
            return Ok(item.clone());
        }
        let value = match self.value(whole)? {
            language @ Value::Language(_) => Value::Word(self.as_word(&language, whole)?),
            value => value,
        };
        let length = match &value {
            Value::Word(word) => word.len().into(),
            _ => value.item_count().ok_or_else(|| {
                let help =
                    "only a list or a word has parts; put a blank before a list that stands alone";
                self.mismatch(&value, Kind::List, whole).with_help(help)
            })?,
        };
        let add = |left: &Number, right: &Number, budget| {
            left.apply(Arithmetic::Add, right, budget)
                .map_err(|why| undefined(why, index.span, index.span))
        };
        let budget = self.budget;
        let placed =
            |at: &Number| if at.is_negative() { add(&length, at, budget) } else { Ok(at.clone()) };
        let (first, end, is_slice) = match self.value(index)? {
            Value::Range(range) if range.last.is_negative() && ends_in_difference(index) => {
                (Number::ZERO, Number::ZERO, true)
            }
            Value::Range(range) => {
                let end = placed(&range.last)?.successor().min(length.clone()).max(Number::ZERO);
                (placed(&range.first)?.max(Number::ZERO).min(end.clone()), end, true)
            }
            other => match number(&other, index.span, self.source())? {
                at if !at.is_whole() => return Err(not_whole(at, true, index.span, self.source())),
                at => match placed(at)? {
                    at if at.is_negative() || at >= length => {
                        return Err(outside(&value, &length, &other, index));
                    }
                    at => (at.clone(), at.successor(), false),
                },
            },
        };
        let places = first.saturated() as usize..end.saturated() as usize;
        Ok(match &value {
            Value::Word(word) => {
                self.spend(places.len() / 8)?;
                word.respelt(word.ids[places].to_vec()).into()
            }
            Value::List(list) if !is_slice => list.items[places.start].clone(),
            Value::List(list) => {
                Value::list(list.items[places].iter().cloned().map(Ok::<_, Diagnostic>), budget)?
            }
            Value::Range(range) if first != Number::Infinite => {
                let (first, end) =
                    (add(&range.first, &first, budget)?, add(&range.first, &end, budget)?);
                let last = add(&end, &Number::Small(-1), budget)?;
                if is_slice { Value::Range(Arc::new(Range { first, last })) } else { first.into() }
            }
            _ => return Err(not_whole(&length, true, whole.span, self.source())),
        })
    }
}

/// `w[0..i-1]` is empty for i = 0, and only an end that starts with a minus counts from the back.
fn ends_in_difference(index: &Code) -> bool {
    let Op::Range([_, last]) = &index.op else { return false };
    let last = if let Op::Either(either) = &last.op { &either.arithmetic } else { last };
    matches!(&last.op, Op::Arithmetic(first, rest)
        if !matches!(&first.op, Op::Tower(levels) if levels[0].0)
            && rest.iter().any(|(sign, _)| *sign == Arithmetic::Subtract))
}

fn outside(whole: &Value, length: &Number, index: &Value, code: &Code) -> Diagnostic {
    let (noun, part) =
        if whole.kind() == Kind::Word { ("word", "letter") } else { ("list", "item") };
    let help = match length.saturated() {
        0 => "test for that first, with `len(…) > 0`".to_owned(),
        length => format!("its indices are 0 to {}, or -{length} to -1 from the end", length - 1),
    };
    let size = quantity(length.saturated() as u64, part);
    BAD_INDEX
        .says(format!("the index {} is out of range: the {noun} has {size}", index.shown()))
        .label(code.span, format!("this is {}", index.shown()))
        .with_help(help)
}
