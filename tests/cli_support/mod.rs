//! Runs the `kq` binary in a folder of its own, through pipes or on a pseudo-terminal.
#![allow(dead_code, reason = "each test file uses a part")]

#[cfg(unix)]
pub mod terminal;

use serde_json::Value;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

pub const KQ: &str = env!("CARGO_BIN_EXE_kq");

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// All files under a folder of the project, by their paths from its root.
pub fn files_in(folder: &str) -> Vec<String> {
    let entries = Path::new(ROOT).join(folder).read_dir().into_iter().flatten();
    let paths = entries.map(|entry| format!("{folder}/{}", entry.unwrap().file_name().display()));
    let is_folder = |path: &str| Path::new(ROOT).join(path).is_dir();
    paths.flat_map(|path| if is_folder(&path) { files_in(&path) } else { vec![path] }).collect()
}

pub fn read(file: &str) -> Vec<u8> {
    std::fs::read(Path::new(ROOT).join(file)).unwrap()
}

pub fn read_text(file: &str) -> String {
    String::from_utf8(read(file)).unwrap()
}

/// The working and home folder of the runs of one test.
pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Folder {
        let file = self.path().join(name);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, content).unwrap();
        self
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path()).env("HOME", self.path()).env("TERM", "xterm");
        command.env_remove("XDG_DATA_HOME").env_remove("NO_COLOR");
        command
    }

    pub fn kq(&self, arguments: &[&str]) -> Run {
        self.piped(arguments, "")
    }

    pub fn piped(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut command = assert_cmd::Command::from_std(self.command(KQ));
        command.args(arguments).write_stdin(input.as_ref()).output().unwrap().into()
    }

    /// Runs the `$` lines of a transcript with `kq` on the path, and gives the real transcript.
    pub fn shell(&self, transcript: &str) -> String {
        let binaries = Path::new(KQ).parent().unwrap().display();
        let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
        let calls = transcript.lines().filter_map(|line| line.trim_start().strip_prefix("$ "));
        let real = calls.map(|call| {
            let mut shell = self.command("sh");
            shell.env("PATH", &path).args(["-c", &format!("exec 2>&1; {call}")]);
            format!("$ {call}\n{}", Run::from(shell.output().unwrap()).out)
        });
        real.collect()
    }
}

pub fn kq(arguments: &[&str]) -> Run {
    Folder::new().kq(arguments)
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Run {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let code = output.status.code().expect("no signal ends the program");
        Run { code, out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Run {
    /// The standard output of a run that had nothing to complain of.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (0, ""), "{}", self.out);
        self.out
    }

    #[track_caller]
    pub fn fails(self, exit_code: i32, mention: &str) -> Run {
        assert!(self.code == exit_code && self.err.contains(mention), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
