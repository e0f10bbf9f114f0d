//! The standard library. A file of it runs when one of its functions is first named, so a script
//! that names none pays nothing.

use super::value::{Closure, Value};
use super::{Event, Host, Interpreter, Stop};
use crate::budget::Budget;
use crate::diagnostic::{Source, Span};
use std::sync::{Arc, LazyLock, OnceLock};

struct File {
    name: &'static str,
    text: &'static str,
    source: OnceLock<Arc<Source>>,
    definitions: OnceLock<Interpreter>,
}

macro_rules! files {
    ($($name:literal),*) => {
        [$(File {
            name: concat!("stdlib/", $name),
            text: include_str!(concat!("../stdlib/", $name)),
            source: OnceLock::new(),
            definitions: OnceLock::new(),
        }),*]
    };
}

/// A file may use only the functions of those before it.
static FILES: [File; 4] = files!("numbers.kq", "numerals.kq", "constraints.kq", "dna.kq");

/// A function, as a paragraph of its file: a comment, and then its definition.
pub struct Entry {
    pub name: &'static str,
    pub signature: &'static str,
    pub paragraph: &'static str,
    pub file: &'static str,
    /// The whole file, which the other texts are parts of.
    pub text: &'static str,
}

impl Entry {
    pub fn name_span(&self) -> Span {
        let start = self.name.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(start, start + self.name.len())
    }

    pub fn parameters(&self) -> Vec<String> {
        find(self.name).map(|closure| closure.function.parameters.clone()).unwrap_or_default()
    }
}

impl File {
    /// A name that starts with `_` is the file's own.
    fn entries(&self) -> impl Iterator<Item = Entry> {
        self.text.split("\n\n").filter_map(|paragraph| {
            let head = paragraph.lines().find_map(|line| line.strip_prefix("let "))?;
            let (name, signature) = (head.split_once('(')?.0, head.split_once(" =")?.0);
            (!name.starts_with('_')).then_some(Entry {
                name,
                signature,
                paragraph,
                file: self.name,
                text: self.text,
            })
        })
    }

    fn run(&self) -> Interpreter {
        struct Deaf;
        impl Host for Deaf {
            fn report(&mut self, _: Event) -> Result<(), Stop> {
                Ok(())
            }
        }
        let (mut interpreter, source) =
            (Interpreter::default(), self.source.get_or_init(|| Source::new(self.name, self.text)));
        if let Err(Stop::Failed(errors)) = interpreter.run(source, &Budget::default(), &mut Deaf) {
            panic!("the standard library has errors: {errors:?}");
        }
        interpreter
    }
}

pub fn entries() -> impl Iterator<Item = &'static Entry> {
    static ALL: LazyLock<Vec<Entry>> =
        LazyLock::new(|| FILES.iter().flat_map(File::entries).collect());
    ALL.iter()
}

pub fn entry(name: &str) -> Option<&'static Entry> {
    entries().find(|entry| entry.name == name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    entries().map(|entry| entry.name)
}

pub(super) fn find(name: &str) -> Option<Arc<Closure>> {
    let entry = entry(name)?;
    let file = FILES.iter().find(|file| file.name == entry.file)?;
    match &file.definitions.get_or_init(|| file.run()).globals.get(name)?.value {
        Value::Function(closure) => Some(closure.clone()),
        _ => None,
    }
}

/// Whether a text is one of its files.
pub(super) fn has(source: &Arc<Source>) -> bool {
    FILES.iter().any(|file| file.source.get().is_some_and(|own| Arc::ptr_eq(own, source)))
}
