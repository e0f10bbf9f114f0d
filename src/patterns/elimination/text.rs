//! Terms as a script has them, so that they are read back as the same words and with no warning.

use super::Unwritable;
use super::terms::{LONGEST_PERIOD, Node, Power, Term, Terms};
use crate::automata::{Alphabet, CharClass, LetterSet};
use crate::patterns::class_text::atom_text;
use crate::patterns::{brics, union_signs};
use crate::support::text::literal;
use rustc_hash::FxHashMap;

/// A regex, or an expression over named letters.
pub(super) struct Notation<'a> {
    alphabet: &'a Alphabet,
    is_regex: bool,
}

impl<'a> Notation<'a> {
    pub fn new(alphabet: &'a Alphabet, used: &LetterSet) -> Self {
        Notation {
            alphabet,
            is_regex: alphabet.runs_of(used).all(|run| run.first.as_char().is_some()),
        }
    }

    fn bar(&self) -> &'static str {
        if self.is_regex { "|" } else { " | " }
    }

    fn gap(&self) -> &'static str {
        if self.is_regex { "" } else { " " }
    }

    /// One letter of the set, as text that needs no further brackets.
    fn letters(&self, letters: &LetterSet) -> String {
        let chars = CharClass::of_runs(self.alphabet.runs_of(letters));
        if self.is_regex {
            return atom_text(&chars);
        }
        let has_class = chars.len() > 1;
        let firsts = self.alphabet.runs_of(letters).map(|run| run.first);
        let quoted = firsts.filter(|letter| !has_class || letter.as_char().is_none());
        let mut members: Vec<String> = quoted.map(|l| literal(l.text().chars(), '\'')).collect();
        members.extend(has_class.then(|| format!("/{}/", atom_text(&chars))));
        if members.len() == 1 { members.concat() } else { format!("({})", members.join(" | ")) }
    }
}

/// The length of a node's text, if its sequences have no repeats to fold.
pub(super) fn length(node: &Node, terms: &Terms) -> u64 {
    let joined = |lengths: &mut dyn Iterator<Item = u64>, sign: &str| {
        let sign = sign.len() as u64;
        lengths.map(|length| length + sign).sum::<u64>().saturating_sub(sign)
    };
    match node {
        Node::Letters(letters) => terms.notation.letters(letters).chars().count() as u64,
        Node::Sequence(factors) => {
            let brackets = |factor| 2 * u64::from(matches!(terms.node(factor), Node::Choice(_)));
            let mut lengths = factors.iter().map(|&factor| terms.length(factor) + brackets(factor));
            joined(&mut lengths, terms.notation.gap())
        }
        Node::Choice(branches) => {
            joined(&mut branches.iter().map(|&branch| terms.length(branch)), terms.notation.bar())
        }
        Node::Repeat(power) => {
            let (copies, sign) = spelling(*power, terms);
            copies * atom_length(power.base, terms) + sign.len() as u64
        }
    }
}

fn atom_length(term: Term, terms: &Terms) -> u64 {
    terms.length(term) + if matches!(terms.node(term), Node::Letters(_)) { 0 } else { 2 }
}

/// How often to write the base, and the sign after the last: `aa+` is shorter than `a{2,}`.
fn spelling(Power { base, least, most }: Power, terms: &Terms) -> (u64, String) {
    let (copies, sign, counted) = match (least, most) {
        (0, None) => return (1, "*".to_owned()),
        (_, None) => (least, "+", format!("{{{least},}}")),
        (_, Some(most)) if most == least => (least, "", format!("{{{least}}}")),
        (_, Some(most)) if most == least + 1 => (most, "?", format!("{{{least},{most}}}")),
        (_, Some(most)) => return (1, format!("{{{least},{most}}}")),
    };
    let each = atom_length(base, terms) + terms.notation.gap().len() as u64;
    match (copies - 1) * each + sign.len() as u64 <= counted.len() as u64 {
        true => (copies, sign.to_owned()),
        false => (1, counted),
    }
}

