//! What the command line accepts.

use crate::methods::Methods;
use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueHint};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  kq                                 open the REPL, where `help` lists the queries
  kq -e '/[ab]*/; count 10 2'        count the 2-universal words of length 10
  kq machine.jff -e univ             ask about an automaton from another tool
  kq test examples                   run the assertions in a folder

Exit codes: 0 success, 1 a failed assertion, 2 an error, 3 a limit reached";

/// Exact questions about regular languages: k-universality, counting, ranking and sampling
#[derive(Parser)]
#[command(name = "kq", version, after_help = EXAMPLES, disable_help_subcommand = true)]
#[command(
    override_usage = "kq [OPTIONS] [FILE]... [-e TEXT]... [-i]\n       kq [OPTIONS] <COMMAND>"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Scripts to run or automata to load, in order; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Run TEXT, after the files
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,
    /// Then open the REPL
    #[arg(short = 'i')]
    pub interactive: bool,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run each script on its own, and count its assertions
    Test {
        /// Scripts, or folders to search for `.kq` files
        #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
    },
    /// Report every error of syntax, names and kinds, without running anything
    Check {
        /// Scripts
        #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Serve an editor, with the Language Server Protocol on standard input and output
    Lsp {
        /// Some editors pass this unasked
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Show the language on one screen, or explain one word of it
    Help { topic: Vec<String> },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Options {
    /// Define a name before anything runs, as in `--let n=150`
    #[arg(long = "let", global = true, value_name = "NAME=VALUE", value_parser = definition)]
    pub definitions: Vec<(String, String)>,
    /// Print each answer and error as one line of JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Print words as they are, with no quotes
    #[arg(long, global = true, conflicts_with = "json")]
    pub raw: bool,
    /// Print tables, histograms and the rows of `print` as CSV
    #[arg(long, global = true, conflicts_with_all = ["json", "b_file"])]
    pub csv: bool,
    /// Print a table of one K, or a histogram, as a b-file of the OEIS
    #[arg(long, global = true, conflicts_with = "json")]
    pub b_file: bool,
    /// Stop a run, a test file or a REPL input after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The memory budget, such as 512M [default: 4G, or less if the system grants less]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub memory: Option<usize>,
    /// Use at most N threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,
    /// Do without a method that `explain` names, to see what it earns
    #[arg(long, global = true, value_name = "METHOD", hide_short_help = true)]
    #[arg(hide_possible_values = true, value_parser = PossibleValuesParser::new(Methods::names()))]
    pub without: Vec<String>,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

impl Arguments {
    pub fn read() -> Result<Arguments, clap::Error> {
        let arguments = Arguments::try_parse()?;
        let runs = arguments.interactive || arguments.files.len() + arguments.texts.len() > 0;
        if runs && arguments.command.is_some() {
            let message = "`-e`, `-i` and scripts to run cannot stand before a command";
            return Err(Arguments::command().error(ErrorKind::ArgumentConflict, message));
        }
        Ok(arguments)
    }
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as n=150")?;
    match crate::syntax::is_name(name.trim()) {
        true => Ok((name.trim().to_owned(), value.to_owned())),
        false => Err("what stands before the `=` is reserved, or is no name"),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds above zero, such as 10 or 0.5")
}

fn threads(text: &str) -> Result<usize, &'static str> {
    text.parse().map(NonZeroUsize::get).map_err(|_| "expected a whole number from 1 up")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size above zero, such as 512M or 1.5G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        "t" | "tb" | "tib" => 40,
        _ => return Err(EXPECTED),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * (1u64 << shift) as f64;
    if bytes < 1.0 { Err(EXPECTED) } else { Ok(bytes as usize) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(bytes("512M"), Ok(512 << 20));
        assert_eq!(bytes("1.5g"), Ok(3 << 29));
        assert_eq!(bytes("64 KiB"), Ok(64 << 10));
        assert_eq!(bytes("1000"), Ok(1000));
        for wrong in ["", "M", "0", "-1G", "1X", "nan", "1e9"] {
            assert!(bytes(wrong).is_err(), "{wrong}");
        }
    }
}
