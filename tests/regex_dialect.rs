//! The regex dialect: random patterns against the `regex` crate, and the corners by example.
#![cfg(feature = "cli")]

use assert_cmd::cargo::cargo_bin_cmd;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;

const LETTERS: [char; 7] = ['a', 'b', 'A', '1', '-', ' ', '\n'];

/// Both dialects read these alike. The alphabet cuts the classes down to `LETTERS`.
const ATOMS: &str = r"a a a b b A 1 - \- \x20 \n \x61 \u0062 . \d \w \s \D \W \S () [ab] [^a] [a-z] [A-a] [^\w] [\d-] [-a] []a] [^]a] [\s\S] [[:alpha:]] [^[:upper:]1] [/b]";
const REPEATS: &str = "* + ? *? +? ?? {0} {2} {2,} {0,2} {1,3} {1,2}?";

struct Patterns {
    random: ChaCha8Rng,
    groups: usize,
}

impl Patterns {
    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn one_of(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<_> = choices.split(' ').collect();
        choices[self.below(choices.len())]
    }

    fn union(&mut self, depth: usize) -> String {
        let sequence = |this: &mut Self| (0..this.below(4)).map(|_| this.factor(depth)).collect();
        (0..=self.below(3)).map(|_| sequence(self)).collect::<Vec<String>>().join("|")
    }

    fn factor(&mut self, depth: usize) -> String {
        let atom = if depth > 0 && self.below(3) == 0 {
            self.groups += 1;
            let open = self.one_of("( ( (?: (?i: (?P<g#> (?<g#>");
            format!("{}{})", open.replace('#', &self.groups.to_string()), self.union(depth - 1))
        } else {
            self.one_of(ATOMS).to_owned()
        };
        if self.below(2) == 0 { atom + self.one_of(REPEATS) } else { atom }
    }

    fn whole(&mut self) -> String {
        let [flag, start, end] = ["(?i)   ", r"^ \A  ", r"$ \z  "].map(|signs| self.one_of(signs));
        format!("{flag}{start}{}{end}", self.union(2))
    }
}

