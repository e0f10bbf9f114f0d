//! Random definitions with all operators: as text, as lazy languages, and built at once.

use crate::automata::random::below;
use crate::automata::rewriting::{self, Edits};
use crate::automata::{Alphabet, LetterSet, Nfa, NfaBuilder, Repetition, operations};
use crate::budget::Budget;
use crate::language::{Language, Limits, Origin, Result, alphabet_of, translated};
use crate::subsequences::{self, closures};
use crate::universality::universal_words;
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// Not in the order that would be inferred.
const LETTERS: [&str; 4] = ["d", "a", "c", "b"];

#[derive(Clone)]
enum Operator {
    Regex(String),
    Sign(&'static str),
    Repeat(u32, Option<u32>),
    Function(&'static str),
    Complement,
    Over,
}

/// Its operands are earlier definitions, so they may be shared.
pub struct Definition {
    operator: Operator,
    operands: Vec<usize>,
}

fn pick<T: Copy>(rng: &mut ChaCha8Rng, items: &[T]) -> T {
    items[below(rng, items.len())]
}

fn random_definition(rng: &mut ChaCha8Rng, earlier: usize) -> Definition {
    let parts =
        ["a", "b", "c?", "[ab]*", "[abc]*", "[a-d]*", "[ab]", "(ab|b)*", "(a|bc|a)?", "[a-c]{1,4}"];
    let functions = [
        "reverse",
        "subsequences",
        "supersequences",
        "prefixes",
        "suffixes",
        "factors",
        "basis",
        "universal",
        "minimal",
        "conjugates",
        "near",
        "hamming",
    ];
    let (operator, count) = match if earlier < 3 { 0 } else { below(rng, 17) } {
        0 | 1 => (Operator::Regex((0..1 + below(rng, 3)).map(|_| pick(rng, &parts)).collect()), 0),
        2..=9 => (
            Operator::Sign(pick(rng, &["|", "|", "&", "&", "-", "-", "-", ""])),
            2 + below(rng, 4) / 3,
        ),
        10 => (Operator::Repeat(below(rng, 3) as u32, pick(rng, &[None, Some(2), Some(3)])), 1),
        11 | 12 | 16 => (Operator::Function(pick(rng, &functions)), 1),
        13 => (Operator::Complement, 1),
        14 => (Operator::Function(pick(rng, &["shuffle", "left_quotient", "right_quotient"])), 2),
        _ => (Operator::Over, 1),
    };
    let mut operands: Vec<usize> = (0..count).map(|_| below(rng, earlier)).collect();
    if count > 0 && below(rng, 4) > 0 {
        operands[below(rng, count)] = earlier - 1;
    }
    Definition { operator, operands }
}

impl Definition {
    pub fn text(&self, operand: impl Fn(usize) -> String) -> String {
        let operands = Vec::from_iter(self.operands.iter().map(|&place| operand(place)));
        let (list, over) = (operands.join(", "), format!("over \"{}\"", LETTERS.concat()));
        match &self.operator {
            Operator::Regex(regex) => format!("/{regex}/"),
            Operator::Sign(sign) => format!("({})", operands.join(&format!(" {sign} "))),
            Operator::Repeat(least, None) => format!("({list}{{{least},}})"),
            Operator::Repeat(least, Some(most)) => format!("({list}{{{least},{most}}})"),
            Operator::Function(name @ ("universal" | "near" | "hamming")) => {
                format!("{name}({list} {over}, 1)")
            }
            Operator::Function("supersequences") => format!("supersequences({list} {over})"),
            Operator::Function(name) => format!("{name}({list})"),
            Operator::Complement => format!("(~({list} {over}))"),
            Operator::Over => format!("({list} {over})"),
        }
    }

    pub fn lazy(&self, earlier: &[Language], limits: &Limits) -> Result<Language> {
        let mut operands = self.operands.iter().map(|&place| earlier[place].clone());
        let Some(first) = operands.next() else {
            let Operator::Regex(regex) = &self.operator else { unreachable!() };
            return Ok(Language::regex(regex)?.with_limits(limits.clone()));
        };
        match self.operator {
            Operator::Sign("|") => operands.try_fold(first, |all, next| all.union(&next)),
            Operator::Sign("&") => operands.try_fold(first, |all, next| all.intersection(&next)),
            Operator::Sign("-") => operands.try_fold(first, |all, next| all.difference(&next)),
            Operator::Sign(_) => operands.try_fold(first, |all, next| all.concatenation(&next)),
            Operator::Repeat(least, most) => first.repeat(least, most),
            Operator::Function("reverse") => first.reverse(),
            Operator::Function("subsequences") => first.subsequences(),
            Operator::Function("supersequences") => first.over(LETTERS)?.supersequences(),
            Operator::Function("prefixes") => first.prefixes(),
            Operator::Function("suffixes") => first.suffixes(),
            Operator::Function("factors") => first.factors(),
            Operator::Function("basis") => first.basis(),
            Operator::Function("universal") => first.over(LETTERS)?.universal(1),
            Operator::Function("minimal") => first.minimal(),
            Operator::Function("conjugates") => first.conjugates(),
            Operator::Function("near") => first.over(LETTERS)?.near(1),
            Operator::Function("hamming") => first.over(LETTERS)?.hamming(1),
            Operator::Function("left_quotient") => earlier[self.operands[1]].left_quotient(&first),
            Operator::Function("right_quotient") => {
                first.right_quotient(&earlier[self.operands[1]])
            }
            Operator::Function(_) => first.shuffle(&earlier[self.operands[1]]),
            Operator::Complement => first.over(LETTERS)?.complement(),
            Operator::Over | Operator::Regex(_) => first.over(LETTERS),
        }
    }

    /// It makes no node but a leaf.
    fn eager(&self, earlier: &[Language], alphabet: &Arc<Alphabet>) -> Result<Language> {
        let (budget, operands) = (&Budget::default(), self.operands.iter().map(|&at| &earlier[at]));
        let nfas = operands.clone().map(|operand| operand.nfa_over(alphabet, budget).unwrap());
        let nfas = Vec::from_iter(nfas.map(Arc::unwrap_or_clone));
        let mut is_declared = operands.clone().any(|it| it.declared_alphabet().is_some());
        let mut builder = NfaBuilder::new(alphabet.len(), budget);
        let parts = Vec::from_iter(nfas.iter().map(|nfa| builder.embed(nfa).unwrap()));
        let folded = |step: fn(&Nfa, &Nfa, &Budget) -> _| {
            nfas[1..].iter().try_fold(nfas[0].clone(), |all, next| step(&all, next, budget))
        };
        let (nfa, keeps_paths) = match self.operator {
            Operator::Regex(ref regex) => return Language::regex(regex),
            Operator::Function("minimal") => return earlier[self.operands[0]].minimal(),
            Operator::Sign("|") => {
                (builder.union(&parts).and_then(|it| builder.finish_fragment(it)), true)
            }
            Operator::Sign("&") => (folded(operations::intersection), false),
            Operator::Sign("-") => (folded(operations::difference), false),
            Operator::Sign(_) => {
                (builder.concatenation(&parts).and_then(|it| builder.finish_fragment(it)), true)
            }
            Operator::Repeat(least, most) => {
                let whole = builder.repetition(parts[0], Repetition { least, most })?;
                (builder.finish_fragment(whole), true)
            }
            Operator::Function("reverse") => (operations::reverse(&nfas[0], budget), true),
            Operator::Function("subsequences") => {
                (operations::subsequences(&nfas[0], budget), false)
            }
            Operator::Function("supersequences") => {
                (operations::supersequences(&nfas[0], budget), false)
            }
            Operator::Function("prefixes") => (closures::prefixes(&nfas[0], budget), false),
            Operator::Function("suffixes") => (closures::suffixes(&nfas[0], budget), false),
            Operator::Function("factors") => (closures::factors(&nfas[0], budget), false),
            Operator::Function("basis") => (subsequences::basis(&nfas[0], budget), false),
            Operator::Function("universal") if nfas[0].state_count() == 0 => {
                (Ok(nfas[0].clone()), false)
            }
            Operator::Function("universal") => {
                (universal_words(&nfas[0], &LetterSet::all(4), &1u8.into(), budget), false)
            }
            Operator::Function("conjugates") => (rewriting::conjugates(&nfas[0], budget), false),
            Operator::Function(name @ ("near" | "hamming")) => {
                let edits = if name == "near" { Edits::All } else { Edits::Replacements };
                (rewriting::neighbourhood(&nfas[0], edits, 1, budget), false)
            }
            Operator::Function("left_quotient") => (folded(rewriting::left_quotient), false),
            Operator::Function("right_quotient") => {
                let [words, suffixes] =
                    [0, 1].map(|at| operations::reverse(&nfas[at], budget).unwrap());
                (
                    operations::reverse(
                        &rewriting::left_quotient(&suffixes, &words, budget)?,
                        budget,
                    ),
                    false,
                )
            }
            Operator::Function(_) => (folded(closures::shuffle), false),
            Operator::Complement => (operations::complement(&nfas[0], budget), false),
            Operator::Over => (Ok(nfas[0].clone()), true),
        };
        is_declared |= matches!(
            self.operator,
            Operator::Over
                | Operator::Complement
                | Operator::Function("universal" | "supersequences" | "near" | "hamming")
        );
        let origin = if keeps_paths { Origin::composed_of(operands) } else { Origin::Derived };
        let own = if is_declared {
            alphabet.clone()
        } else {
            Arc::new(Alphabet::inferred(alphabet.runs())?)
        };
        let nfa = translated(&Arc::new(nfa?), alphabet, &own, budget)?;
        Ok(Language::new(own, is_declared, nfa, origin, budget)?)
    }
}

/// The definitions with their eager languages, none of which is large, and few of which are empty.
pub fn random_program(
    rng: &mut ChaCha8Rng,
    size: usize,
) -> Result<(Vec<Definition>, Vec<Language>)> {
    let (alphabet, mut program, mut languages) = (alphabet_of(LETTERS)?, Vec::new(), Vec::new());
    while program.len() < size {
        let definition = random_definition(rng, program.len());
        let language = definition.eager(&languages, &alphabet)?;
        if language.nfa()?.state_count() < 40 && (!language.is_empty() || below(rng, 4) == 0) {
            program.push(definition);
            languages.push(language);
        }
    }
    Ok((program, languages))
}

pub fn statements(program: &[Definition]) -> Vec<String> {
    let statement = |(place, it): (usize, &Definition)| {
        format!("let L{place} = {}", it.text(|at| format!("L{at}")))
    };
    program.iter().enumerate().map(statement).collect()
}
