//! Where Python, JavaScript, Java, Go and PCRE read one pattern in different ways.
//!
//! Most differences show only on some letters, as that of `\s` does on a no-break space. So the
//! lexer notes a `Doubt`, and it becomes a warning once the alphabet is known to have such a letter.

use super::class::shorthand;
use super::tree::{Regex, RegexKind, walk};
use super::unicode;
use crate::automata::{Alphabet, CharClass};
use crate::diagnostic::{Diagnostic, Help, Span};
use crate::patterns::{Direction, GroupId};
use crate::syntax::codes;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
pub struct Doubt {
    pub dispute: Dispute,
    pub span: Span,
    /// What the other members of its class have, so that no reading of it changes them.
    pub settled: CharClass,
    pub is_in_class: bool,
    /// It is a property that is turned round, as `\P{Upper}` is.
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dispute {
    Space,
    Digit,
    Word,
    VerticalTab,
    Dot,
    /// A name of both Java and Unicode, such as `Upper`, and whether the flag `u` follows the slash.
    Property(&'static str, bool),
    /// `$` or `\Z`.
    End,
    /// `^` or `$` under `m`.
    Line(Direction),
    /// The flag `y`.
    Sticky,
    /// The regex has look-around and reads no letter.
    OnlyLooks,
}

/// Java's names that are Unicode's too, with their POSIX classes and their long names.
pub const PROPERTIES: [[&str; 3]; 4] = [
    ["Upper", "upper", "Uppercase"],
    ["Lower", "lower", "Lowercase"],
    ["Alpha", "alpha", "Alphabetic"],
    ["Space", "space", "White_Space"],
];

/// Where a regex is used.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub alphabet: &'a Alphabet,
    pub is_declared: bool,
    /// It matches whole words, and so is not in `containing`.
    pub is_whole: bool,
}

/// One warning for each kind of doubt that matters.
pub fn that_matter(doubts: &[Doubt], regex: &Regex, place: Use) -> Vec<Diagnostic> {
    let mut idle = FxHashSet::default();
    if place.is_whole {
        outer_anchors(regex, Direction::Behind, &mut idle);
        outer_anchors(regex, Direction::Ahead, &mut idle);
    }
    let (mut tried, mut said) = (FxHashSet::default(), FxHashSet::default());
    let live = doubts.iter().filter(|doubt| {
        let is_anchor = matches!(doubt.dispute, Dispute::End | Dispute::Line(_));
        !(is_anchor && idle.contains(&doubt.span.start))
            && tried.insert((doubt.dispute, &doubt.settled))
            && doubt.matters(regex, place)
            && said.insert(doubt.dispute)
    });
    live.map(|doubt| doubt.warning(regex)).collect()
}

impl Doubt {
    pub fn new(dispute: Dispute, span: Span) -> Doubt {
        Doubt {
            dispute,
            span,
            settled: CharClass::default(),
            is_in_class: false,
            is_negated: false,
        }
    }

    fn matters(&self, regex: &Regex, Use { alphabet, is_declared, is_whole }: Use) -> bool {
        let has =
            |letters: &CharClass| !alphabet.select(&letters.without(&self.settled)).is_empty();
        let of = |letters: &str| CharClass::new(letters.chars().map(|c| c..=c));
        // This spares the tables of Unicode.
        let is_wide = || is_declared && has(&CharClass::new(['\u{80}'..=char::MAX]));
        let has_beyond_ascii =
            |letters: CharClass| has(&letters.without(&CharClass::new(['\0'..='\x7f'])));
        match self.dispute {
            Dispute::Space => {
                is_declared && has(&of("\x0b\x1c\x1d\x1e\x1f\u{feff}"))
                    || is_wide() && has_beyond_ascii(shorthand(r"\s", true))
            }
            Dispute::Digit => is_wide() && has_beyond_ascii(shorthand(r"\d", true)),
            Dispute::Word => is_wide() && has_beyond_ascii(shorthand(r"\w", true)),
            // An inferred alphabet would have the other reading's letters.
            Dispute::VerticalTab
                if !is_declared && !of("\n\x0c\r").without(&self.settled).is_empty() =>
            {
                true
            }
            Dispute::VerticalTab => has(&of("\n\x0c\r\u{85}\u{2028}\u{2029}")),
            Dispute::Property(_, true) if !is_declared => true,
            Dispute::Property(name, _) => {
                is_wide() && unicode::property(name).is_some_and(has_beyond_ascii)
            }
            // With `\n` in the alphabet, `.` has a warning of its own.
            Dispute::Dot => is_declared && !has(&of("\n")) && has(&of("\r\u{85}\u{2028}\u{2029}")),
            // Round a match of `containing`, only `ascii` is assumed, which `\s` merely adds to.
            Dispute::End => has(&of("\n")) && (is_declared || is_whole || names(regex, '\n')),
            Dispute::Line(_) => {
                is_declared && has(&of("\r\u{85}\u{2028}\u{2029}")) || names(regex, '\r')
            }
            Dispute::Sticky => !is_whole && !starts_at_the_start(regex),
            Dispute::OnlyLooks => is_whole,
        }
    }

