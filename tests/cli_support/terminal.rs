//! The REPL on a pseudo-terminal. Every step waits for output, never for a time.

use super::{Folder, KQ};
use rexpect::process::WaitStatus;
use rexpect::reader::{Options, ReadUntil};
use rexpect::session::{PtySession, spawn_with_options};
use std::process::Command;

const PATIENCE_MS: u64 = 60_000;

/// Line editing turns bracketed paste on once the terminal is raw, and off when a line is entered.
const READY: &str = "\x1b[?2004h";
const ENTERED: &str = "\x1b[?2004l";

pub struct Terminal(PtySession);

impl Terminal {
    pub fn spawn(command: Command) -> Terminal {
        Terminal(spawn_with_options(command, Options::new().timeout_ms(Some(PATIENCE_MS))).unwrap())
    }

    /// The REPL at its first prompt.
    pub fn repl(folder: &Folder, arguments: &[&str]) -> Terminal {
        let mut command = folder.command(KQ);
        command.args(arguments);
        let mut terminal = Terminal::spawn(command);
        terminal.output();
        terminal
    }

    pub fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// What came before `text`.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> String {
        unscrambled(&self.0.exp_string(text).unwrap())
    }

    /// What was printed up to the next prompt.
    #[track_caller]
    pub fn output(&mut self) -> String {
        self.wait_for(READY).trim_start_matches('\n').to_owned()
    }

    /// Types a line, and gives what the REPL answers.
    #[track_caller]
    pub fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.wait_for(ENTERED);
        self.output()
    }

    /// The remaining output and the exit code.
    #[track_caller]
    pub fn end(mut self) -> (String, i32) {
        let rest = unscrambled(&self.0.exp_eof().unwrap());
        match self.0.process().wait().unwrap() {
            WaitStatus::Exited(_, code) => (rest, code),
            status => panic!("kq ended with {status:?}"),
        }
    }
}

/// A REPL without line editing, whose output is just what a transcript shows.
pub struct Replay {
    terminal: Terminal,
    prompt: String,
}

impl Replay {
    pub fn new(folder: &Folder) -> Replay {
        let mut command = folder.command(KQ);
        command.env("TERM", "dumb");
        let mut replay = Replay { terminal: Terminal::spawn(command), prompt: String::new() };
        replay.output();
        replay
    }

    /// Types the inputs of a transcript, and gives the transcript that really comes of them.
    pub fn run(&mut self, transcript: &str) -> String {
        let inputs = transcript.lines().filter_map(|line| {
            line.strip_prefix("kq> ")
                .or(line.strip_prefix("... "))
                .or((line == "...").then_some(""))
        });
        // All at once, as each wait for output that is not there yet takes a tenth of a second.
        inputs.clone().for_each(|input| self.terminal.press(&format!("{input}\n")));
        let mut real = String::new();
        for input in inputs {
            real.extend([format!("{}{input}", self.prompt).trim_end(), "\n"]);
            real += &self.output();
        }
        real
    }

    fn output(&mut self) -> String {
        let prompt = regex::Regex::new(r"(?m)^(kq>|\.\.\.) ").unwrap();
        let until = vec![ReadUntil::Regex(prompt), ReadUntil::EOF];
        let (before, found) = self.terminal.0.exp_any(until).unwrap();
        self.prompt = found;
        unscrambled(&before)
    }
}

/// rexpect reads each byte as one character.
fn unscrambled(text: &str) -> String {
    let bytes: Vec<u8> = text.chars().map(|c| c as u8).collect();
    String::from_utf8_lossy(&bytes).replace("\r\n", "\n")
}
