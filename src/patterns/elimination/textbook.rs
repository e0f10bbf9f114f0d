//! Terms in the notation of courses, which has only union, concatenation and the star.

use super::Unwritable;
use super::terms::{Node, Power, Term, Terms};
use crate::automata::{Alphabet, Letter, LetterSet};
use crate::support::text::is_visible;

/// `textbook` takes these for signs, the last five unless an alphabet says otherwise. It has no escape.
const SIGNS: &str = " +|∪*∗()εϵλΛ!∅·∘φϕΦɛ∊";

/// The first of the letters that the notation cannot hold.
pub(super) fn unwritable(alphabet: &Alphabet, used: &LetterSet) -> Option<Letter> {
    let mut letters = used.iter().map(|id| alphabet.letter(id));
    letters.find(|letter| letter.as_char().is_none_or(|c| SIGNS.contains(c) || !is_visible(c)))
}

/// Fails if the text would have more than `longest` characters.
pub(super) fn of(
    whole: Term,
    terms: &mut Terms,
    alphabet: &Alphabet,
    longest: u64,
) -> Result<String, Unwritable> {
    let mut printer = Printer { terms, alphabet, text: String::new(), room: longest };
    printer.term(whole, Place::Branch)?;
    // Without another capital, a `U` between two operands is a union.
    let has_capitals =
        printer.text.contains(|c: char| c.is_ascii_uppercase() && !"ULSP".contains(c));
    Ok(if has_capitals { printer.text } else { printer.text.replace('U', "(U)") })
}

/// What a term is a part of, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Branch,
    Factor,
    Starred,
}

struct Printer<'t, 'a> {
    terms: &'t mut Terms<'a>,
    alphabet: &'t Alphabet,
    text: String,
    room: u64,
}

type Printed = Result<(), Unwritable>;

impl Printer<'_, '_> {
    fn term(&mut self, term: Term, place: Place) -> Printed {
        self.terms.spend(8)?;
        let node = self.terms.node(term).clone();
        let own = match &node {
            Node::Letters(letters) if letters.len() == 1 => Place::Starred,
            Node::Letters(_) | Node::Choice(_) => Place::Branch,
            Node::Repeat(Power { least: 0, most: Some(1), .. }) => Place::Branch,
            Node::Sequence(_) | Node::Repeat(_) => Place::Factor,
        };
        self.sign(if own < place { "(" } else { "" })?;
        match node {
            Node::Letters(letters) => {
                for (count, id) in letters.iter().enumerate() {
                    self.sign(if count > 0 { "+" } else { "" })?;
                    self.letter(&self.alphabet.letter(id).text())?;
                }
            }
            Node::Sequence(factors) if factors.is_empty() => self.sign("ε")?,
            Node::Sequence(factors) => {
                factors.iter().try_for_each(|&factor| self.term(factor, Place::Factor))?;
            }
            Node::Choice(branches) => {
                for (count, &branch) in branches.iter().enumerate() {
                    self.sign(if count > 0 { "+" } else { "" })?;
                    self.term(branch, Place::Branch)?;
                }
            }
            Node::Repeat(power) => self.power(power, own)?,
        }
        self.sign(if own < place { ")" } else { "" })
    }

    /// `x{2,}` is `xxx*`, and `x{1,3}` is `x(x+ε)(x+ε)`.
    fn power(&mut self, Power { base, least, most }: Power, place: Place) -> Printed {
        (0..least).try_for_each(|_| self.term(base, Place::Factor))?;
        let Some(most) = most else {
            self.term(base, Place::Starred)?;
            return self.sign("*");
        };
        let (open, close) = if place == Place::Branch { ("", "+ε") } else { ("(", "+ε)") };
        (least..most).try_for_each(|_| {
            self.sign(open)?;
            self.term(base, Place::Branch)?;
            self.sign(close)
        })
    }

    /// Keeps letters from spelling `eps`, `lambda` or a command of LaTeX, and `$` from standing alone.
    fn letter(&mut self, letter: &str) -> Printed {
        let ends_with = |start: &str| self.text.ends_with(start);
        let would_spell = ends_with("\\")
            || letter == "s" && ends_with("ep")
            || letter == "a" && ends_with("lambd");
        self.sign(if would_spell { "·" } else { "" })?;
        self.sign(if letter == "$" { "(ε$)" } else { letter })
    }

    fn sign(&mut self, sign: &str) -> Printed {
        self.room =
            self.room.checked_sub(sign.chars().count() as u64).ok_or(Unwritable::TooLarge)?;
        self.text += sign;
        Ok(())
    }
}