fn json_lines(arguments: &[&str], script: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("dialect.kq");
    std::fs::write(&file, script).unwrap();
    let output = cargo_bin_cmd!("kq").args(arguments).arg("--json").arg(file).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn words_up_to(length: usize) -> Vec<String> {
    let rests = if length == 0 { Vec::new() } else { words_up_to(length - 1) };
    let longer = LETTERS.iter().flat_map(|first| rests.iter().map(move |r| format!("{first}{r}")));
    std::iter::once(String::new()).chain(longer).collect()
}

fn string(word: &str) -> String {
    format!("\"{}\"", word.escape_unicode())
}

/// Each language has exactly the words beside it.
fn assert_words(cases: &[(String, Vec<&str>)]) {
    let comparison = |(language, words): &(String, Vec<&str>)| {
        let union: String = words.iter().map(|word| format!(" | {}", string(word))).collect();
        format!("{language} == empty{union}\n")
    };
    let answers = json_lines(&[], &cases.iter().map(comparison).collect::<String>());
    for ((language, _), answer) in cases.iter().zip(&answers) {
        assert_eq!(answer["value"], true, "{language}: {answer}");
    }
    assert_eq!(answers.len(), cases.len());
}

#[test]
fn random_patterns_match_the_words_that_the_regex_crate_matches() {
    let mut patterns = Patterns { random: ChaCha8Rng::seed_from_u64(7), groups: 0 };
    let (alphabet, words) = (string(&String::from_iter(LETTERS)), words_up_to(4));
    let case = |pattern: String| {
        let peer = regex::Regex::new(&format!(r"(?s)\A(?:{pattern})\z")).unwrap();
        let matched = words.iter().map(String::as_str).filter(|word| peer.is_match(word));
        (format!("/{pattern}/ & /.{{0,4}}/ over {alphabet}"), matched.collect())
    };
    assert_words(&(0..400).map(|_| case(patterns.whole())).collect::<Vec<_>>());
}

#[test]
fn corners_have_exactly_these_words() {
    let corners: &[(&str, &[&str])] = &[
        ("", &[""]),
        ("a||b", &["", "a", "b"]),
        ("a{,2}", &["", "a", "aa"]),
        ("(){,}", &[""]),
        ("a{}", &["a{}"]),
        ("a{1, 2}", &["a{1, 2}"]),
        ("{a}]", &["{a}]"]),
        ("a{{2}", &["a{{"]),
        ("[a-b-d]", &["-", "a", "b", "d"]),
        ("[+--]", &["+", ",", "-"]),
        ("[--/]", &["-", ".", "/"]),
        ("[]-^]", &["]", "^"]),
        (r"[[\]]", &["[", "]"]),
        ("[[]a]", &["[a]"]),
        ("[a&&b]", &["&", "a", "b"]),
        ("[$^.ε]", &["$", ".", "^", "ε"]),
        (r"\/#;\é\ ", &["/#;é "]),
        (r"\t\r\f\v\x00\u00e9\u{1F600}", &["\t\r\x0c\x0b\0é😀"]),
        (r"\s", &["\t", "\n", "\x0b", "\x0c", "\r", " "]),
        (r"aε|∅b|\ε\∅", &["a", "ε∅"]),
        ("∅*", &[""]),
        ("(?i)aé", &["Aé", "aé"]),
        ("(?i:a)b", &["Ab", "ab"]),
        ("(?<é>a)(?P<_1>b)", &["ab"]),
        (r"(^a|\Ab)(c$|d\Z)", &["ac", "ad", "bc", "bd"]),
        ("^$|^^a$$|(^b)?c", &["", "a", "bc", "c"]),
        ("a{0}^b", &["b"]),
    ];
    let cases = corners.iter().map(|(pattern, words)| (format!("/{pattern}/"), words.to_vec()));
    assert_words(&cases.collect::<Vec<_>>());
}

#[test]
fn what_is_outside_the_dialect_is_refused_by_name() {
    let refusals = [
        ("(?=a)a (?!a)b", "look-ahead"),
        ("a(?<=a) a(?<!b)", "look-behind"),
        (r"(a)\1 (?P<n>a)(?P=n) (?<n>a)\k<n>", "back-references"),
        (r"\ba a\Bb [\b]", "word boundaries"),
        ("a*+ a++ a?+ a{2}+", "possessive"),
        ("(?>a)", "atomic"),
        ("(a)?(?(1)b)", "conditionals"),
        ("a(?R)? (a(?1)?)", "recursion"),
        ("(?#c)a", "comment"),
        ("(?s). (?x)a (?im)a (?-i:a) a(?i)b", "flag"),
        (r"\0 \012 \101", "octal"),
        (r"\pL \P{Lu}", "Unicode properties"),
        (r"\N{DASH}", "named characters"),
        ("[[a]b] [a-z&&[^e]] [[a-c][x-z]] [[[:digit:]]$_]", "nested classes"),
        (r"a^b a$b a*^b (^a)* (a$){2} (a$|b)c a\Ab [\A]", "anchor"),
        (r"\q \a \x4 \u12 \U00000041", "escape"),
        (r"\ud800 \u{110000}", "names no character"),
        ("*a a|+ (?:?) ^* {2}", "nothing for"),
        ("a** a{2}{3} a*??", "repeats a repeat"),
        ("[z-a] a{2,1}", "backwards"),
        (r"[\w-a] [a-\d]", "single letter"),
        ("[[:alfa:]]", "POSIX"),
        ("(?P<1>a) (?<n (?", "group"),
        ("(a [a [] [^]", "closed"),
        ("a)", "closes nothing"),
    ];
    let each = refusals.iter().flat_map(|(all, name)| all.split(' ').map(move |one| (one, *name)));
    let refusals: Vec<_> = each.collect();
    let script: String = refusals.iter().map(|(pattern, _)| format!("/{pattern}/\n")).collect();
    let errors = json_lines(&["check"], &script);
    for (line, ((pattern, name), error)) in (1..).zip(refusals.iter().zip(&errors)) {
        assert_eq!(error["error"]["line"], line, "/{pattern}/ was accepted");
        assert!(error["error"]["message"].as_str().unwrap().contains(name), "/{pattern}/: {error}");
    }
    assert_eq!(errors.len(), refusals.len());
}
