//! From a regex to its core form: letters and classes meet the alphabet.

use super::{assumed_alphabet, is_assumed_alphabet};
use crate::automata::{Alphabet, CharClass, Folding, Letter, LetterId, LetterRun};
use crate::automata::{LetterSet, NfaBuilder};
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::{Diagnostic, Span, grouped, show, ticked};
use crate::interpreter::codes::{CLASS_CUT_DOWN, DOT_MATCHES_NEWLINE, EMPTY_CLASS};
use crate::interpreter::letters::{cut_class, find_letter};
use crate::language::{Language, Origin};
use crate::patterns::{self, MOST_CAPTURED_WORDS, Pattern, Refusal, class_text};
use crate::syntax::ast::{Class, Regex, RegexKind, walk_regex};
use crate::syntax::regex::dialects::{self, Use};
use crate::syntax::{codes, word_letters};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

type Lowered = Result<Pattern, Diagnostic>;

/// The language of a file that holds one expression.
pub fn language_of(
    regex: &Regex,
    declared: Option<Arc<Alphabet>>,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Language, Diagnostic> {
    let is_declared = declared.is_some();
    let inferred = || Alphabet::inferred(LetterRun::of_class(&letters_of(regex))).map(Arc::new);
    let alphabet = declared.map_or_else(inferred, Ok)?;
    let meter = budget.meter(Growth::Automaton);
    let pattern = Lowering::new(&alphabet, is_declared, warnings, meter).whole(regex)?;
    for warning in warnings.iter_mut().filter(|warning| is_assumed_alphabet(warning)) {
        *warning = warning.clone().with_help("declare one after the call, as in `… over [ab]`");
    }
    let mut builder = NfaBuilder::new(alphabet.len(), budget);
    let compiled = patterns::compile(pattern, &mut builder, &alphabet, budget)
        .map_err(|refusal| refused(refusal, regex, regex.span))?;
    let origin = if compiled.has_paths { Origin::Composed } else { Origin::Derived };
    let nfa = Arc::new(builder.finish_fragment(compiled.fragment)?);
    Ok(Language::new(alphabet, is_declared, nfa, origin, budget)?)
}

/// The characters that the words of `regex` may have if no alphabet is declared.
pub fn letters_of(regex: &Regex) -> CharClass {
    let (mut chars, mut classes, mut foldings) = Default::default();
    for part in walk_regex(regex, |kind| !matches!(kind, RegexKind::Look(..))) {
        match &part.value {
            RegexKind::Char(only) => FxHashSet::insert(&mut chars, *only),
            RegexKind::Class(class) => FxHashSet::insert(&mut classes, &**class),
            RegexKind::Reference(_, folding) => FxHashSet::insert(&mut foldings, *folding),
            _ => false,
        };
    }
    let mut all: Vec<CharClass> = classes.into_iter().map(without_an_alphabet).collect();
    all.push(CharClass::new(chars.into_iter().map(|only| only..=only)));
    let widest = [Folding::Unicode, Folding::Ascii].into_iter().find(|f| foldings.contains(f));
    CharClass::union(&all).folded(widest.unwrap_or(Folding::None))
}

/// The characters that stand around a match of `containing` if no alphabet is declared.
pub fn padding_of(regex: &Regex) -> CharClass {
    CharClass::union([&letters_of(regex), &CharClass::printable_ascii()])
}

/// What is negated ranges over `ascii`.
fn without_an_alphabet(class: &Class) -> CharClass {
    if !class.letters.needs_alphabet() {
        return class.letters.clone();
    }
    CharClass::union([&class.letters.intersection(&CharClass::printable_ascii()), &class.spelt_out])
}

/// Lowers the regexes of one automaton.
pub struct Lowering<'a> {
    alphabet: &'a Arc<Alphabet>,
    is_declared: bool,
    /// Each class is cut down, and warned about, once.
    classes: FxHashMap<&'a Class, LetterSet>,
    has_warned_of_dot: bool,
    /// Of the regex that is being lowered.
    start: Span,
    warnings: &'a mut Vec<Diagnostic>,
    meter: Meter<'a>,
}

impl<'a> Lowering<'a> {
    pub fn new(
        alphabet: &'a Arc<Alphabet>,
        is_declared: bool,
        warnings: &'a mut Vec<Diagnostic>,
        meter: Meter<'a>,
    ) -> Self {
        let (classes, has_warned_of_dot, start) = Default::default();
        Lowering { alphabet, is_declared, classes, has_warned_of_dot, start, warnings, meter }
    }

    pub fn whole(&mut self, regex: &'a Regex) -> Lowered {
        self.root(regex, true)
    }

