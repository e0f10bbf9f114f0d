//! Universality, read straight from its definition. A letter is its place in the alphabet.

pub type Word = Vec<usize>;

/// All words of one length, in dictionary order.
pub fn words_of_length(letter_count: usize, length: usize) -> Vec<Word> {
    let longer = |word: Word| (0..letter_count).map(move |letter| [&word[..], &[letter]].concat());
    (0..length).fold(vec![Vec::new()], |words, _| words.into_iter().flat_map(longer).collect())
}

/// All words up to a length, shorter ones first.
pub fn words_up_to(letter_count: usize, longest: usize) -> impl Iterator<Item = Word> {
    (0..=longest).flat_map(move |length| words_of_length(letter_count, length))
}

pub fn is_subsequence(short: &[usize], long: &[usize]) -> bool {
    let mut long = long.iter();
    short.iter().all(|letter| long.any(|other| other == letter))
}

/// The greatest k such that every word of length k is a subsequence. Such a word starts with any
/// letter, best matched where it first occurs, and goes on as any word of length k - 1.
pub fn index(word: &[usize], letter_count: usize) -> usize {
    let mut from = vec![0; word.len() + 1];
    for start in (0..word.len()).rev() {
        let starting_with = |letter| {
            let first = word[start..].iter().position(|&other| other == letter);
            first.map_or(0, |offset| 1 + from[start + offset + 1])
        };
        from[start] = (0..letter_count).map(starting_with).min().unwrap();
    }
    from[0]
}

/// Whether the word is k-universal and, if `perfect`, no proper prefix of it is.
pub fn qualifies(word: &[usize], letter_count: usize, k: usize, perfect: bool) -> bool {
    let is_universal = |word: &[usize]| index(word, letter_count) >= k;
    is_universal(word)
        && !(perfect && word.split_last().is_some_and(|(_, rest)| is_universal(rest)))
}

#[test]
fn the_oracles_index_is_that_of_trying_every_subsequence() {
    for letter_count in 1..=3 {
        for word in words_up_to(letter_count, 7) {
            let has_all = |&k: &usize| {
                words_of_length(letter_count, k).iter().all(|short| is_subsequence(short, &word))
            };
            assert_eq!(index(&word, letter_count), (1..).take_while(has_all).count(), "{word:?}");
        }
    }
}
