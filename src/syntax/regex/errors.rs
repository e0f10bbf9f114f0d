//! What is said about a regex that is malformed or outside the dialect.

use super::lexer::{Lexer, Token};
use super::scanner::Feature;
use super::{Flags, warnings};
use crate::diagnostic::{Diagnostic, Help, Source, Span, ticked};
use crate::patterns::union_signs;
use crate::syntax::codes;
use crate::syntax::expectation::Unexpected;

pub const ANY_LETTER: &str = "a `]` that comes first in a class is a letter; JavaScript's `[^]` is `(?s:.)`, and its `[]` is `∅`";

pub const FLAGS_AFTER_SLASH: &str = "the flags of a whole regex are `i`, `m`, `s`, `x` and `a`, each once; `g`, `d`, `y` and `u` do nothing";

fn unsupported(name: &str, span: Span) -> Diagnostic {
    codes::UNSUPPORTED_REGEX
        .says(format!("regexes do not support {name}"))
        .label(span, "not in kq's dialect")
}

impl Feature {
    /// `regex` is the whole text that has it, and `literal` has its slashes too.
    pub fn refused(self, span: Span, regex: &str, literal: Option<Span>) -> Diagnostic {
        let (name, help) = self.name_and_help();
        let signs = if self == Feature::Possessive { union_signs(regex) } else { Vec::new() };
        let help = match signs.is_empty() {
            true => help.into(),
            false => warnings::as_union(regex, &signs, Flags::default(), literal)
                .and(&format!("; otherwise {help}")),
        };
        unsupported(name, span).with_help(help)
    }

    fn name_and_help(self) -> (&'static str, &'static str) {
        match self {
            Feature::Possessive => (
                "possessive repeats",
                "say with look-ahead that the repeat takes all it can: `[a-z]++` is `[a-z]+(?![a-z])`",
            ),
            Feature::AtomicGroup => (
                "atomic groups",
                "say with look-ahead that no earlier choice fits: `(?>ab|a)` is `(?:ab|(?!ab)a)`",
            ),
            Feature::Conditional => (
                "conditionals",
                "write the two cases with `|` between them: `(<)?a(?(1)>)` is `<a>|a`",
            ),
            Feature::Recursion => (
                "recursion",
                "write the group's pattern again in its place; nesting of any depth is not regular",
            ),
            Feature::BranchReset => (
                "branch resets",
                "use `(?:…)`, and give each branch a back-reference of its own if it needs one",
            ),
            Feature::Verb => (
                "PCRE's verbs",
                "`(*FAIL)` is `∅`, and `(*UCP)` is `(?u)`; `(*UTF8)` can be left out",
            ),
            Feature::CharacterName => {
                ("named characters", r"write the character, or its code as in `\u{2014}`")
            }
        }
    }
}

pub fn unknown_flag(flag: char, written: &str, span: Span) -> Diagnostic {
    let help = match flag {
        'U' => "Java's `(?U)` is `(?u)`; that of Go and PCRE changes no words, so leave it out",
        'g' | 'y' => "it steers a search and changes no words, so leave it out",
        '^' => "`(?^)` is `(?-imsx)`",
        _ => "the flags are `i`, `m`, `s`, `x`, `u` and `a`, as in `(?i)` or `(?x-s:…)`",
    };
    let ours: &[&str] = match flag {
        'U' => &["u", ""],
        'g' | 'y' => &[""],
        '^' if matches!(written, "(?^)" | "(?^:") => &["-imsx"],
        _ => &[],
    };
    let fixes = ours.iter().map(|ours| (span, written.replace(flag, ours).replace("(?)", "")));
    unsupported(&format!("the flag `{flag}`"), span).with_help(Help::new(help).fixes(fixes))
}

pub fn bad_flags(letters: &str) -> Diagnostic {
    let message = format!("regexes do not support the flags {}", ticked(letters));
    codes::UNSUPPORTED_REGEX.says(message).with_help(FLAGS_AFTER_SLASH)
}

pub fn malformed_group(span: Span) -> Diagnostic {
    codes::REGEX_SYNTAX.says("this starts no known kind of group").label(span, "malformed").with_help(
        r"groups are `(…)`, `(?:…)` and `(?<name>…)`, and a name starts with a letter or `_`; the letter is `\?`",
    )
}

pub fn open_comment(span: Span) -> Diagnostic {
    codes::UNCLOSED
        .says("this comment is never closed")
        .label(span, "no closing `)`")
        .with_help(r"close it with `)`; a slash in it is written `\/`")
}

pub fn not_in_a_class(written: &str, span: Span) -> Diagnostic {
    codes::BAD_ESCAPE
        .says(format!("{} is no letter, and cannot stand in a class", ticked(written)))
        .label(span, "an anchor or a back-reference")
        .with_help(r"give it a branch of its own: for `[a\Z]`, write `(?:a|\Z)`")
}

pub fn no_character(written: &str, span: Span) -> Diagnostic {
    codes::BAD_ESCAPE
        .says(format!("{} names no character", ticked(written)))
        .label(span, "not a Unicode scalar value")
        .with_help(r"code points go up to 10FFFF, and a surrogate needs its partner: `\uD83D\uDE00` is `\u{1F600}`, and `\uD83D[\uDE00-\uDE4F]` is `[\uD83D\uDE00-\uD83D\uDE4F]`")
}

