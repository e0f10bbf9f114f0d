//! Lazy languages against the eager construction, which builds an NFA for each operator at once.

mod chains;
mod programs;

use super::queries::{Extreme, Witness};
use super::{Language, Limits, Result, Slice, Word};
use crate::automata::random::{below, seeded};
use crate::budget::Budget;
use crate::{Methods, Session};
use programs::{Definition, random_program, statements};

const FORCED: [&str; 4] =
    ["derivatives", "reversed-derivatives", "short-products", "whole-product"];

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