pub(super) fn of(whole: Term, terms: &mut Terms) -> Result<String, Unwritable> {
    let is_regex = terms.notation.is_regex;
    if whole == Term::EMPTY_WORD {
        return Ok("/ε/".to_owned());
    }
    let mut printer =
        Printer { terms, text: String::new(), atoms: FxHashMap::default(), may_use_plus: true };
    printer.term(whole)?;
    if !is_regex {
        return Ok(printer.text);
    }
    // A reader, and kq's warning, would take the `+` of `(a+b)*` for a union.
    if !union_signs(&printer.text).is_empty() {
        printer = Printer { text: String::new(), may_use_plus: false, ..printer };
        printer.term(whole)?;
    }
    Ok(format!("/{}/", brics::escaped(&printer.text)))
}

struct Printer<'t, 'a> {
    terms: &'t mut Terms<'a>,
    text: String,
    atoms: FxHashMap<Term, String>,
    may_use_plus: bool,
}

impl Printer<'_, '_> {
    fn term(&mut self, term: Term) -> Result<(), Unwritable> {
        self.terms.spend(8)?;
        match self.terms.node(term).clone() {
            Node::Letters(letters) => {
                let notation = &self.terms.notation;
                let atom = self.atoms.entry(term).or_insert_with(|| notation.letters(&letters));
                // A bare space beside `|` gets a warning.
                self.text += if atom == " " && self.text.ends_with('|') { "[ ]" } else { atom };
            }
            Node::Sequence(factors) => {
                for (place, factor) in self.folded(factors.to_vec())?.into_iter().enumerate() {
                    self.text += if place > 0 { self.terms.notation.gap() } else { "" };
                    self.bracketed(factor, matches!(self.terms.node(factor), Node::Choice(_)))?;
                }
            }
            Node::Choice(branches) => {
                for (place, &branch) in branches.iter().enumerate() {
                    if place > 0 {
                        self.bar();
                    }
                    self.term(branch)?;
                }
            }
            Node::Repeat(power) => self.power(power)?,
        }
        Ok(())
    }

    fn bar(&mut self) {
        if self.text.ends_with(' ') {
            self.text.replace_range(self.text.len() - 1.., "[ ]");
        }
        self.text += self.terms.notation.bar();
    }

    fn bracketed(&mut self, term: Term, needs_brackets: bool) -> Result<(), Unwritable> {
        self.text += if needs_brackets { "(" } else { "" };
        self.term(term)?;
        self.text += if needs_brackets { ")" } else { "" };
        Ok(())
    }

    fn power(&mut self, power: Power) -> Result<(), Unwritable> {
        let is_atom = matches!(self.terms.node(power.base), Node::Letters(_));
        let (copies, sign) = match spelling(power, self.terms) {
            (copies, sign) if sign != "+" || self.may_use_plus => (copies, sign),
            (copies, _) if is_atom => (copies + 1, "*".to_owned()),
            _ => (1, format!("{{{},}}", power.least)),
        };
        for copy in 0..copies {
            self.text += if copy > 0 { self.terms.notation.gap() } else { "" };
            self.bracketed(power.base, !is_atom)?;
        }
        self.text += &sign;
        Ok(())
    }

    /// Writes runs as powers where that is shorter: `\d\d\d:\d\d\d:\d\d\d:` is `(\d{3}:){3}`.
    fn folded(&mut self, mut factors: Vec<Term>) -> Result<Vec<Term>, Unwritable> {
        for period in 1..=LONGEST_PERIOD.min(factors.len() / 2) {
            self.terms.spend(factors.len())?;
            let (mut shorter, mut rest) = (Vec::new(), &factors[..]);
            while let Some(&first) = rest.first() {
                let block = &rest[..period.min(rest.len())];
                let count = rest.chunks(period).take_while(|chunk| *chunk == block).count();
                let run = &rest[..count * block.len()];
                match self.as_power(block, count as u64)? {
                    Some(power) => {
                        shorter.push(power);
                        rest = &rest[run.len()..];
                    }
                    None => {
                        shorter.push(first);
                        rest = &rest[1..];
                    }
                }
            }
            factors = shorter;
        }
        Ok(factors)
    }

    fn as_power(&mut self, block: &[Term], count: u64) -> Result<Option<Term>, Unwritable> {
        if count < 2 {
            return Ok(None);
        }
        let base = self.terms.plain_sequence(block)?;
        let power = Node::Repeat(Power { base, least: count, most: Some(count) });
        let is_shorter = length(&power, self.terms) < count * self.terms.length(base);
        is_shorter.then(|| self.terms.intern(power)).transpose()
    }
}
