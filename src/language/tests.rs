//! Lazy languages against the eager construction, which builds an NFA for each operator at once.

use super::queries::{Extreme, Witness};
use super::{Language, Limits, Origin, Result, Slice, Word, alphabet_of, translated};
use crate::automata::random::{below, seeded};
use crate::automata::{Alphabet, LetterSet, Nfa, NfaBuilder, Repetition, operations};
use crate::budget::Budget;
use crate::subsequences::{self, closures};
use crate::universality::universal_words;
use crate::{Methods, Session};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// Not in the order that would be inferred.
const LETTERS: [&str; 4] = ["d", "a", "c", "b"];
const FORCED: [&str; 4] =
    ["derivatives", "reversed-derivatives", "short-products", "whole-product"];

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
struct Definition {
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
    ];
    let (operator, count) = match if earlier < 3 { 0 } else { below(rng, 16) } {
        0 | 1 => (Operator::Regex((0..1 + below(rng, 3)).map(|_| pick(rng, &parts)).collect()), 0),
        2..=9 => (
            Operator::Sign(pick(rng, &["|", "|", "&", "&", "-", "-", "-", ""])),
            2 + below(rng, 4) / 3,
        ),
        10 => (Operator::Repeat(below(rng, 3) as u32, pick(rng, &[None, Some(2), Some(3)])), 1),
        11 | 12 => (Operator::Function(pick(rng, &functions)), 1),
        13 => (Operator::Complement, 1),
        14 => (Operator::Function("shuffle"), 2),
        _ => (Operator::Over, 1),
    };
    let mut operands: Vec<usize> = (0..count).map(|_| below(rng, earlier)).collect();
    if count > 0 && below(rng, 4) > 0 {
        operands[below(rng, count)] = earlier - 1;
    }
    Definition { operator, operands }
}

impl Definition {
    fn text(&self, operand: impl Fn(usize) -> String) -> String {
        let operands = Vec::from_iter(self.operands.iter().map(|&place| operand(place)));
        let (list, over) = (operands.join(", "), format!("over \"{}\"", LETTERS.concat()));
        match &self.operator {
            Operator::Regex(regex) => format!("/{regex}/"),
            Operator::Sign(sign) => format!("({})", operands.join(&format!(" {sign} "))),
            Operator::Repeat(least, None) => format!("({list}{{{least},}})"),
            Operator::Repeat(least, Some(most)) => format!("({list}{{{least},{most}}})"),
            Operator::Function("universal") => format!("universal({list} {over}, 1)"),
            Operator::Function("supersequences") => format!("supersequences({list} {over})"),
            Operator::Function(name) => format!("{name}({list})"),
            Operator::Complement => format!("(~({list} {over}))"),
            Operator::Over => format!("({list} {over})"),
        }
    }

