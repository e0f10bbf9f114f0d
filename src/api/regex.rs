//! A language from a regex.

use crate::automata::{Alphabet, CharClass, LetterRun};
use crate::diagnostic::{Diagnostic, Source};
use crate::interpreter::{Compiler, Shape, Term, is_assumed_alphabet};
use crate::language::{Language, Limits, Result, alphabet_of};
use crate::syntax::{Notation, parse_regex};
use std::ops::RangeInclusive;
use std::sync::Arc;

impl Language {
    /// As [`over`](Self::over), for the alphabet of [`RegexBuilder::over_ranges`].
    ///
    /// ```
    /// let others = kq::Language::word("a")?.over_ranges(['a'..='z'])?.complement()?;
    /// assert_eq!(others.count(&kq::Slice::length(1))?.to_string(), "25");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn over_ranges(
        &self,
        ranges: impl IntoIterator<Item = RangeInclusive<char>>,
    ) -> Result<Language> {
        self.under(&alphabet_of_ranges(ranges))
    }

    /// The words that a regex matches whole, over the letters that they use. No slashes.
    pub fn regex(pattern: &str) -> Result<Language> {
        RegexBuilder::new(pattern).build()
    }

    /// `containing`: the words in which a regex matches somewhere. The other letters are printable
    /// ASCII, unless [`RegexBuilder::over`] declares them.
    ///
    /// ```
    /// let words = kq::Language::containing(r"\bcat\b")?;
    /// assert!(words.accepts("a cat!")? && !words.accepts("cats")?);
    /// assert_eq!(words.warnings()[0].code(), "kq::assumed_alphabet");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn containing(pattern: &str) -> Result<Language> {
        RegexBuilder::new(pattern).containing().build()
    }

    /// `textbook`: an expression as courses write it, with `+` for union.
    ///
    /// ```
    /// assert!(kq::Language::textbook("(0 + 1)*1 + ε")?.accepts("01")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn textbook(expression: &str) -> Result<Language> {
        RegexBuilder::textbook(expression).build()
    }
}

/// Compiles a regex over a declared alphabet, or within limits.
///
/// ```
/// use kq::{Limits, RegexBuilder, Severity, Slice};
///
/// let dna = RegexBuilder::new(".*GA.*").over(["A", "C", "G", "T"]).build()?;
/// assert_eq!(dna.count(&Slice::length(3))?.to_string(), "8");
///
/// let huge = RegexBuilder::new("(a{1000}){1000}").limits(Limits::new().memory(1 << 20)).build();
/// assert_eq!(huge.unwrap_err().severity(), Severity::Limit);
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    notation: Notation,
    flags: String,
    is_whole: bool,
    is_verbatim: bool,
    alphabet: Option<Result<Arc<Alphabet>>>,
    limits: Limits,
}

impl RegexBuilder {
    /// The pattern has no slashes round it, and matches whole words.
    pub fn new(pattern: &str) -> RegexBuilder {
        RegexBuilder {
            pattern: pattern.to_owned(),
            notation: Notation::Regex,
            flags: String::new(),
            is_whole: true,
            is_verbatim: false,
            alphabet: None,
            limits: Limits::new(),
        }
    }

    /// For an expression in the notation of [`Language::textbook`].
    pub fn textbook(expression: &str) -> RegexBuilder {
        RegexBuilder { notation: Notation::Textbook, ..RegexBuilder::new(expression) }
    }

    /// The letters that a script has after the closing slash: `i`, `m`, `s`, `x` and `a`, and
    /// JavaScript's `g`, `d`, `y` and `u`, which change no words. Unicode's rules are `(?u)`.
    ///
    /// ```
    /// assert!(kq::RegexBuilder::new("a b").flags("ix").build()?.accepts("Ab")?);
    /// assert!(kq::RegexBuilder::new("a").flags("q").build().is_err());
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn flags(&mut self, letters: &str) -> &mut Self {
        self.flags = letters.to_owned();
        self
    }

    /// Takes every word in which the pattern matches somewhere.
    pub fn containing(&mut self) -> &mut Self {
        self.is_whole = false;
        self
    }

    /// Takes each character as it is. Otherwise the pattern is read as a script is: an accent is
    /// joined to the letter before it, and `\r` is a line end.
    ///
    /// ```
    /// let language = kq::RegexBuilder::new("e\u{301}\r").verbatim().build()?;
    /// assert!(language.accepts(kq::Word::from_chars(['e', '\u{301}', '\r']))?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn verbatim(&mut self) -> &mut Self {
        self.is_verbatim = true;
        self
    }

    /// Declares the alphabet and its order, for `.` and negated classes to range over. Without
    /// one they range over printable ASCII, with a warning.
    pub fn over(&mut self, letters: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.alphabet = Some(alphabet_of(letters.into_iter().map(Into::<String>::into)));
        self
    }

    /// Declares an alphabet of characters, in the order of their codes. A script's `ascii` is
    /// `[' '..='~']`, `bytes` is `['\0'..='ÿ']`, and `unicode` is `[char::MIN..=char::MAX]`.
    ///
    /// ```
    /// let any = kq::RegexBuilder::new("(?s).").over_ranges([char::MIN..=char::MAX]).build()?;
    /// assert_eq!(any.count(&kq::Slice::length(1))?.to_string(), "1112064");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn over_ranges(
        &mut self,
        ranges: impl IntoIterator<Item = RangeInclusive<char>>,
    ) -> &mut Self {
        self.alphabet = Some(Ok(alphabet_of_ranges(ranges)));
        self
    }

    /// For building the language, and for its queries.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Fails if the pattern or a flag is wrong, or if the pattern has a letter outside the declared alphabet.
    pub fn build(&self) -> Result<Language> {
        let source = &match self.is_verbatim {
            true => Source::verbatim("regex", &self.pattern),
            false => Source::new("regex", &self.pattern),
        };
        let budget = &self.limits.start();
        let (regex, mut warnings) = parse_regex(source, self.notation, &self.flags, budget)?;
        let span = regex.span;
        let shape = if self.is_whole { Shape::Regex } else { Shape::Containing };
        let (term, alphabet) =
            (Term { value: shape(Box::new(regex)), span }, self.alphabet.clone().transpose()?);
        let supplied = alphabet.as_ref();
        let mut compiler =
            Compiler { operands: &[], supplied, source, warnings: &mut warnings, budget };
        let language = compiler.whole(&term).map_err(|error| error.within(source))?;
        // A script's help would show the pattern with an `over` after it.
        let reworded = |warning: Diagnostic| match is_assumed_alphabet(&warning) {
            true => warning.with_help("declare one with the builder's `over`"),
            false => warning,
        };
        let warnings =
            warnings.into_iter().map(|warning| reworded(warning).within(source)).collect();
        Ok(language.with_limits(self.limits.clone()).with_warnings(warnings))
    }
}

fn alphabet_of_ranges(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Arc<Alphabet> {
    Arc::new(Alphabet::of_any_size(LetterRun::of_class(&CharClass::new(ranges))))
}