    /// A help that offers the reading of kq, and then that of the other dialect.
    fn either(&self, ours: &str, theirs: &str, purpose: &str) -> Help {
        let help = Help::new(format!("write `{ours}` for that, or `{theirs}` {purpose}"));
        let theirs = if self.is_in_class { theirs.trim_matches(['[', ']']) } else { theirs };
        help.fix(self.span, ours).fix(self.span, theirs)
    }

    fn warning(&self, regex: &Regex) -> Diagnostic {
        let with_flag = |help: &str| {
            let flags = ["(?a)", "(?u)"].map(|flag| (regex.span.before(), flag.to_owned()));
            Help::new(help).fixes(flags)
        };
        let (message, label, help): (_, _, Help) = match self.dispute {
            Dispute::Space => (
                "dialects differ on which of the alphabet's letters are blanks",
                r"here `\s` is `[\t-\r ]`",
                with_flag(
                    r"start the regex with `(?a)` for that, as in Java and PCRE, or with `(?u)` for Unicode's blanks; JavaScript's is `[\t-\r\p{Z}\ufeff]`, Python's `[\t-\r\x1c-\x1f\x85\p{Z}]` and Go's `[\t\n\f\r ]`",
                ),
            ),
            Dispute::Digit | Dispute::Word => (
                match self.dispute {
                    Dispute::Digit => "the alphabet has digits that only Python's `\\d` matches",
                    _ => "the alphabet has letters that only Python counts in `\\w` and `\\b`",
                },
                "here this follows ASCII",
                with_flag("start the regex with `(?a)` for ASCII, or with `(?u)` for Unicode"),
            ),
            Dispute::VerticalTab => (
                r"`\v` is any line break in Java and PCRE",
                "here it is the vertical tab",
                self.either(r"\x0b", r"[\n-\r\x85\u2028\u2029]", "for any line break"),
            ),
            Dispute::Dot => (
                "`.` matches line ends of this alphabet that it does not in JavaScript or Java",
                "here it is any letter",
                self.either(
                    "(?s:.)",
                    r"[^\n\r\u2028\u2029]",
                    r"for JavaScript's; Java's lacks `\x85` too",
                ),
            ),
            Dispute::Property(name, _) => {
                let [_, posix, long] =
                    PROPERTIES.into_iter().find(|row| row[0] == name).unwrap_or_default();
                let (caret, letter) = if self.is_negated { ("^", 'P') } else { ("", 'p') };
                let (ascii, unicode) =
                    (format!("[:{caret}{posix}:]"), format!(r"\{letter}{{{long}}}"));
                (
                    "this property is Unicode's in JavaScript and PCRE",
                    "here it is ASCII, as in Java",
                    Help::new(format!("write `[{ascii}]` for ASCII, or `{unicode}` for Unicode"))
                        .fix(self.span, if self.is_in_class { ascii } else { format!("[{ascii}]") })
                        .fix(self.span, unicode),
                )
            }
            Dispute::End => (
                r"Java and PCRE let this hold before a last `\n` too, as Python does for `$`",
                "here it holds only at the very end",
                self.either(r"\z", r"(?=\n?\z)", "to allow a last line break"),
            ),
            Dispute::Line(side) => (
                r"JavaScript and Java also end a line at `\r`",
                r"here only `\n` ends one",
                match side {
                    Direction::Ahead => {
                        self.either(r"(?![^\n])", r"(?![^\n\r\u2028\u2029])", "for JavaScript's")
                    }
                    Direction::Behind => {
                        self.either(r"(?<![^\n])", r"(?<![^\n\r\u2028\u2029])", "for JavaScript's")
                    }
                },
            ),
            Dispute::Sticky => (
                "JavaScript's flag `y` finds a match only at the start",
                "here it may match anywhere",
                r"leave the flag out for that, or write `\A(?:…)` round the regex".into(),
            ),
            Dispute::OnlyLooks => {
                return codes::ONLY_ASSERTIONS
                    .says("this regex reads no letter, so it has no word but perhaps the empty one")
                    .label(self.span, "it must match a whole word")
                    .with_help("for the words in which a search finds it, put `containing(…)` round it; for those that it fits from their start, end it with `.*`");
            }
        };
        differs(message, self.span, label, help)
    }
}

pub fn differs(message: &str, span: Span, label: &str, help: impl Into<Help>) -> Diagnostic {
    codes::DIALECTS_DIFFER.says(message).label(span, label).with_help(help)
}

/// Whether a letter is written in the regex, and not just part of a shorthand.
fn names(regex: &Regex, letter: char) -> bool {
    walk(regex, |_| true).any(|part| match &part.value {
        RegexKind::Char(only) => *only == letter,
        RegexKind::Class(class) => class.spelt_out.contains(letter),
        _ => false,
    })
}

/// Adds where each anchor starts that has nothing on its side. In a whole word all dialects agree
/// that it holds.
fn outer_anchors(regex: &Regex, end: Direction, found: &mut FxHashSet<usize>) {
    match &regex.value {
        RegexKind::Anchor { side, .. } if *side == end => _ = found.insert(regex.span.start),
        RegexKind::Concatenation(parts) => {
            let mut inwards: Vec<&Regex> = parts.iter().collect();
            if end == Direction::Ahead {
                inwards.reverse();
            }
            let unread = inwards.iter().take_while(|part| is_assertion(&part.value)).count();
            inwards.iter().take(unread + 1).for_each(|part| outer_anchors(part, end, found));
        }
        RegexKind::Repeat(_, times) if times.most != Some(1) => {}
        RegexKind::Look(..) => {}
        other => other.parts().iter().for_each(|part| outer_anchors(part, end, found)),
    }
}

fn is_assertion(kind: &RegexKind) -> bool {
    matches!(kind, RegexKind::Anchor { .. } | RegexKind::Boundary { .. } | RegexKind::Look(..))
}

fn starts_at_the_start(regex: &Regex) -> bool {
    match &regex.value {
        RegexKind::Anchor { side, is_multiline } => *side == Direction::Behind && !is_multiline,
        RegexKind::Concatenation(parts) => parts.first().is_some_and(starts_at_the_start),
        RegexKind::Union(parts) => parts.iter().all(starts_at_the_start),
        RegexKind::Group(_, body) => starts_at_the_start(body),
        _ => false,
    }
}

pub fn has_only_looks(regex: &Regex) -> bool {
    let mut outside = walk(regex, |kind| !matches!(kind, RegexKind::Look(..)));
    let is_letter = |part: &Regex| matches!(part.value, RegexKind::Char(_) | RegexKind::Class(_));
    !outside.any(is_letter) && walk(regex, |_| true).any(is_letter)
}

/// For the first back-reference that can be reached while its group is unset.
pub fn unset_reference(regex: &Regex) -> Option<Diagnostic> {
    let span = follow(regex, &mut Vec::new(), &mut FxHashSet::default()).err()?;
    Some(differs(
        "the group of this back-reference may be unset, and in JavaScript it then matches the empty word",
        span,
        "here it then matches nothing",
        r"make the group take part in every match: here `(a)?b\1` is `(a)b\1`, and in JavaScript it is `(a?)b\1`",
    ))
}

/// `set` has the groups that every way here has set in this round of each loop, and `order` has
/// them as they were set.
fn follow(
    regex: &Regex,
    order: &mut Vec<GroupId>,
    set: &mut FxHashSet<GroupId>,
) -> Result<(), Span> {
    let is_optional = match &regex.value {
        RegexKind::Reference(group, _) if !set.contains(group) => {
            return Err(regex.span);
        }
        RegexKind::Repeat(_, times) => times.least == 0,
        kind => matches!(kind, RegexKind::Union(_)),
    };
    let before = order.len();
    for part in regex.value.parts() {
        follow(part, order, set)?;
        if is_optional {
            order.drain(before..).for_each(|group| _ = set.remove(&group));
        }
    }
    if let RegexKind::Group(group, _) = regex.value {
        order.push(group);
        set.insert(group);
    }
    Ok(())
}
