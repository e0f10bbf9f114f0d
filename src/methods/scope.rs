//! The methods that are in force on a thread, and the stages that are being collected there.

use super::{ALL, Method, Stage};
use std::cell::{Cell, RefCell};

/// A list by length can go through the same stages without end.
const MOST_STAGES: usize = 1000;

thread_local! {
    static IN_FORCE: Cell<Methods> = const { Cell::new(Methods::new()) };
    static RECORD: RefCell<Option<Vec<Stage>>> = const { RefCell::new(None) };
}

/// Runs `work`, and gives the stages of the queries that it asks on this thread, up to a thousand.
///
/// ```
/// let language = kq::Language::regex("[ab]*")?;
/// let (count, stages) = kq::explain(|| language.count(&kq::Slice::length(4).universal(2)));
/// assert_eq!(count?.to_string(), "4");
/// assert_eq!((stages[0].name, stages[0].method), ("automaton", "dfa"));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
pub fn explain<T>(work: impl FnOnce() -> T) -> (T, Vec<Stage>) {
    let outer = OuterRecord(RECORD.replace(Some(Vec::new())));
    let result = work();
    let stages = RECORD.take().unwrap_or_default();
    drop(outer);
    stages.iter().for_each(|stage| record(|| stage.clone()));
    (result, stages)
}

/// Runs work that is no part of the answer.
pub fn unrecorded<T>(work: impl FnOnce() -> T) -> T {
    let _outer = OuterRecord(RECORD.take());
    work()
}

/// A stage that repeats the one before it is left out.
pub(super) fn record(stage: impl FnOnce() -> Stage) {
    if RECORD.with_borrow(|record| record.as_ref().is_some_and(|it| it.len() < MOST_STAGES)) {
        let stage = stage();
        RECORD.with_borrow_mut(|record| {
            let stages = record.get_or_insert_default();
            stages.extend((stages.last() != Some(&stage)).then_some(stage));
        });
    }
}

pub(super) fn in_force() -> Methods {
    IN_FORCE.get()
}

/// Switches methods on and off, to test them or to measure what they earn. No answer depends on it.
///
/// A forced method runs wherever it can, whatever it costs. A forbidden one runs only where nothing
/// else can. The names are those of [`Stage::method`].
///
/// ```
/// let (language, slice) = (kq::Language::regex("[ab]*")?, kq::Slice::length(9));
/// let methods = kq::Methods::new().forcing("recurrence").expect("there is such a method");
/// let (count, stages) = kq::explain(|| methods.apply(|| language.count(&slice)));
/// assert_eq!(count?.to_string(), "512");
/// assert!(stages.iter().any(|stage| stage.method == "recurrence"));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Methods {
    /// A bit for each method.
    forced: u64,
    forbidden: u64,
}

impl Methods {
    /// All methods, chosen by their estimates.
    pub const fn new() -> Methods {
        Methods { forced: 0, forbidden: 0 }
    }

    /// The name of each method.
    pub fn names() -> impl Iterator<Item = &'static str> {
        ALL.iter().map(|&(.., name)| name)
    }

    /// Forces a method. `None` if there is none of that name.
    pub fn forcing(self, name: &str) -> Option<Methods> {
        let method = named(name)?;
        let rivals = ALL.iter().filter(|(_, stage, _)| *stage == method.stage());
        let forbidden = rivals.fold(self.forbidden, |bits, (rival, ..)| bits | rival.bit());
        let forced = self.forced | method.bit();
        Some(Methods { forced, forbidden: forbidden & !forced })
    }

    /// Forbids a method. `None` if there is none of that name.
    pub fn without(self, name: &str) -> Option<Methods> {
        let bit = named(name)?.bit();
        Some(Methods { forced: self.forced & !bit, forbidden: self.forbidden | bit })
    }

    /// Runs `work`, whose queries on this thread keep to these methods. A language still uses the
    /// automata and tables that earlier queries have left it.
    pub fn apply<T>(self, work: impl FnOnce() -> T) -> T {
        let _outer = OuterMethods(IN_FORCE.replace(self));
        work()
    }

    pub(super) fn allow(self, method: Method) -> bool {
        self.forbidden & method.bit() == 0
    }

    pub(super) fn force(self, method: Method) -> bool {
        self.forced & method.bit() != 0
    }
}

fn named(name: &str) -> Option<Method> {
    ALL.iter().find(|row| row.2 == name).map(|row| row.0)
}

/// Each is put back when it is dropped, also by a panic.
struct OuterRecord(Option<Vec<Stage>>);
struct OuterMethods(Methods);

impl Drop for OuterRecord {
    fn drop(&mut self) {
        RECORD.set(self.0.take());
    }
}

impl Drop for OuterMethods {
    fn drop(&mut self) {
        IN_FORCE.set(self.0);
    }
}
