//! The wording of a language's errors.

use super::advice::{Leeway, another_slice};
use super::codes::*;
use super::limits::Remedies;
use super::{Diagnostic, grouped, limits, quantity, show, ticked, weights};
use crate::automata::{Alphabet, Letter, LetterId};
use crate::budget::Exceeded;
use crate::language::queries::Estimate;
use crate::language::{Error, Operator, Unsuited};
use crate::patterns::LONGEST_EXPRESSION;
use num_bigint::BigUint;

const ANY_CHANGE: &Leeway = &Leeway { k: true, lengths: true, rank: false };

impl From<Exceeded> for Diagnostic {
    fn from(exceeded: Exceeded) -> Diagnostic {
        Error::Limit(exceeded).into()
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Diagnostic {
        let mut diagnostic = worded(&error);
        diagnostic.0.cause = Some(error);
        diagnostic
    }
}

fn worded(error: &Error) -> Diagnostic {
    match error {
        Error::Limit(exceeded) => limits::worded(*exceeded, Remedies::default()),
        Error::UnknownLetter { alphabet, letter, .. } => {
            let example = show::declaration(alphabet.runs().chain([letter.clone().into()]));
            UNKNOWN_LETTER
                .says(not_in(alphabet, letter))
                .with_help(format!("give the language an alphabet that has it, {example}"))
        }
        Error::NeedsAlphabet(operator) => NEEDS_ALPHABET
            .says(match operator {
                Operator::NegatedClass => "this class needs a declared alphabet",
                Operator::Complement => "the complement `~` needs a declared alphabet",
                Operator::IntersectionOfNone => "an intersection of no language needs a declared alphabet",
                Operator::Supersequences => "`supersequences` needs a declared alphabet",
            })
            .with_help("declare one with `over`, such as `over [ab]` or `over ascii`"),
        Error::AlphabetsDiffer([first, second]) => {
            let both = Alphabet::of_any_size(first.runs().chain(second.runs()));
            let example = show::declaration(both.runs());
            ALPHABETS_DIFFER
                .says(match both.len() == first.len() && both.len() == second.len() {
                    true => "these languages declare their letters in different orders",
                    false => "these languages declare different alphabets",
                })
                .with_help(format!("end the expression with one for all of it, {example}"))
        }
        Error::EmptyAlphabet => EMPTY_ALPHABET
            .says("the alphabet has no letter, so the empty word has no index")
            .with_help("declare the letters with `over`, as in `\"\" over [ab]`"),
        Error::NothingToDraw => EMPTY_ALPHABET
            .says("the alphabet has no letter to draw")
            .with_help("declare the letters with `over`, as in `\"\" over [ab]`"),
        Error::BadWeights(alphabet, fault) => weights::worded(alphabet, *fault),
        Error::BadSource(fault, state) => weights::of_source(*fault, state),
        Error::ForeignSource { alphabet, .. } if alphabet.len() == 0 => UNKNOWN_LETTER
            .says("the language that is to read the source has no letter")
            .with_help("an automaton becomes the current language; name the other with `in`"),
        Error::ForeignSource { alphabet, letters } => {
            let example = show::declaration(alphabet.runs().chain(letters.runs()));
            let (letter, alphabet) = (show::letter(&letters.letter(LetterId(0))), show::alphabet(alphabet));
            UNKNOWN_LETTER
                .says(format!("the source has the letter {letter}, which is not in the language's alphabet {alphabet}"))
                .with_help(format!("give the language an alphabet with all the letters of the source, {example}"))
        }
        Error::CutSource(letter) => UNKNOWN_LETTER
            .says(format!("the source has the letter {}, which is not in the alphabet that it was put over", show::letter(letter)))
            .with_help("add the letter to that alphabet, or take it off the source's edges"),
        Error::BadDigits => BAD_NUMBER
            .says(format!("the digits must be from 1 to {}", grouped(u64::from(Estimate::MOST_DIGITS))))
            .with_help("write `digits 12`, or leave `digits` out for the exact fraction"),
        Error::BadLevel => BAD_NUMBER
            .says("a quantile is taken at a chance, from 0 to 1")
            .with_help("the median is `quantile 1/2`, and the 95th percentile `quantile 0.95`"),
        Error::TooClose => TOO_LARGE
            .says("the two numbers agree in hundreds of bits, and the exact one is too long to work out")
            .with_help("leave a gap between them, such as 10^-30"),
        Error::EndlessChances => INFINITE_SLICE
            .says("the chances of the slice's words add up to infinity, so none can be drawn")
            .with_help("give a length, such as `20` or `<=20`"),
        Error::NeverDrawn => EMPTY_SLICE
            .says("the random letters never begin with a word of the slice")
            .with_help("`chance` with the same lengths is 0 too; change those, or the weights"),
        Error::NothingRequired => EMPTY_ALPHABET
            .says("an arch of no letters is empty, so no word has an index")
            .with_help("name the letters that an arch needs, as in `of [ab]`"),
        Error::EmptyLetter => EMPTY_LETTER.says("a named letter needs a name"),
        Error::Negative => BAD_NUMBER.says("expected a whole number from 0 up"),
        Error::BackwardsRange(first, last) => backwards_range(&format!("{last} to {first}")),
        Error::BadModulus => BAD_MODULUS
            .says("a modulus must be from 1 to 2^62")
            .with_help("use one such as `mod 10^9+7`, or leave `mod` out for the exact count"),
        Error::NoPaths => NO_PATHS
            .says("this language has no written automaton, so it has no paths to count")
            .with_help("`&`, `-`, `~`, most functions, look-around and back-references keep only the words; leave out `paths` to count those"),
        Error::NoWrittenDfa => NO_WRITTEN_DFA
            .says("`merged` needs a deterministic automaton that was written or loaded")
            .with_help("for any other E, ask about its subset construction: `merged in determinize(E)`"),
        Error::NoTextbookForm(letter) => NO_TEXTBOOK_FORM
            .says(format!("the notation of courses cannot hold the letter {}", show::letter(letter)))
            .with_help("its letters are single characters other than its signs; `regex` alone writes any letter, and `substitute` renames one"),
        Error::LongExpression => TOO_LARGE
            .says(format!("the expression would have more than {} characters, or nest too deep", grouped(LONGEST_EXPRESSION)))
            .with_help(r#"`save "a.kq"` writes the automaton, which can be exponentially smaller"#),
        Error::Unsuited(need) => BAD_MODIFIER.says(match need {
            Unsuited::NoModulus => "only a count or a table can be taken modulo a number",
            Unsuited::NoPaths => "paths can be counted and ranked, but only words can be spelt",
            Unsuited::NotPerfect => "a chance is not taken of the perfect words alone",
            Unsuited::AllWordsOfOneLength => "a histogram is of all the words of one length",
            Unsuited::GreatestLength => "a table needs a greatest length",
            Unsuited::AllLengths => "a generating function is over all lengths",
        }),
        Error::PastEnd { rank, size } => past_end(rank, size),
        Error::EmptySlice => EMPTY_SLICE.says("the slice has no word to sample").with_help(another_slice(ANY_CHANGE)),
        Error::TooFewWords(size) => too_few_words(size),
        Error::InfiniteSample => INFINITE_SLICE
            .says("the slice is infinite, so no sample of it is uniform")
            .with_help("give a length, such as `20` or `<=20`"),
        Error::NoRandomness => UNREADABLE_FILE
            .says("the operating system gives no random bytes")
            .with_help("give a `seed`, unless the words must be secret"),
        Error::InfiniteOrder => INFINITE_SLICE
            .says("the slice is infinite, so dictionary order may never reach some of its words")
            .with_help("add `shortlex` after the numbers, to order by length first"),
    }
}

fn past_end(rank: &BigUint, size: &BigUint) -> Diagnostic {
    let (words, help) = match u8::try_from(size) {
        Ok(0) => ("words", another_slice(ANY_CHANGE).to_owned()),
        Ok(1) => ("word", "ranks start at 0, so its rank is 0".to_owned()),
        _ => ("words", format!("ranks start at 0, so the last is {}", show::number(&(size - 1u8)))),
    };
    let (rank, size) = (show::number(rank), show::number(size));
    PAST_END
        .says(format!("there is no word of rank {rank}: the slice has {size} {words}"))
        .with_help(help)
}

fn too_few_words(size: &BigUint) -> Diagnostic {
    let (words, size) = (if size.bits() == 1 { "word" } else { "words" }, show::number(size));
    TOO_FEW_WORDS
        .says(format!("the slice has only {size} {words}, too few for so many distinct ones"))
        .with_help(format!("take at most {size}, or leave out `distinct` to let words repeat"))
}

/// `fixed` is the range with its ends exchanged.
pub fn backwards_range(fixed: &str) -> Diagnostic {
    BACKWARDS_RANGE
        .says("this range runs backwards")
        .with_help(format!("put the lower end first: {}", ticked(fixed)))
}

pub fn foreign_word(alphabet: &Alphabet, letter: &Letter) -> Diagnostic {
    FOREIGN_WORD.says(not_in(alphabet, letter))
}

/// For a `rank` that can only be 0. With one number after its word, that was likely meant as LEN.
pub fn too_many_arches(k: &BigUint, letters: usize, length: u64, has_length: bool) -> Diagnostic {
    let (k, letters) = (show::number(k), quantity(letters as u64, "letter"));
    TOO_MANY_ARCHES
        .says(format!("no word of length {length} has {k} arches of {letters}, so the rank is 0"))
        .with_help(match has_length {
            true => "the numbers are the length and then K; K = 0 ranks among all words".to_owned(),
            false => format!("one number after the word is K; to rank among all words of that length, write `{k} 0`"),
        })
}

fn not_in(alphabet: &Alphabet, letter: &Letter) -> String {
    format!(
        "the letter {} is not in the alphabet {}",
        show::letter(letter),
        show::alphabet(alphabet)
    )
}
