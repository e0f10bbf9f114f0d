//! Reads whole inputs from the terminal, and keeps their history.

use super::history::{HistoryFile, MOST_ENTRIES};
use super::{completion, highlight};
use crate::cli::console::Console;
use crate::ide::Document;
use crate::interpreter::Interpreter;
use crate::output::{Ink, Style};
use crate::platform::Disk;
use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{
    Behavior, Cmd, ColorMode, CompletionType, ConditionalEventHandler, Config, Context, Editor,
    Event, EventContext, EventHandler, Helper, KeyEvent, RepeatCount,
};
use std::borrow::Cow;
use std::cell::Cell;
use std::io::ErrorKind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

const PROMPT: &str = "kq> ";
const CONTINUATION: &str = "... ";

pub struct LineEditor {
    editor: Editor<Assistant, FileHistory>,
    history_file: Option<HistoryFile>,
    is_dropped: Arc<AtomicBool>,
}

impl LineEditor {
    pub fn new(console: &Console) -> rustyline::Result<LineEditor> {
        // With the answers sent to a file, the prompt still belongs on the terminal.
        let (behavior, style) = match console.style.screen {
            Some(_) => (Behavior::Stdio, console.style),
            None => (Behavior::PreferTerm, console.error_style),
        };
        let config = Config::builder()
            .behavior(behavior)
            .color_mode(if style.color { ColorMode::Forced } else { ColorMode::Disabled })
            .completion_type(CompletionType::List)
            .max_history_size(MOST_ENTRIES)?
            .build();
        let mut editor = Editor::with_config(config)?;
        editor.set_helper(Some(Assistant { style, ..Assistant::default() }));
        let is_dropped = Arc::<AtomicBool>::default();
        let drop_line = EventHandler::Conditional(Box::new(DropLine(is_dropped.clone())));
        editor.bind_sequence(KeyEvent::ctrl('C'), drop_line);
        let history_file = HistoryFile::of_user();
        // There is none on a first run.
        for entry in history_file.iter().flat_map(|file| file.entries().unwrap_or_default()) {
            editor.add_history_entry(entry)?;
        }
        Ok(LineEditor { editor, history_file, is_dropped })
    }

    /// The next input, of as many lines as the parser asks for. `None` after Ctrl-D.
    pub fn read(
        &mut self,
        session: &Interpreter,
        console: &Console,
    ) -> rustyline::Result<Option<String>> {
        self.assistant().session = Arc::new(session.clone());
        let input = self.lines(console);
        // A copy would keep the values that the input replaces.
        self.assistant().session = Arc::default();
        input
    }

    fn lines(&mut self, console: &Console) -> rustyline::Result<Option<String>> {
        let mut input = String::new();
        loop {
            let prompt = if input.is_empty() { PROMPT } else { CONTINUATION };
            let styled = self.assistant().style.paint(Ink::BOLD, prompt);
            self.assistant().earlier_lines.clone_from(&input);
            self.assistant().is_accepted.set(false);
            match self.editor.readline(&(prompt, styled)) {
                Ok(_) if self.is_dropped.swap(false, Ordering::Relaxed) => input.clear(),
                Ok(line) if input.is_empty() && line.trim().is_empty() => {}
                Ok(line) => {
                    input.extend([&without_prompts(line), "\n"]);
                    if !self.assistant().document(&input).is_incomplete() {
                        break;
                    }
                }
                Err(ReadlineError::Interrupted) => input.clear(),
                Err(ReadlineError::Eof) if input.is_empty() => return Ok(None),
                // The parser will say what is missing.
                Err(ReadlineError::Eof) => break,
                Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                    console.note("that was not UTF-8; set the terminal to UTF-8 and type it again");
                    input.clear();
                }
                Err(error) => return Err(error),
            }
        }
        input.truncate(input.trim_end_matches('\n').len());
        self.remember(&input, console);
        Ok(Some(input))
    }

    fn remember(&mut self, input: &str, console: &Console) {
        let is_new = self.editor.add_history_entry(input).unwrap_or(false);
        let Some(file) = self.history_file.as_ref().filter(|_| is_new) else { return };
        if let Err(error) = file.append(input) {
            let path = file.path().display();
            console.note(&format!("the history is not saved in `{path}`: {error}"));
            self.history_file = None;
        }
    }

    fn assistant(&mut self) -> &mut Assistant {
        self.editor.helper_mut().expect("`new` has set it")
    }
}

/// Of a transcript that was pasted from the manual, what was typed in it.
fn without_prompts(pasted: String) -> String {
    fn typed(line: &str) -> Option<&str> {
        [PROMPT, CONTINUATION].iter().find_map(|prompt| line.trim_start().strip_prefix(prompt))
    }
    match typed(&pasted) {
        Some(_) => pasted.lines().filter_map(typed).collect::<Vec<_>>().join("\n"),
        None => pasted,
    }
}

/// Ctrl-C. rustyline's own would leave the hint behind, as if it had been typed.
struct DropLine(Arc<AtomicBool>);

impl ConditionalEventHandler for DropLine {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        self.0.store(true, Ordering::Relaxed);
        Some(Cmd::AcceptLine)
    }
}

/// What rustyline asks while a line is typed.
#[derive(Default)]
struct Assistant {
    style: Style,
    session: Arc<Interpreter>,
    /// The lines of this input that were entered before the one being edited.
    earlier_lines: String,
    is_accepted: Cell<bool>,
}

impl Assistant {
    fn document(&self, text: &str) -> Document {
        Document::new(text, None, Arc::new(Disk)).following(self.session.clone())
    }

    fn in_context(&self, line: &str) -> Document {
        self.document(&format!("{}{line}", self.earlier_lines))
    }
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (replaced, candidates) = completion::complete(&self.in_context(&line[..cursor]));
        Ok((cursor.saturating_sub(replaced), candidates))
    }
}

/// Shown but never inserted.
struct Placeholders(String);

impl Hint for Placeholders {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Placeholders;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Placeholders> {
        let end = self.earlier_lines.len() + line.len();
        (cursor == line.len()).then(|| self.in_context(line).hint(end))?.map(Placeholders)
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let start = self.earlier_lines.len();
        let cursor = (!self.is_accepted.get()).then_some(start + cursor);
        highlight::painted(&self.in_context(line), start, cursor, self.style).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.style.paint(Ink::DIM, hint)
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_accepted.set(kind == CmdKind::ForcedRefresh);
        true
    }
}