    /// Says what had to wait for the alphabet.
    fn root(&mut self, regex: &'a Regex, is_whole: bool) -> Lowered {
        let (alphabet, is_declared) = (self.alphabet, self.is_declared);
        self.start = regex.span.before();
        match &regex.value {
            RegexKind::Doubted(body, doubts) => {
                let place = Use { alphabet, is_declared, is_whole };
                self.warnings.extend(dialects::that_matter(doubts, body, place));
                self.pattern(body, false)
            }
            RegexKind::Course(course) if is_declared => {
                let budget = self.meter.budget();
                let regex = course.over(alphabet, self.warnings, budget)?;
                let meter = budget.meter(Growth::Automaton);
                Lowering::new(alphabet, is_declared, self.warnings, meter).pattern(&regex, false)
            }
            RegexKind::Course(course) => {
                self.warnings.extend_from_slice(&course.warnings);
                self.pattern(&course.undeclared, false)
            }
            _ => self.pattern(regex, false),
        }
    }

    /// The words with a match somewhere. `span` is that of the call.
    pub fn containing(&mut self, regex: &'a Regex, span: Span) -> Lowered {
        let mut padding = self.alphabet.all();
        if !self.is_declared {
            self.assume_ascii("the letters around the match range", span);
            padding = self.alphabet.select(&padding_of(regex));
        }
        Ok(self.root(regex, false)?.padded(padding))
    }

    /// The caller knows the whole expression, and so gives the help.
    fn assume_ascii(&mut self, what: &str, span: Span) {
        if !self.warnings.iter().any(is_assumed_alphabet) {
            let warning = assumed_alphabet("`ascii` is");
            self.warnings.push(warning.label(span, format!("{what} from space to `~`")));
        }
    }

    /// A look-around adds no letter to a word, so there Σ may lack what it names.
    fn pattern(&mut self, regex: &'a Regex, is_in_look: bool) -> Lowered {
        Ok(match &regex.value {
            RegexKind::Char(_) => self.sequence(std::slice::from_ref(regex), is_in_look)?,
            RegexKind::Concatenation(parts) => self.sequence(parts, is_in_look)?,
            RegexKind::Union(parts) => {
                let mut patterns = Vec::with_capacity(parts.len());
                for part in parts {
                    patterns.push(self.pattern(part, is_in_look)?);
                }
                Pattern::Union(patterns)
            }
            RegexKind::Repeat(body, times) => match self.pattern(body, is_in_look)? {
                _ if times.most == Some(0) => Pattern::EMPTY_WORD,
                body => Pattern::Repeat(Box::new(body), *times),
            },
            RegexKind::Look(look, body) => {
                Pattern::Look(*look, Box::new(self.pattern(body, true)?))
            }
            RegexKind::Group(group, body) => {
                Pattern::Group(*group, Box::new(self.pattern(body, is_in_look)?))
            }
            _ => self.leaf(regex, is_in_look)?,
        })
    }

    #[inline(never)]
    fn leaf(&mut self, regex: &'a Regex, is_in_look: bool) -> Lowered {
        let select = |class: &CharClass| self.alphabet.select(class);
        let pattern = match regex.value {
            RegexKind::Class(ref class) => {
                Pattern::Letters(self.class(class, regex.span, is_in_look)?)
            }
            RegexKind::Named(ref letter) => {
                Pattern::Word(vec![find_letter(self.alphabet, letter, regex.span)?])
            }
            RegexKind::Anchor { side, is_multiline } => {
                let line_break = CharClass::new(is_multiline.then_some('\n'..='\n'));
                Pattern::Anchor(side, select(&line_break).complement(self.alphabet.len()))
            }
            RegexKind::Boundary { is_negated, is_unicode } => {
                Pattern::boundary(&select(&word_letters(is_unicode)), is_negated)
            }
            RegexKind::Reference(group, folding) => Pattern::Reference(group, folding),
            _ => Pattern::Letters(LetterSet::default()),
        };
        self.meter.spend(64)?;
        Ok(pattern)
    }

    /// Each run of plain letters becomes one word, with no ε-moves to remove later.
    fn sequence(&mut self, parts: &'a [Regex], is_in_look: bool) -> Lowered {
        let mut patterns = Vec::new();
        for part in parts {
            let RegexKind::Char(only) = part.value else {
                patterns.push(self.pattern(part, is_in_look)?);
                continue;
            };
            match (self.letter(only, part.span, is_in_look)?, patterns.last_mut()) {
                (Some(letter), Some(Pattern::Word(word))) => word.push(letter),
                (Some(letter), _) => patterns.push(Pattern::Word(vec![letter])),
                (None, _) => patterns.push(Pattern::Letters(LetterSet::default())),
            }
        }
        Ok(<[_; 1]>::try_from(patterns).map_or_else(Pattern::Concatenation, |[only]| only))
    }

