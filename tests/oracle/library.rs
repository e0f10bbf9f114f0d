//! Each function of the standard library, against its definition.

use crate::definitions::words_up_to;
use crate::pattern::Dice;
use crate::script::{Script, number};
use serde_json::json;

/// The language has just those words over `letters`, up to a length, that pass.
fn expect(
    script: &mut Script,
    call: String,
    letters: &str,
    longest: usize,
    has: impl Fn(&str) -> bool,
) {
    let spelt = |word: Vec<usize>| String::from_iter(word.iter().map(|&at| &letters[at..=at]));
    let words = words_up_to(letters.len(), longest).map(spelt).filter(|word| has(word));
    script
        .expect(format!("list <={longest} shortlex in {call} over \"{letters}\""), words.collect());
}

fn sorted(word: &str) -> Vec<u8> {
    let mut letters = word.as_bytes().to_vec();
    letters.sort_unstable();
    letters
}

#[test]
fn constraints() {
    let (mut dice, mut script) = (Dice::new(50), Script::default());
    for _ in 0..25 {
        let (class, least, width) =
            (*dice.pick(&["a", "ab", "bc", "abc"]), dice.below(3), 1 + dice.below(4));
        let most = least + dice.below(3);
        let fits =
            |word: &str| (least..=most).contains(&word.matches(|c| class.contains(c)).count());
        expect(&mut script, format!("occurs(/[{class}]/, {least}..{most})"), "abc", 5, fits);
        expect(
            &mut script,
            format!("window({width}, /[{class}]/, {least}..{most})"),
            "abc",
            5,
            |word| (width..=word.len()).all(|end| fits(&word[end - width..end])),
        );
        let factors = [(); 4].map(|()| *dice.pick(&["a", "bb", "ca", "abc", "c"]));
        let needed = dice.below(6);
        expect(
            &mut script,
            format!("at_least({needed}, [containing(w) for w in {factors:?}])"),
            "abc",
            5,
            |word| factors.iter().filter(|factor| word.contains(**factor)).count() >= needed,
        );
        let word = String::from_iter((0..dice.below(6)).map(|_| *dice.pick(&['a', 'b', 'c'])));
        expect(&mut script, format!("permutations({word:?})"), "abc", 5, |other| {
            sorted(other) == sorted(&word)
        });
    }
    script.run();
}

#[test]
fn numerals() {
    let (mut dice, mut script) = (Dice::new(51), Script::default());
    for _ in 0..25 {
        let [low, high] = [(); 2]
            .map(|()| *dice.pick(&[3, 20, 1200]))
            .map(|size| dice.below(size) as i64 - size as i64 / 10);
        expect(&mut script, format!("between({low}, {high})"), "-0123456789", 4, |word| {
            word.parse().is_ok_and(|n: i64| n.to_string() == word && (low..=high).contains(&n))
        });
        let divisor = 1 + dice.below(30) as u64;
        expect(&mut script, format!("multiples({divisor})"), "0123456789", 3, |word| {
            word.parse().is_ok_and(|n: u64| n.is_multiple_of(divisor))
        });
    }
    script.expect("between(95, infinite) == /9[5-9]|[1-9]\\d\\d+/", json!(true));
    script.expect("count in between(0, 10^30 - 2)", number("9".repeat(30)));
    script.run();
}

#[test]
fn dna() {
    const CODES: &str = "AA CC GG TT RAG YCT SCG WAT KGT MAC BCGT DAGT HACT VACG NACGT";
    let (mut dice, mut script) = (Dice::new(52), Script::default());
    let codes = Vec::from_iter(CODES.split(' '));
    for _ in 0..40 {
        let rows = [(); 3].map(|()| *dice.pick(&codes));
        let motif = String::from_iter(rows.map(|row| &row[..1]));
        let matches = |word: &str| {
            word.len() == 3 && word.chars().zip(rows).all(|(base, row)| row[1..].contains(base))
        };
        let paired = |word: &str| {
            String::from_iter(
                word.chars().rev().map(|base| &"TGCA"["ACGT".find(base).unwrap()..][..1]),
            )
        };
        expect(&mut script, format!("iupac({motif:?})"), "ACGT", 4, matches);
        for call in [
            format!("reverse_complement(iupac({motif:?}))"),
            format!("iupac(reverse_complement({motif:?}))"),
        ] {
            expect(&mut script, call, "ACGT", 4, |word| matches(&paired(word)));
        }
    }
    script.run();
}

#[test]
fn numbers_and_truths() {
    let (mut script, mut row, mut orders) = (Script::default(), vec![1u128], 1u128);
    for n in 0..30 {
        script.expect(format!("factorial({n})"), number(orders));
        let padded = [&[0], &row[..], &[0]].concat();
        script.expect(
            format!("[binomial({n}, k) for k in -1..{n} + 1]"),
            padded.iter().map(number).collect(),
        );
        (row, orders) =
            (padded.windows(2).map(|pair| pair[0] + pair[1]).collect(), orders * (n + 1));
    }
    for truths in words_up_to(2, 3).map(|word| Vec::from_iter(word.iter().map(|&bit| bit == 1))) {
        script.expect(
            format!("[all({truths:?}), any({truths:?})]"),
            json!([!truths.contains(&false), truths.contains(&true)]),
        );
    }
    script.expect("[abs(x) for x in -2..1]", json!(["2", "1", "0", "1"]));
    script.run();
}
