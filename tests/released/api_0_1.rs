//! A program that was written against release 0.1, and uses every public item of it.

use kq::{
    Arches, AutomatonBuilder, BigInt, BigUint, Count, Diagnostic, Extreme, Fraction, Info,
    Language, Limits, RegexBuilder, Session, Severity, Slice, Witness, Word,
};
use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

type Checked = Result<(), Diagnostic>;

fn numbers(counts: &[u32]) -> Vec<BigUint> {
    counts.iter().map(|&count| count.into()).collect()
}

/// Fails to compile if a type loses one of these traits.
fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(
    value: T,
) -> T {
    value
}

#[test]
fn indices() -> Checked {
    let language = plain(Language::regex("a(ba)+")?);
    assert!(
        matches!(plain(language.least_index()?), Extreme::Reached { index: 1, witness, .. } if witness == "aba".into())
    );
    assert_eq!(language.greatest_index()?, Extreme::Unbounded);
    assert_eq!(Language::regex("∅")?.least_index()?, Extreme::NoWord);
    assert!(
        matches!(plain(language.universal_word(2u8)?), Some(Witness::Word(word)) if language.accepts(&word)?)
    );
    let Some(Witness::Looped { prefix, cycle, times, suffix, .. }) =
        language.universal_word(u128::MAX)?
    else {
        panic!("no loop")
    };
    assert!(
        language.accepts(&format!("{prefix}{cycle}{cycle}{suffix}"))? && times == u128::MAX.into()
    );
    assert_eq!(language.non_universal_word(BigUint::from(2u8))?, Some("aba".into()));
    assert_eq!(language.shortest(2)?, Some("ababa".into()));
    let Arches { arches, rest, absent, .. } = plain(language.arches("aabb")?);
    assert_eq!((arches, rest, absent), (vec!["aab".into()], "b".into(), "ba".into()));
    Ok(())
}

#[test]
fn counts_and_words() -> Checked {
    let (language, slice) = (Language::regex("[ab]*a*")?, plain(Slice::length(4).universal(2)));
    assert_eq!(plain(language.count(&slice)?), Count::Finite(4u8.into()));
    assert!(
        language.count(&Slice::any_length())? == Count::Infinite
            && Count::Infinite.finite().is_none()
    );
    assert_eq!(language.count(&Slice::lengths(2..=3).paths().modulo(7))?.to_string(), "1");
    assert!(language.rank("ba", &Slice::any_length().shortlex())? < Count::Finite(6u8.into()));
    assert_eq!(language.unrank(1, &Slice::length(3).universal(1).perfect())?.to_string(), "bba");
    let listed: HashSet<Word> = language.list(&slice)?.collect::<Result<_, _>>()?;
    assert_eq!(listed, ["abab", "abba", "baab", "baba"].map(Word::from).into());
    let sampled = language.sample(&Slice::length(12), 2, Some(7))?;
    let sampled = std::thread::spawn(move || {
        sampled.map(|word| word.unwrap().to_string()).collect::<Vec<_>>()
    });
    assert_eq!(sampled.join().unwrap(), ["aaaaaabbaaab", "baaababababb"]);
    assert_eq!(language.histogram(&Slice::length(4))?, numbers(&[2, 10, 4]));
    assert_eq!(language.table(&Slice::length(4).universal(1), 2)?, [numbers(&[14, 4])]);
    let Fraction { numerator, denominator, .. } =
        plain(language.generating_function(&Slice::any_length())?);
    assert_eq!((numerator, denominator), (vec![BigInt::from(1)], vec![1.into(), (-2).into()]));
    for refused in [slice.clone().paths(), slice.clone().modulo(5)] {
        assert_eq!(language.unrank(0, &refused).unwrap_err().code(), "kq::bad_modifier");
    }
    assert_eq!(language.shortest(-1).unwrap_err().code(), "kq::bad_number");
    Ok(())
}

#[test]
fn builders_and_limits() -> Checked {
    let limits = plain(Limits::new().memory(1 << 20).timeout(Duration::from_secs(60)).threads(1));
    let regex =
        plain(RegexBuilder::new(". | x")).over(["x", " ", "y"]).limits(limits.clone()).build()?;
    assert_eq!(regex.warnings()[0].severity(), Severity::Warning);
    let mut door = plain(AutomatonBuilder::new());
    door.over(vec!["shut".to_owned(), "open".to_owned()]).limits(Limits::default());
    let door = door.start("p").accept("p").edge("p", "open", "q").epsilon("q", "p").build()?;
    let Info { alphabet, states, transitions, deterministic, finite, .. } = plain(door.info()?);
    assert_eq!(
        (alphabet.join(" "), states, transitions, deterministic, finite),
        ("shut open".into(), 2, 2u64, false, false)
    );
    let word = plain(door.word_outside(&Language::regex("")?)?.unwrap());
    assert_eq!((word.len(), word.is_empty(), word.letters().len()), (1, false, 1));
    assert_eq!(
        (word, door.distinguishing_word(&regex)?),
        (Word::from_letters(["open"]), Some(Word::default()))
    );
    let large = Language::regex("[ab]*a[ab]{30}c|c[ab]{30}a[ab]*|[abc]*b[abc]{30}")?;
    assert_eq!(
        large.clone().with_limits(limits).count(&Slice::length(99)).unwrap_err().severity(),
        Severity::Limit
    );
    let cancelled = Limits::new().cancelled_by(Arc::new(AtomicBool::new(true)));
    assert_eq!(
        large.with_limits(cancelled).count(&Slice::length(99)).unwrap_err().code(),
        "kq::interrupted"
    );
    Ok(())
}

#[test]
fn sessions_and_diagnostics() -> Checked {
    let mut session = plain(Session::new()).with_limits(Limits::new());
    session.define("A", &Language::regex("a+")?)?;
    assert_eq!(session.run("let B = A /b/; count 3 0; accepts c")?, "1\nfalse\n");
    assert_eq!(session.warnings()[0].code(), "kq::foreign_word");
    assert_eq!(
        session.run_json("count 3 0")?,
        "{\"line\": 1, \"command\": \"count\", \"value\": \"1\"}\n"
    );
    assert!(session.get("A").unwrap().accepts("a")? && session.current().unwrap().accepts("ab")?);
    assert_eq!(
        Session::default().run("assert /a/ == /b/").unwrap_err().severity(),
        Severity::FailedAssertion
    );
    let error = plain(session.run("\n  Missing").unwrap_err());
    assert_eq!(
        (error.severity(), error.position(), error.file()),
        (Severity::Error, Some((2, 3)), None)
    );
    assert!(error.message().contains("Missing") && error.help().is_some());
    assert!(Box::<dyn std::error::Error>::from(error).to_string().starts_with("script:2:3: "));
    Ok(())
}