    fn lazy(&self, earlier: &[Language], limits: &Limits) -> Result<Language> {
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
            Operator::Function(_) => (folded(closures::shuffle), false),
            Operator::Complement => (operations::complement(&nfas[0], budget), false),
            Operator::Over => (Ok(nfas[0].clone()), true),
        };
        is_declared |= matches!(
            self.operator,
            Operator::Over
                | Operator::Complement
                | Operator::Function("universal" | "supersequences")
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
fn random_program(rng: &mut ChaCha8Rng, size: usize) -> Result<(Vec<Definition>, Vec<Language>)> {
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

/// What a query says, as far as the words and the paths decide it. A witness is checked against
/// the eager language and its rival.
fn answer(
    query: usize,
    [language, rival]: [&Language; 2],
    eager: [&Language; 2],
) -> Result<String> {
    let length = query as u64 % 3 * 2;
    let (exactly, up_to) = (Slice::length(length), Slice::lengths(0..=length + 1));
    let sides = |word: Option<Word>| {
        word.map(|it| (it.len(), eager.map(|side| side.accepts(&it).unwrap())))
    };
    let index = |word: &Word| {
        (eager[0].accepts(word).unwrap(), eager[0].arches(word).unwrap().arches.len())
    };
    let extreme = |extreme| match extreme {
        Extreme::Reached { index: stated, witness } => format!("{stated} {:?}", index(&witness)),
        other => format!("{other:?}"),
    };
    macro_rules! shown {
        ($($query:expr),*) => { format!("{:?}", ($($query.map_err(|error| error.code()),)*)) };
    }
    Ok(match query {
        0 => shown!(language.shortest(0)),
        1 => shown!(language.shortest(1)),
        2 => format!("{:?}", sides(language.word_outside(rival)?)),
        3 => format!(
            "{:?}",
            sides(language.distinguishing_word(rival)?).map(|(n, [a, b])| (n, a != b))
        ),
        4 => {
            ["", "a", "ab", "bca", "abbd", "x"].map(|word| shown!(language.accepts(word))).concat()
        }
        5..=7 => shown!(
            language.count(&exactly),
            language.count(&up_to.clone().universal(1)),
            language.histogram(&exactly),
            language.table(&up_to, 1),
            language.unrank(1, &up_to),
            language.rank("abab", &up_to),
            language.rank("ab", &up_to.clone().shortlex()),
            language.list(&up_to).map(|words| words.take(9).flatten().collect::<Vec<_>>()),
            language.sample(&up_to, 3, Some(7)).map(|words| words.flatten().collect::<Vec<_>>()),
            language.requiring(["a", "b"])?.count(&up_to.clone().universal(1))
        ),
        8 => shown!(language.count(&up_to.clone().paths()), language.rank("ab", &up_to.paths())),
        9 => format!(
            "{} {:?} {}",
            language.is_empty(),
            language.unused_letters(),
            language.is_finite()?
        ),
        10 => shown!(language.universal_word(1).map(|found| found.map(|witness| match witness {
            Witness::Word(word) => index(&word).0 && index(&word).1 >= 1,
            Witness::Looped { .. } => unreachable!("k is small"),
        }))),
        11 => shown!(language.least_index().map(extreme), language.greatest_index().map(extreme)),
        12 => shown!(
            language.info().map(|info| (info.alphabet, info.finite)),
            language.minimal()?.info(),
            language.count(&Slice::any_length()),
            language.generating_function(&Slice::any_length()),
            language.classes(1),
            language.growth(0).map(|rate| rate.decimal()),
            language.piecewise().map(|it| it.height()),
            language.distance("abc", 0).map(|nearest| nearest.map(|it| it.edits)),
            language.chance(3, 0, &super::Weights::uniform())
        ),
        _ => {
            let copy = Language::from_bytes(&language.to_bytes()?, Limits::new())?;
            shown!(copy.distinguishing_word(eager[0]), copy.count(&up_to.paths()))
        }
    })
}

const CASES: usize = 300;
const QUERIES: usize = 14;

fn check(query: usize, lazy: [&Language; 2], eager: [&Language; 2], what: &str) -> Result<()> {
    assert_eq!(
        answer(query, lazy, eager)?,
        answer(query, eager, eager)?,
        "query {query} of {what}"
    );
    Ok(())
}

fn statements(program: &[Definition]) -> Vec<String> {
    let statement = |(place, it): (usize, &Definition)| {
        format!("let L{place} = {}", it.text(|at| format!("L{at}")))
    };
    program.iter().enumerate().map(statement).collect()
}

#[test]
fn each_method_agrees_with_the_eager_construction() -> Result<()> {
    let (mut rng, mut products) = (seeded(13), 0);
    for case in 0..CASES {
        let (program, eager) = random_program(&mut rng, 5 + case % 7)?;
        let (last, rival) = (program.len() - 1, below(&mut rng, program.len()));
        let mut methods =
            FORCED.get(case % 5).map_or(Some(Methods::new()), |it| Methods::new().forcing(it));
        methods =
            methods.and_then(|it| if case % 3 == 0 { Some(it) } else { it.forcing("dfa-product") });
        // A program's languages are settled as they are made, and a script's are not.
        let limits =
            if case % 4 == 0 { Limits::new() } else { Limits::sharing(&Budget::default()) };
        let what = format!("case {case}, against L{rival}: {}", statements(&program).join("; "));
        methods.expect("there are such methods").apply(|| -> Result<()> {
            // Each query gets languages of its own, so that no other has built their automata.
            for query in 0..QUERIES {
                let mut lazy = Vec::new();
                for (place, definition) in program.iter().enumerate() {
                    lazy.push(definition.lazy(&lazy, &limits)?);
                    if case % 2 == 1 && below(&mut rng, 8) == 0 {
                        check(
                            below(&mut rng, QUERIES),
                            [&lazy[place], &lazy[0]],
                            [&eager[place], &eager[0]],
                            &what,
                        )?;
                    }
                }
                products += usize::from(lazy[last].parts.expression.has_product);
                check(query, [&lazy[last], &lazy[rival]], [&eager[last], &eager[rival]], &what)?;
            }
            Ok(())
        })?;
    }
    assert!(products > CASES * QUERIES / 2, "only {products} had a product");
    Ok(())
}

#[test]
fn one_statement_or_many_give_the_same_language() -> Result<()> {
    fn whole(program: &[Definition], place: usize) -> String {
        program[place].text(|operand| whole(program, operand))
    }
    let mut rng = seeded(14);
    for case in 0..60 {
        let (program, eager) = random_program(&mut rng, 5 + case % 5)?;
        let (last, mut session) = (program.len() - 1, Session::new());
        let script =
            format!("{}\nlet One = {}", statements(&program).join("\n"), whole(&program, last));
        session.run(&format!("{script}\nassert One == L{last}"))?;
        for name in ["One".to_owned(), format!("L{last}")] {
            let [lazy, rival] =
                [&*name, "L0"].map(|name| session.get(name).expect("it is defined"));
            for query in 0..QUERIES {
                check(
                    query,
                    [&lazy, &rival],
                    [&eager[last], &eager[0]],
                    &format!("{name} in {script}"),
                )?;
            }
        }
    }
    Ok(())
}
