//! Here tables keep few layers and doubles often give up, which must change no word.

use crate::{AutomatonBuilder, Language, Slice, Weights};

/// A script in tests/suites has the same words from the tables and the doubles of a release.
#[test]
fn a_seed_gives_the_words_of_the_suite() {
    let suite = include_str!("../../../tests/suites/weighted_seeds.kq");
    assert!(suite.contains("assert sample"));
    crate::Session::new().run(suite).unwrap();
}

#[test]
fn the_first_words_do_not_depend_on_how_many_are_taken() {
    let mut source = AutomatonBuilder::new();
    source.start("p").weighted_edge("p", "a", "p", 3u8).edge("p", "b", "q").edge("p", "a", "q");
    source.edge("q", "c", "p").weighted_edge("q", "b", "q", 2u8);
    let weights = Weights::from_source(&source.build().unwrap());
    let (language, slice) =
        (Language::regex("[abc]*a").unwrap(), Slice::lengths(9..=40).universal(2));
    let words = |take| {
        let words = language.sample_weighted(&slice, take, Some(5u8.into()), false, &weights);
        Vec::from_iter(words.unwrap().map(Result::unwrap))
    };
    assert_eq!(words(3), words(40)[..3]);
}
