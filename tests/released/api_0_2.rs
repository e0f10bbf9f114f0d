//! A program that was written against release 0.2, and uses every public item that it added.

use kq::{
    AutomatonBuilder, BigUint, CountTable, Diagnostic, Distance, FileBuilder, GrowthRate, Language,
    Limits, Piecewise, Rational, RegexBuilder, Session, Shown, Slice, Wait, Weights, Word,
};

type Checked = Result<(), Diagnostic>;

fn words(language: &Language) -> Result<String, Diagnostic> {
    let words = language.list(&Slice::any_length())?.map(|word| word.map(|word| word.text()));
    Ok(words.collect::<Result<Option<Vec<_>>, _>>()?.unwrap().join(" "))
}

#[test]
fn builders() -> Checked {
    assert_eq!(words(&Language::textbook("a(b + ε)")?)?, "a ab");
    assert_eq!(words(&RegexBuilder::textbook("a + b").over(["b", "a"]).build()?)?, "b a");
    assert!(Language::containing("^ab")?.accepts("ab!")?);
    let mut padded = RegexBuilder::new("B");
    padded.flags("i").containing().verbatim().over_ranges(['a'..='b']);
    assert_eq!(padded.build()?.count(&Slice::length(2))?.to_string(), "3");
    let listed = Language::words_within(["b", "a"], Limits::default())?;
    assert_eq!(listed.over_ranges(['a'..='c'])?.unused_letters(), ["c"]);
    let mut automaton = AutomatonBuilder::new();
    automaton.limits(Limits::default()).start("p").accept("q").edge("p", "a", "q");
    assert!(automaton.build()?.is_finite()?);
    Ok(())
}

#[test]
fn files_and_bytes() -> Checked {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/0.2");
    let mut file = FileBuilder::new(format!("{folder}/plain.att"));
    let plain = file.format("att").epsilon("<eps>").limits(Limits::default()).build()?;
    let again = Language::from_bytes(&plain.to_bytes()?, Limits::default())?;
    assert_eq!(again.summary()?, "infinite language over {a, b}");
    let spelt = Language::regex(again.expression()?.trim_matches('/'))?;
    assert_eq!(spelt.count(&Slice::length(9))?, plain.count(&Slice::length(9))?);
    Ok(())
}

#[test]
fn subsequences() -> Checked {
    let word = Language::word(Word::from_chars("ab".chars()))?;
    assert_eq!(words(&word.shuffle(&Language::word("c")?)?)?, "abc acb cab");
    assert_eq!([words(&word.prefixes()?)?, words(&word.suffixes()?)?], [" a ab", " ab b"]);
    assert_eq!(words(&word.factors()?.difference(&word)?)?, " a b");
    assert_eq!(words(&Language::regex("ab+|aab")?.basis()?)?, "ab");
    assert_eq!(Language::simon("bbaa", 1)?.shortest(0)?, Some("ab".into()));
    let class = Language::simon_within("a", 0, Some(&["a", "b"]), Limits::default())?;
    assert_eq!(class.classes(2)?, BigUint::from(16u8));
    let Some(Distance { edits, witness, .. }) = word.distance("abb", 0)? else { panic!("no word") };
    assert_eq!((edits, witness), (1, "ab".into()));
    assert_eq!(Language::regex("a*b*")?.piecewise()?, Piecewise::Testable(2));
    let (cycle, fork) = (Language::regex("(aa)*")?.piecewise()?, Language::regex("a[ab]*")?);
    assert!(matches!(&cycle, Piecewise::Cycle { prefix: _, cycle, .. } if *cycle == "aa".into()));
    assert!(matches!(fork.piecewise()?, Piecewise::Fork { prefix: _, letters: _, .. }));
    assert_eq!(cycle.height(), None);
    Ok(())
}

#[test]
fn chance() -> Checked {
    let (free, half) = (Language::regex("[ab]*")?, Rational::new(1u8, 2u8).unwrap());
    let weights = Weights::uniform().with(["a"], 1u8).with(["b"], half.clone());
    let chance = free.chance(2, 1, &weights)?;
    assert_eq!([chance.numerator(), chance.denominator()].map(BigUint::to_string), ["4", "9"]);
    assert!(chance < half && !chance.is_whole() && half.to_f64() == 0.5);
    assert_eq!([chance.to_string(), chance.decimal(3)], ["4/9", "0.444"]);
    let Some(Wait { mean, variance, .. }) = free.wait(1, &Weights::uniform())? else {
        panic!("no wait")
    };
    assert_eq!([mean, variance], [3u8, 2].map(Rational::from));
    let growth: GrowthRate = free.growth(0)?;
    assert!(growth.is_exact() && growth.lower == growth.upper && growth.capacity() == 1.0);
    assert!(growth.decimal().starts_with('2') && free.compare_growth(0, &half)?.is_gt());
    Ok(())
}

#[test]
fn samples_and_tables() -> Checked {
    let (free, slice) = (Language::regex("[abc]*")?, Slice::length(6).universal(2));
    let (some, seed) = (free.requiring(["a", "b"])?, || Some(BigUint::from(7u8)));
    let drawn = some.sample_seeded(&slice, 2, seed())?;
    let drawn = drawn.chain(some.sample_distinct(&slice, 2, seed())?);
    let drawn: Vec<_> = drawn.map(|word| word.unwrap().to_string()).collect();
    assert_eq!(drawn.join(" "), "aaabba acbaba aaabba acbabb");
    assert!(some.is_member("abab", &Slice::length(4).universal(2))?);
    let slice = Slice::length(3);
    let table = CountTable::new(&slice, free.table(&slice, 1)?).unwrap();
    assert_eq!(table.csv(&Limits::default())?, "length,k=0,k=1\n3,27,6\n");
    let histogram = CountTable::histogram(&slice, vec![21u8.into(), 6u8.into()]);
    assert_eq!(histogram.b_file(&Limits::default())?, "0 21\n1 6\n");
    assert!(table.svg().contains("<svg"));
    Ok(())
}

#[test]
fn sessions() -> Checked {
    let (mut session, mut seen) = (Session::new(), Vec::new());
    session.run_shown("let A = /a*/; count 1; histogram 1; help", 80, |shown| {
        seen.push(match shown {
            Shown::Current { name, summary: _, .. } => name.unwrap(),
            Shown::Text(text) => text.trim().to_owned(),
            Shown::Chart { text: _, svg, .. } => svg.contains("<svg").to_string(),
            Shown::Help => "help".to_owned(),
            _ => String::new(),
        })
    })?;
    assert_eq!(seen, ["A", "1", "true", "help"]);
    assert_eq!(session.names(), ["A"]);
    assert!(session.remove("A").is_some() && session.get("A").is_none());
    Ok(())
}
