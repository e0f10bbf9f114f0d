//! References and renaming. A script knows the files that it includes, but not those that include
//! it, so these are searched for among the open scripts and in the editor's folders.

use super::overlay::identity;
use super::requests::Asked;
use super::scripts::{Script, Scripts};
use super::transport::{Outcome, Refusal};
use super::{uri, wire};
use crate::ide::{File, Location, Position};
use serde_json::{Map, Value, json};
use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::PathBuf;

/// An editor's folder may be all of a home. The nearest entries come first.
const MOST_ENTRIES: usize = 20_000;
const LONGEST_SCRIPT: u64 = 4 << 20;

/// A URI, and a range in it.
type Place = (String, Position, Position);

/// Finds places, given a script and the offset of a name in it.
type Search<'a> = &'a dyn Fn(&Script, usize) -> Result<Vec<Location>, Refusal>;

pub fn references(asked: Asked) -> Outcome {
    let wants_definitions = asked.params.at("/context/includeDeclaration") != false;
    let places = everywhere(asked, &|script, offset| {
        let all = script.document.references(offset).into_iter();
        Ok(all.filter(|it| wants_definitions || !it.is_definition).map(|it| it.location).collect())
    })?;
    let location = |(uri, start, end)| json!({"uri": uri, "range": wire::between(start, end)});
    Ok(places.into_iter().map(location).collect())
}

pub fn rename(asked: Asked) -> Outcome {
    let (name, mut changes) = (asked.params.text("/newName")?, Map::new());
    let places = everywhere(asked, &|script, offset| Ok(script.document.rename(offset, name)?))?;
    for (uri, start, end) in places {
        if let Value::Array(edits) = changes.entry(uri).or_insert(json!([])) {
            edits.push(json!({"range": wire::between(start, end), "newText": name}));
        }
    }
    Ok(json!({"changes": changes}))
}

/// What `search` finds from the cursor, and from each other script that sees the same definition.
fn everywhere(asked: Asked, search: Search) -> Result<BTreeSet<Place>, Refusal> {
    let (Asked { scripts, script: own, .. }, cursor) = (asked, asked.cursor()?);
    let place =
        |at: Location, from: &Script| Some((scripts.uri_of(&at.file, from)?, at.start, at.end));
    let mut places =
        BTreeSet::from_iter(search(own, cursor)?.into_iter().filter_map(|at| place(at, own)));
    let definition =
        own.document.definition(cursor).filter(|at| !matches!(at.file, File::Library { .. }));
    let (Some(definition), Ok(name)) =
        (definition.and_then(|at| place(at, own)), own.document.renamable(cursor))
    else {
        return Ok(places);
    };
    let name = &own.document.text()[name];
    let unopened = unopened(scripts, own, name);
    for other in scripts.open.values().chain(&unopened).filter(|other| other.uri != own.uri) {
        let mut mentions = other.document.text().match_indices(name).map(|(offset, _)| offset);
        let is_same = |&offset: &usize| {
            let found = other.document.definition(offset).and_then(|at| place(at, other));
            found.as_ref() == Some(&definition)
        };
        if let Some(offset) = mentions.find(is_same) {
            places.extend(search(other, offset)?.into_iter().filter_map(|at| place(at, other)));
        }
    }
    Ok(places)
}

/// The scripts on the disk that have an `include` and `name` in them.
fn unopened(scripts: &Scripts, own: &Script, name: &str) -> Vec<Script> {
    let own_folder = own.identity.as_ref().and_then(|file| Some(file.parent()?.to_owned()));
    let mut folders = VecDeque::from_iter(own_folder.into_iter().chain(scripts.roots.clone()));
    let mut seen = BTreeSet::from_iter(scripts.open.values().filter_map(|it| it.identity.clone()));
    let (mut found, mut left) = (Vec::new(), MOST_ENTRIES);
    while let Some(folder) = folders.pop_front() {
        let entries = seen.insert(identity(&folder)).then(|| folder.read_dir().ok()).flatten();
        for entry in entries.into_iter().flatten().flatten().take(left) {
            left -= 1;
            let path: PathBuf = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                folders.extend(Some(path).filter(|_| !is_hidden));
            } else if path.extension().is_some_and(|extension| extension == "kq")
                && path.metadata().is_ok_and(|it| it.is_file() && it.len() <= LONGEST_SCRIPT)
                && seen.insert(identity(&path))
                && let Ok(text) = fs::read_to_string(&path)
                && text.contains(name)
                && text.contains("include")
            {
                // An editor does not count a byte-order mark.
                let text = text.trim_start_matches('\u{feff}');
                found.push(scripts.script(&uri::of_path(&identity(&path)), &Value::Null, text));
            }
        }
    }
    found
}
