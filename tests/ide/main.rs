//! The services of `kq::ide`, through the public API. In the texts here, `‸` is the cursor.

mod completion;
mod diagnostics;
mod fixes;
mod help;
mod names;
mod rename;
mod spans;
mod typing;

use kq::Disk;
use kq::ide::{Document, Fix};
use std::sync::Arc;
use tempfile::TempDir;

fn document(text: &str) -> Document {
    Document::new(text, None, Arc::new(Disk))
}

/// The text without its cursor, and where that was. With none, it is at the end.
fn unmarked(marked: &str) -> (String, usize) {
    (marked.replace('‸', ""), marked.find('‸').unwrap_or(marked.len()))
}

fn at(marked: &str) -> (Document, usize) {
    let (text, cursor) = unmarked(marked);
    (document(&text), cursor)
}

fn applied(text: &str, fix: &Fix) -> String {
    let mut text = text.to_owned();
    fix.edits.iter().rev().for_each(|edit| text.replace_range(edit.range.clone(), &edit.text));
    text
}

/// A folder of files, beside which `main.kq` is being typed.
struct Project(TempDir);

impl Project {
    fn of(files: &[(&str, &str)]) -> Project {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Project(folder)
    }

    fn at(&self, marked: &str) -> (Document, usize) {
        let (text, cursor) = unmarked(marked);
        (Document::new(&text, Some(&self.0.path().join("main.kq")), Arc::new(Disk)), cursor)
    }
}
