//! The file of earlier inputs, in rustyline's format: `#V2`, then an escaped entry on each line.
//!
//! rustyline's own writer cuts the file and fills it again, so a full disk loses the entries. Here
//! an entry is only ever appended, and a file that has grown too long is replaced whole.

use crate::platform::disk;
use etcetera::BaseStrategy;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub const MOST_ENTRIES: usize = 5_000;
const HEADER: &[u8] = b"#V2";

pub struct HistoryFile(PathBuf);

impl HistoryFile {
    pub fn of_user() -> Option<HistoryFile> {
        let folders = etcetera::base_strategy::choose_native_strategy().ok()?;
        Some(HistoryFile(folders.data_dir().join("kq").join("history")))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Oldest first. A damaged entry does not hide those after it.
    pub fn entries(&self) -> io::Result<Vec<String>> {
        let (_, bytes) = self.locked(OpenOptions::new().read(true), File::lock_shared)?;
        let (is_escaped, lines) = lines(&bytes);
        let entry = |line| {
            let line = String::from_utf8_lossy(line);
            is_escaped.then(|| unescaped(&line)).flatten().unwrap_or_else(|| line.into_owned())
        };
        Ok(lines.into_iter().map(entry).collect())
    }

    /// At once and under a lock, so neither a crash nor a second REPL loses an entry.
    pub fn append(&self, entry: &str) -> io::Result<()> {
        self.0.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut options = OpenOptions::new();
        options.read(true).append(true).create(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let (mut file, old) = self.locked(&options, File::lock)?;
        let (is_escaped, lines) = lines(&old);
        let line = escaped(entry.as_bytes());
        if !old.is_empty() && (!is_escaped || lines.len() >= MOST_ENTRIES) {
            let kept = &lines[lines.len().saturating_sub(MOST_ENTRIES - 1)..];
            let replaced = disk::replace(&self.0, |out| {
                let kept =
                    kept.iter().map(|&old| if is_escaped { old.to_vec() } else { escaped(old) });
                let mut all = [HEADER.to_vec()].into_iter().chain(kept).chain([line.clone()]);
                all.try_for_each(|line| out.write_all(&line).and_then(|()| out.write_all(b"\n")))
            });
            // With no room for a copy, there may still be room for a line.
            if replaced.as_ref().is_ok_and(Result::is_ok) || !is_escaped {
                return replaced?;
            }
        }
        let before = match old.last() {
            None => &[HEADER, b"\n"].concat(),
            Some(b'\n') => &b""[..],
            Some(_) => b"\n",
        };
        // Half an entry is taken back.
        let written = file.write_all(&[before, &line, b"\n"].concat());
        written.inspect_err(|_| _ = file.set_len(old.len() as u64))
    }

    /// The file and its bytes.
    fn locked(
        &self,
        options: &OpenOptions,
        lock: fn(&File) -> io::Result<()>,
    ) -> io::Result<(File, Vec<u8>)> {
        loop {
            let mut file = options.open(&self.0)?;
            if !file.metadata()?.is_file() {
                return Err(io::Error::other("it is no ordinary file"));
            }
            lock(&file)?;
            // Another REPL may have replaced the file while this one waited for the lock.
            if is_same(&file.metadata()?, &fs::metadata(&self.0)?) {
                let mut bytes = Vec::new();
                file.read_to_end(&mut bytes)?;
                return Ok((file, bytes));
            }
        }
    }
}

fn is_same(one: &fs::Metadata, other: &fs::Metadata) -> bool {
    #[cfg(unix)]
    let identity = std::os::unix::fs::MetadataExt::ino;
    #[cfg(not(unix))]
    let identity = |file: &fs::Metadata| (file.len(), file.modified().ok());
    identity(one) == identity(other)
}

/// Whether the file has the header, and its entries as they are written.
fn lines(bytes: &[u8]) -> (bool, Vec<&[u8]>) {
    let lines =
        bytes.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    (lines.next_if_eq(&HEADER).is_some(), lines.collect())
}

fn escaped(entry: &[u8]) -> Vec<u8> {
    let spellings = entry.iter().map(|byte| match byte {
        b'\\' => br"\\",
        b'\n' => br"\n",
        _ => std::slice::from_ref(byte),
    });
    spellings.flatten().copied().collect()
}

fn unescaped(line: &str) -> Option<String> {
    let (mut entry, mut chars) = (String::new(), line.chars());
    while let Some(c) = chars.next() {
        entry.push(match (c == '\\').then(|| chars.next()) {
            None => c,
            Some(Some('n')) => '\n',
            Some(Some('\\')) => '\\',
            Some(_) => return None,
        });
    }
    Some(entry)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rustyline::history::{FileHistory, History};

    const AWKWARD: [&str; 4] = ["/\\d\\n/", "automaton A {\n}", "#V2", "é\\"];

    fn with(content: &[u8]) -> (tempfile::TempDir, HistoryFile) {
        let folder = tempfile::tempdir().unwrap();
        let history = HistoryFile(folder.path().join("history"));
        fs::write(history.path(), content).unwrap();
        (folder, history)
    }

    #[test]
    fn the_format_is_rustylines_own() {
        let (_folder, history) = with(b"");
        let mut theirs = FileHistory::new();
        AWKWARD.iter().for_each(|entry| assert!(theirs.add(entry).unwrap()));
        theirs.save(history.path()).unwrap();
        assert_eq!(history.entries().unwrap(), AWKWARD);
        let (_folder, ours) = with(b"");
        AWKWARD.iter().for_each(|entry| ours.append(entry).unwrap());
        assert_eq!(fs::read(ours.path()).unwrap(), fs::read(history.path()).unwrap());
    }

    #[test]
    fn a_damaged_or_older_file_keeps_its_entries() {
        let (_folder, cut) = with(b"#V2\ncaf\xc3\nnames\nhalf\\");
        cut.append("new").unwrap();
        assert_eq!(cut.entries().unwrap(), ["caf\u{fffd}", "names", "half\\", "new"]);
        let (_folder, older) = with(b"/\\n/\n");
        older.append("a\nb").unwrap();
        assert_eq!(older.entries().unwrap(), ["/\\n/", "a\nb"]);
    }

    #[test]
    fn writers_that_share_a_full_file_drop_only_its_oldest_entries() {
        let old: String = (0..MOST_ENTRIES).map(|number| format!("{number}\n")).collect();
        let (_folder, history) = with(format!("#V2\n{old}").as_bytes());
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| (0..10).for_each(|_| history.append("new").unwrap()));
            }
        });
        let kept = old.lines().skip(40).chain(["new"; 40]);
        assert!(history.entries().unwrap().iter().eq(kept));
    }
}
