//! Lists, which count against the memory budget, and ranges, which take no room.

use super::{Number, Value};
use crate::budget::{Budget, Cap, Growth, Held, Limited, Meter};
use std::sync::Arc;

/// A list of fewer bytes is left to the account of the list that has it.
const LEAST_HELD: usize = 4096;

#[derive(Default)]
pub struct List {
    pub items: Vec<Value>,
    /// At most `Cap::Nesting`, so that dropping or printing it cannot overflow the stack.
    depth: usize,
    /// With those of the items that were made for it.
    bytes: usize,
    held: Option<Held>,
}

/// The whole numbers from `first` to `last`, which may be `infinite`.
#[derive(PartialEq, Eq)]
pub struct Range {
    pub first: Number,
    pub last: Number,
}

impl Range {
    pub fn is_empty(&self) -> bool {
        self.first > self.last
    }

    pub fn len(&self) -> Number {
        match (self.first.quotient(), self.last.quotient()) {
            _ if self.is_empty() => Number::ZERO,
            (Some(first), Some(last)) => (&last.numerator - &first.numerator + 1u8).into(),
            _ => Number::Infinite,
        }
    }
}

pub struct ListBuilder<'a> {
    list: List,
    meter: Meter<'a>,
    budget: &'a Budget,
}

impl<'a> ListBuilder<'a> {
    pub fn new(capacity: usize, budget: &'a Budget) -> ListBuilder<'a> {
        let list = List { items: Vec::with_capacity(capacity), ..List::default() };
        ListBuilder { list, meter: budget.meter(Growth::Values), budget }
    }

    /// Starts with the items of a list, which are not copied if nothing else has it.
    pub fn extending(list: Value, budget: &'a Budget) -> Limited<ListBuilder<'a>> {
        let mut builder = ListBuilder::new(0, budget);
        match list {
            Value::List(list) => match Arc::try_unwrap(list) {
                Ok(list) => builder.list = List { held: None, ..list },
                Err(shared) => builder.extend(&Value::List(shared))?,
            },
            range => builder.extend(&range)?,
        }
        Ok(builder)
    }

    pub fn extend(&mut self, list: &Value) -> Limited<()> {
        let count = list.item_count().map_or(0, |count| count.saturated());
        self.meter.admit::<Value>(count.try_into().unwrap_or(usize::MAX))?;
        list.items().into_iter().flatten().try_for_each(|item| self.push(item))
    }

    pub fn push(&mut self, item: Value) -> Limited<()> {
        let list = &mut self.list;
        let (depth, bytes) = item.footprint();
        list.depth = list.depth.max(Cap::Nesting.check(depth)? as usize);
        list.bytes += size_of::<Value>() + bytes;
        if list.items.len() == list.items.capacity() && list.bytes > LEAST_HELD {
            self.meter.admit::<Value>(list.items.len())?;
        }
        list.items.push(item);
        self.meter.spend_holding(4 + bytes / 8, || list.bytes)
    }

    pub fn into_list(self) -> Limited<List> {
        drop(self.meter);
        let bytes = Some(self.list.bytes).filter(|&bytes| bytes >= LEAST_HELD);
        let held = bytes.map(|bytes| self.budget.hold(bytes, Growth::Values)).transpose()?;
        Ok(List { held, ..self.list })
    }

    pub fn finish(self) -> Limited<Value> {
        Ok(Value::List(Arc::new(self.into_list()?)))
    }
}

impl Value {
    pub fn list<E: From<crate::budget::Exceeded>>(
        items: impl IntoIterator<Item = Result<Value, E>>,
        budget: &Budget,
    ) -> Result<Value, E> {
        let mut builder = ListBuilder::new(0, budget);
        items.into_iter().try_for_each(|item| Ok::<_, E>(builder.push(item?)?))?;
        Ok(builder.finish()?)
    }

    /// Of a list or a range.
    pub fn items(&self) -> Option<Items> {
        match self {
            Value::List(list) => Some(Items::List(list.clone(), 0)),
            Value::Range(range) => Some(Items::Range(range.first.clone(), range.last.clone())),
            _ => None,
        }
    }

    pub fn item_count(&self) -> Option<Number> {
        match self {
            Value::List(list) => Some(list.items.len().into()),
            Value::Range(range) => Some(range.len()),
            _ => None,
        }
    }

    /// The lists on the longest way down, and the bytes that nothing else has or accounts for.
    fn footprint(&self) -> (usize, usize) {
        const HEADER: usize = 64;
        let own = |owners: usize, bytes: usize| if owners == 1 { HEADER + bytes } else { 0 };
        match self {
            Value::List(list) => {
                let unheld = if list.held.is_none() { list.bytes } else { 0 };
                (list.depth + 1, own(Arc::strong_count(list), unheld))
            }
            Value::Function(closure) => (closure.captured.depth + 1, 0),
            Value::Word(word) => (0, own(Arc::strong_count(word), size_of_val(&word.ids[..]))),
            Value::Number(number @ Number::Large(large)) => {
                (0, own(Arc::strong_count(large), number.bits() as usize / 4))
            }
            Value::Language(_) | Value::Range(_) | Value::Rate(_) => (0, 2 * HEADER),
            _ => (0, 0),
        }
    }
}

pub enum Items {
    List(Arc<List>, usize),
    /// The next number, and the last.
    Range(Number, Number),
}

impl Iterator for Items {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        match self {
            Items::List(list, place) => {
                list.items.get(std::mem::replace(place, *place + 1)).cloned()
            }
            Items::Range(next, last) => (next <= last).then(|| {
                let after = next.successor();
                std::mem::replace(next, after).into()
            }),
        }
    }
}
