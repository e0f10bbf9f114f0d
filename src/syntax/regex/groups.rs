//! Finds the group of each back-reference, which may stand before it or after it.

use super::scanner::{Escape, Lexeme, Outside, Scanner};
use crate::budget::Meter;
use crate::diagnostic::{Diagnostic, Help, Span, quantity, ticked};
use crate::patterns::GroupId;
use crate::syntax::{Fallible, codes, limited};
use rustc_hash::FxHashMap;

/// The groups that references copy, by the start of each such group and of each reference.
pub type Copied = FxHashMap<usize, GroupId>;

/// A pair of brackets. One that is never closed reaches to the end.
#[derive(Clone, Copy)]
struct Brackets {
    span: Span,
    /// The innermost look-around that has it, by its place among the brackets.
    look: Option<usize>,
}

#[derive(Default)]
struct Survey<'s> {
    brackets: Vec<Brackets>,
    /// The place of each capturing group among the brackets.
    groups: Vec<usize>,
    /// None for a name that several groups have.
    names: FxHashMap<&'s str, Option<usize>>,
    /// Each reference, and how many groups were opened before it.
    references: Vec<(Span, usize)>,
}

pub fn resolve(text: &str, mut scanner: Scanner, meter: &mut Meter) -> Fallible<Copied> {
    let (mut survey, mut open) = (Survey::default(), Vec::new());
    while let Some((lexeme, span)) = scanner.next() {
        limited(meter.spend_holding(4, || size_of_val(&survey.brackets[..])), span)?;
        match lexeme {
            Lexeme::Outside(
                kind @ (Outside::OpenCapture | Outside::Open | Outside::OpenLook(_)),
            ) => {
                let place = survey.brackets.len();
                let outer = open.last().and_then(|&outer: &usize| survey.brackets[outer].look);
                let look = if matches!(kind, Outside::OpenLook(_)) { Some(place) } else { outer };
                survey.brackets.push(Brackets { span: Span::new(span.start, text.len()), look });
                open.push(place);
                if kind == Outside::OpenCapture {
                    survey.groups.push(place);
                    let (name, number) = (label(&text[span.start..span.end]), survey.groups.len());
                    survey
                        .names
                        .entry(name)
                        .and_modify(|known| *known = None)
                        .or_insert(Some(number));
                }
            }
            Lexeme::Outside(Outside::Close) => {
                open.pop().into_iter().for_each(|place| survey.brackets[place].span.end = span.end);
            }
            Lexeme::Outside(Outside::Reference)
            | Lexeme::Escape(Escape::Number | Escape::Reference)
                if scanner.class.is_none() =>
            {
                survey.references.push((span, survey.groups.len()));
            }
            _ => {}
        }
    }
    // The parser has a better word for brackets that are never closed.
    survey
        .copied(text)
        .or_else(|error| if open.is_empty() { Err(error) } else { Ok(Copied::default()) })
}

/// The name or the number in a group's opening or in a reference.
fn label(written: &str) -> &str {
    let signs = ["(?P<", "(?P=", "(?<", "(?'", r"\k", r"\g", "\\", "("];
    let bare = signs.iter().find_map(|sign| written.strip_prefix(sign)).unwrap_or(written);
    bare.trim_matches(['<', '>', '{', '}', '\'', ')'])
}

impl Survey<'_> {
    fn copied(&self, text: &str) -> Fallible<Copied> {
        let mut copied = Copied::default();
        let mut early = Vec::new();
        for &(reference, groups_before) in &self.references {
            let written = &text[reference.start..reference.end];
            let number = self.number(written, reference, groups_before)?;
            let Brackets { span: group, look } = self.brackets[self.groups[number - 1]];
            if look.is_some_and(|look| !is_within(reference, self.brackets[look].span)) {
                return Err(refused("back-references that leave the look-around of their group", reference, group)
                    .with_help(r"move the reference into the look-around, or the group out of it: `(?=(a|b)).\1` is `(a|b)\1`"));
            }
            early.extend((reference.start < group.end).then_some((reference, group)));
            copied.extend([reference, group].map(|span| (span.start, GroupId::new(number))));
        }
        // Each round of a loop could then make a capture longer.
        let mut reach = 0;
        let spans = self.groups.iter().map(|&place| self.brackets[place].span);
        let mut outer = spans.filter(|span| copied.contains_key(&span.start)).peekable();
        for (reference, group) in early {
            while let Some(span) = outer.next_if(|span| span.start < reference.start) {
                reach = reach.max(span.end);
            }
            if reference.start < reach {
                return Err(refused(
                    "back-references from a copied group to itself or a later one",
                    reference,
                    group,
                )
                .with_help(
                    "write out the words that the reference can stand for, with `|` between them",
                ));
            }
        }
        Ok(copied)
    }

    fn number(&self, written: &str, span: Span, groups_before: usize) -> Fallible<usize> {
        let label = label(written);
        let number = match (label.strip_prefix('-'), self.names.get(label)) {
            (Some(back), _) => back
                .parse()
                .ok()
                .filter(|&back| back > 0)
                .and_then(|back| (groups_before + 1).checked_sub(back)),
            (None, Some(None)) => {
                return Err(codes::REGEX_SYNTAX
                    .says(format!("more than one group is named {}", ticked(label)))
                    .label(span, "which of them does this copy?")
                    .with_help("give each group a name of its own"));
            }
            (None, Some(&number)) => number,
            (None, None) => label.parse().ok(),
        };
        number.filter(|number| (1..=self.groups.len()).contains(number)).ok_or_else(|| {
            let groups = quantity(self.groups.len() as u64, "capturing group");
            let help = match (label.as_bytes(), u8::from_str_radix(label, 8)) {
                ([first, second], Ok(code)) if written.len() == 3 => {
                    let letter = format!(r"\x{code:02x}");
                    let reference = format!(r"\{}[{}]", char::from(*first), char::from(*second));
                    let has_group = (1..=self.groups.len()).contains(&usize::from(first - b'0'));
                    Help::new(format!("for the character with that octal code, write `{letter}`; for a reference and a digit, `{reference}`"))
                        .fix(span, letter)
                        .fixes(has_group.then_some((span, reference)))
                }
                _ => r"groups are `(…)` or `(?<name>…)`, and are numbered from 1 by their `(`, as in `(a|b)\1`".into(),
            };
            codes::REGEX_SYNTAX
                .says(format!("the back-reference {} names no group", ticked(written)))
                .label(span, format!("the regex has {groups}"))
                .with_help(help)
        })
    }
}

fn is_within(inner: Span, outer: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn refused(what: &str, reference: Span, group: Span) -> Diagnostic {
    codes::UNSUPPORTED_REGEX
        .says(format!("regexes do not support {what}"))
        .label(reference, "this reference")
        .label(group, "copies this group")
}