pub fn unknown_escape(written: &str, span: Span, in_class: bool) -> Diagnostic {
    // Each `{}` of a help shows one of its rewrites.
    let (help, rewrites): (_, &[&str]) = match written.get(..2).unwrap_or(written) {
        r"\x" | r"\u" | r"\U" => (r"a code point is written `\x41`, `\u0041` or `\u{1F600}`", &[]),
        r"\p" | r"\P" => (r"a property is written `\pL` or `\p{Greek}`", &[]),
        r"\k" | r"\g" => (r"a back-reference is written `\1` or `\k<name>`", &[]),
        r"\c" => (r"a control character is written `\cA` to `\cZ`", &[]),
        r"\o" => (r"an octal code is written `\101`", &[]),
        r"\h" => (
            r"the `\h` of PCRE and Java is `{}`, and Ruby's is `{}`",
            &[r"[\t\p{Zs}]", "[0-9a-fA-F]"],
        ),
        r"\H" => (
            r"the `\H` of PCRE and Java is `{}`, and Ruby's is `{}`",
            &[r"[^\t\p{Zs}]", "[^0-9a-fA-F]"],
        ),
        r"\R" => ("a line break is `{}`", &[r"(?:\r\n|(?!\r\n)[\n-\r\x85\u2028\u2029])"]),
        r"\V" => (r"`\V` is `{}`", &[r"[^\n-\r\x85\u2028\u2029]"]),
        r"\N" => (r"`\N` is `{}`", &[r"[^\n]"]),
        r"\G" => (r"in a whole word, `\G` is `{}`", &[r"\A"]),
        r"\K" => (r"`\K` changes what a search reports and no words, so leave it out", &[""]),
        r"\X" => (
            "a letter with its accents is `{}`; clusters of emoji have no short form",
            &[r"\P{M}\p{M}*"],
        ),
        _ => {
            let help = Help::new(r"a letter needs no backslash, and a backslash is written `\\`");
            let letter = (written.len() > 1).then(|| (span, written[1..].to_owned()));
            return no_escape(written, span, help.fixes(letter).fix(span, format!("\\{written}")));
        }
    };
    let fitting = rewrites.iter().filter_map(|&it| match in_class {
        true => Some(
            it.strip_prefix('[').filter(|it| !it.starts_with('^'))?.strip_suffix(']')?.to_owned(),
        ),
        // A repeat may follow.
        false if it.ends_with('*') => Some(format!("(?:{it})")),
        false => Some(it.to_owned()),
    });
    let help = rewrites.iter().fold(help.to_owned(), |help, it| help.replacen("{}", it, 1));
    no_escape(written, span, Help::new(help).fixes(fitting.map(|it| (span, it))))
}

fn no_escape(written: &str, span: Span, help: Help) -> Diagnostic {
    codes::BAD_ESCAPE
        .says(format!("regexes do not support the escape {}", ticked(written)))
        .label(span, "unknown or incomplete escape")
        .with_help(help)
}

pub fn explain(found: Unexpected<Token>, lexer: &Lexer, source: &Source) -> Diagnostic {
    let written = source.slice(found.span);
    let as_letter = |sign: &str| format!("the letter is `\\{}`", sign.get(..1).unwrap_or_default());
    match (found.token, lexer.open_bracket()) {
        (Some(Token::Repeat(_)), _) if lexer.repeats_in_a_row > 1 => codes::REGEX_SYNTAX
            .says(format!("{} repeats a repeat", ticked(written)))
            .label(found.span, "a second repeat")
            .with_help("put the first in a group, as in `(a{2})*`"),
        (Some(Token::Repeat(_)), _) if lexer.is_after_anchor => codes::REGEX_SYNTAX
            .says(format!("there is nothing for {} to repeat", ticked(written)))
            .label(found.span, "this follows an anchor, which reads no letter")
            .with_help(r"an anchor that is optional goes in a group, as in `(?:$)?`; the letters are `\^` and `\$`, any letters at all are `.*`, and a textbook's `a^*` is `a*`"),
        (Some(Token::Repeat(_)), _) => codes::REGEX_SYNTAX
            .says(format!("there is nothing for {} to repeat", ticked(written)))
            .label(found.span, "expected a letter, a class or a group before this")
            .with_help(
                Help::new(format!("any letters at all are `.*`; {}", as_letter(written)))
                    .fixes((written == "*").then(|| (found.span, ".*".into())))
                    .fix(found.span, format!("\\{written}")),
            ),
        (Some(Token::End) | None, Some(open)) if source.text[open.start..].starts_with("[^]") => {
            codes::UNCLOSED
                .says("this class is never closed")
                .label(open, "opened here")
                .with_help(ANY_LETTER)
        }
        (Some(Token::End) | None, Some(open)) => {
            let opener = source.slice(open);
            let (what, closer) =
                if opener.starts_with('[') { ("class", ']') } else { ("group", ')') };
            codes::UNCLOSED
                .says(format!("this {what} is never closed"))
                .label(open, "opened here")
                .with_help(format!("close it with `{closer}`; {}", as_letter(opener)))
                .with_fix(found.span, lexer.closers())
                .with_fix(open, opener.replace('(', r"\(").replace('[', r"\[").replace('^', r"\^"))
        }
        (token, _) if !matches!(token, Some(Token::Close)) => codes::REGEX_SYNTAX
            .says("this class is incomplete")
            .label(found.span, "expected a letter")
            .with_help(r"a class lists letters and ranges, as in `[a-z_]`"),
        _ => codes::REGEX_SYNTAX
            .says(format!("this {} closes nothing", ticked(written)))
            .label(found.span, "no group is open")
            .with_help(format!("remove it or add a `(`; {}", as_letter(written)))
            .with_fix(found.span, "")
            .with_fix(found.span, r"\)"),
    }
}
