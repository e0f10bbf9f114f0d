//! The names of a script, each with a slot that resolving finds once.

use super::value::{Kind, Value};
use crate::support::id_type;
use crate::syntax::Sort;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::sync::Arc;

id_type! {
    /// Where the value of a name is kept.
    Slot
}

#[derive(Clone)]
pub struct Binding {
    pub value: Value,
    /// What resolving could tell. A script's errors then do not depend on the values of one run.
    pub kind: Kind,
    /// It is a word that was written out, and so counts as a language.
    pub is_written: bool,
}

impl Binding {
    pub fn of(value: Value) -> Binding {
        Binding { value, kind: Kind::Any, is_written: false }
    }

    pub fn is_language(&self) -> bool {
        self.is_written || matches!(self.value, Value::Language(_))
    }
}

#[derive(Clone, Default)]
pub struct Globals {
    slots: BTreeMap<Arc<str>, Slot>,
    names: Vec<Arc<str>>,
    /// A name has a slot from when it is first resolved, which may be before its definition.
    pub bindings: Vec<Option<Binding>>,
    /// If one of these has no value, that is because its definition failed.
    lost: FxHashSet<Slot>,
    /// So is it for any other name, since an `include` failed.
    pub has_lost_any: bool,
}

impl Globals {
    pub fn find(&self, name: &str) -> Option<Slot> {
        self.slots.get(name).copied()
    }

    pub fn slot(&mut self, name: &str) -> Slot {
        self.find(name).unwrap_or_else(|| {
            let (name, slot) = (Arc::<str>::from(name), Slot::new(self.names.len()));
            self.slots.insert(name.clone(), slot);
            self.names.push(name);
            self.bindings.push(None);
            slot
        })
    }

    pub fn lose(&mut self, slot: Slot) {
        self.bindings[slot] = None;
        self.lost.insert(slot);
    }

    pub fn is_lost(&self, slot: Slot) -> bool {
        self.bindings[slot].is_none() && self.lost.contains(&slot)
    }

    pub fn name(&self, slot: Slot) -> &Arc<str> {
        &self.names[slot]
    }

    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.bindings[self.find(name)?].as_ref()
    }

    /// In alphabetical order, defined or not.
    pub fn slots(&self) -> impl Iterator<Item = (&str, Slot)> {
        self.slots.iter().map(|(name, &slot)| (&**name, slot))
    }

    /// So many on each side of a name, in alphabetical order.
    pub fn slots_around(&self, name: &str, each_side: usize) -> impl Iterator<Item = (&str, Slot)> {
        let before = self.slots.range::<str, _>((Unbounded, Excluded(name))).rev().take(each_side);
        let (count, first) = before.fold((0, name), |(count, _), (first, _)| (count + 1, first));
        let from_first = self.slots.range::<str, _>((Included(first), Unbounded));
        from_first.take(count + each_side).map(|(name, &slot)| (&**name, slot))
    }

    /// In alphabetical order.
    pub fn defined(&self) -> impl Iterator<Item = (&str, &Binding)> {
        self.slots().filter_map(|(name, slot)| Some((name, self.bindings[slot].as_ref()?)))
    }
}

impl Value {
    pub fn sort(&self) -> Sort {
        match self {
            Value::Word(_) | Value::Language(_) => Sort::Language,
            Value::Function(closure) if closure.function.is_implicit => Sort::Language,
            Value::Function(_) => Sort::Function,
            Value::Number(_) => Sort::Number,
            _ => Sort::Unknown,
        }
    }
}