    #[inline(never)]
    fn letter(
        &mut self,
        only: char,
        span: Span,
        is_in_look: bool,
    ) -> Result<Option<LetterId>, Diagnostic> {
        self.meter.spend(8)?;
        match is_in_look {
            true => Ok(self.alphabet.find(&Letter::Char(only))),
            false => find_letter(self.alphabet, &Letter::Char(only), span).map(Some),
        }
    }

    fn class(
        &mut self,
        class: &'a Class,
        span: Span,
        is_in_look: bool,
    ) -> Result<LetterSet, Diagnostic> {
        let letters = match self.classes.get(class) {
            _ if is_in_look => self.alphabet.select(&class.letters),
            Some(known) => known.clone(),
            None => {
                let letters = self.cut_down(class, span)?;
                self.classes.entry(class).or_insert(letters).clone()
            }
        };
        self.meter.spend(letters.ranges().len())?;
        let is_in = |line_break| letters.contains(line_break);
        if class.is_bare_dot
            && self.alphabet.find(&Letter::Char('\n')).is_some_and(is_in)
            && !std::mem::replace(&mut self.has_warned_of_dot, true)
        {
            self.warnings.push(dot_matches_newline(span, self.start));
        }
        Ok(letters)
    }

    fn cut_down(&mut self, class: &Class, span: Span) -> Result<LetterSet, Diagnostic> {
        if class.letters.needs_alphabet() && !self.is_declared {
            self.assume_ascii("this ranges", span);
            let letters = self.alphabet.select(&without_an_alphabet(class));
            self.warnings.extend(letters.is_empty().then(|| outside_ascii(span)));
            return Ok(letters);
        }
        let letters =
            cut_class(self.alphabet, self.is_declared, &class.letters, span, self.warnings)?;
        let kept = self.alphabet.select(&class.spelt_out);
        if !letters.is_empty() && kept.len() < class.spelt_out.len() {
            let lost = class.spelt_out.without(&CharClass::of_runs(self.alphabet.runs_of(&kept)));
            self.warnings.push(class_cut_down(&lost, self.alphabet, span));
        }
        Ok(letters)
    }
}

fn outside_ascii(span: Span) -> Diagnostic {
    EMPTY_CLASS
        .says("no letter of this class is in `ascii`")
        .label(span, "this matches nothing")
        .with_help("declare a wider alphabet, such as `over bytes` or `over unicode`")
}

fn dot_matches_newline(span: Span, start: Span) -> Diagnostic {
    DOT_MATCHES_NEWLINE
        .says("`.` matches a line break here, which it does not in most dialects")
        .label(span, r"the alphabet has `\n`")
        .with_help("start the regex with `(?-s)` to leave line breaks out, or with `(?s)` if they are meant")
        .with_fixes(["(?-s)", "(?s)"].map(|flag| (start, flag.to_owned())))
}

fn class_cut_down(lost: &CharClass, alphabet: &Alphabet, span: Span) -> Diagnostic {
    let wider = show::declaration(alphabet.runs().chain(LetterRun::of_class(lost)));
    CLASS_CUT_DOWN
        .says(format!("the alphabet {} lacks letters that this class names", show::alphabet(alphabet)))
        .label(span, format!("it loses {}", ticked(class_text(lost))))
        .with_help(format!("to keep them, declare an alphabet that has them, {wider}; or take them out of the class"))
}

/// Why `regex`, which fills `span`, has no automaton.
pub fn refused(refusal: Refusal, regex: &Regex, span: Span) -> Diagnostic {
    let (group, words, help) = match refusal {
        Refusal::Limit(exceeded) => return Diagnostic::from(exceeded).label(span, ""),
        Refusal::InfiniteGroup(group) => (
            group,
            "infinitely many".to_owned(),
            r"such a language is seldom regular; if short words will do, bound the group, as in `(\d{1,3})-\1`",
        ),
        Refusal::LargeGroup(group) => (
            group,
            format!("more than {}", grouped(MOST_CAPTURED_WORDS)),
            "each word needs states of its own; make the group shorter, or the alphabet smaller with `over`",
        ),
    };
    let place = |is_it: &dyn Fn(&RegexKind) -> bool| {
        walk_regex(regex, |_| true).find(|part| is_it(&part.value)).map_or(span, |part| part.span)
    };
    codes::UNSUPPORTED_REGEX
        .says(format!("regexes do not support back-references to a group with {words} words"))
        .label(
            place(&|kind| matches!(kind, RegexKind::Reference(g, _) if *g == group)),
            "this reference",
        )
        .label(
            place(&|kind| matches!(kind, RegexKind::Group(g, _) if *g == group)),
            "copies this group",
        )
        .with_help(help)
}
