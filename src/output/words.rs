//! The words of `list` and `sample` as text, one on a line.

use super::bundles::{self, Layout};
use super::pen::Pen;
use super::sheets::FORMULA_SIGNS;
use super::{Sheet, Written};
use crate::automata::Letter;
use crate::budget::Growth;
use crate::language::{Word, Words};
use std::io::Write;

/// Where `list` without `take` stops on a terminal.
const MOST_LISTED: usize = 50;

pub fn list(mut words: Words, is_capped: bool, pen: &Pen, out: &mut dyn Write) -> Written {
    let mut meter = pen.budget.meter(Growth::Output);
    let mut line = |word: &Word, out: &mut dyn Write| {
        meter.spend(word.len() + 16)?;
        out.write_all(pen.word(word, &[])?.as_bytes())?;
        Ok(out.write_all(b"\n")?)
    };
    let has = |&sign: &char| words.alphabet.find(&Letter::Char(sign)).is_some();
    if pen.style.screen.is_none() {
        if pen.style.sheet == Some(Sheet::Csv)
            && (!words.alphabet.is_textual() || FORMULA_SIGNS.iter().any(has))
        {
            return words.try_for_each(|word| line(&word?, out));
        }
        let layout = if pen.style.raw { Layout::RawLines } else { Layout::Lines };
        return bundles::print(&mut words, layout, pen.budget, out, line);
    }
    let mut listed = 0;
    for word in words {
        let word = word?;
        if !is_capped && listed == MOST_LISTED {
            let remark = format!("stopped after {MOST_LISTED} words; add `take N` for more");
            return pen.remark(out, &remark);
        }
        line(&word, out)?;
        listed += 1;
    }
    if listed == 0 {
        pen.remark(out, "no words")?;
    }
    Ok(())
}
