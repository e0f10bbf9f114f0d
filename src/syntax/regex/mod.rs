//! The regex dialect: what Python, JavaScript, Java, Go and PCRE write, less what is not regular.
//!
//! `scanner` cuts `(?i)a\x2b+` into the lexemes `(?i)`, `a`, `\x2b` and `+`. `lexer` gives them
//! their meaning, which is the class `[aA]`, the letter `+` and a repeat. The grammar builds the
//! `tree`. `textbook` feeds the same grammar from the notation of courses, once `course` has told its
//! signs from its letters.

pub(super) mod class;
pub mod course;
pub mod dialects;
mod errors;
mod flags;
mod groups;
pub(super) mod lexer;
mod literal;
mod notes;
mod scanner;
pub(super) mod sound;
mod spellings;
pub mod textbook;
pub mod tree;
mod unicode;
mod warnings;

pub use class::word_letters;
pub use errors::{ANY_LETTER, FLAGS_AFTER_SLASH, bad_flags};
pub use flags::Flags;
pub use literal::{bracket_pairs, class_extent, class_with_slash, literal_extent, regex_parts};
pub use scanner::Setting;
pub use warnings::as_union;

use super::Fallible;
use super::ast::Spanned;
use super::expectation::diagnose;
use super::grammar::regex::{LoneClassParser, RegexParser};
use super::nested::Nested;
use crate::automata::CharClass;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Source, Span};
use dialects::{Dispute, Doubt};
use lexer::Lexer;
use tree::RegexKind;

/// The regex that fills `span`, which excludes the slashes.
pub fn parse(
    source: &Source,
    span: Span,
    setting: Setting,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Fallible<Nested<RegexKind>> {
    let mut lexer = Lexer::new(&source.text, span, setting, budget.meter(Growth::Input))?;
    let mut of_classes = Vec::new();
    let parsed = RegexParser::new().parse(&source.text, &mut of_classes, &mut lexer);
    let Nested { mut tree, depth } =
        diagnose(parsed, |found| errors::explain(found, &lexer, source))?;
    let (mut found, (mut doubts, differences)) = (lexer.warnings, lexer.notes.finish());
    found.extend(differences);
    found.extend(dialects::unset_reference(&tree));
    of_classes.into_iter().for_each(|warning| warnings::once(&mut found, warning));
    found.extend(warnings::plus_as_union(source, span, setting));
    found.extend(warnings::dead_anchor(&tree, source));
    warnings.extend(found);
    doubts.extend(setting.flags.is_sticky.then(|| Doubt::new(Dispute::Sticky, span)));
    doubts.extend(dialects::has_only_looks(&tree).then(|| Doubt::new(Dispute::OnlyLooks, span)));
    if !doubts.is_empty() {
        tree = Spanned { span: tree.span, value: RegexKind::Doubted(tree.into(), doubts.into()) };
    }
    Ok(Nested { tree, depth })
}

/// The class that fills `span`, which includes the brackets.
pub fn parse_class(source: &Source, span: Span, budget: &Budget) -> Fallible<CharClass> {
    let mut lexer =
        Lexer::new(&source.text, span, Setting::default(), budget.meter(Growth::Input))?;
    let parsed = LoneClassParser::new().parse(&source.text, &mut Vec::new(), &mut lexer);
    Ok(diagnose(parsed, |found| errors::explain(found, &lexer, source))?.letters)
}

/// The textbook's expression that `chars` spell. They end at the byte `end`.
pub fn parse_textbook(
    chars: impl Iterator<Item = Fallible<Spanned<char>>>,
    end: usize,
    budget: &Budget,
) -> Fallible<Nested<RegexKind>> {
    course::parse(chars, end, course::Letters::Marks, budget)
}
