//! What Tab offers, by the place of the cursor.

use super::hint;
use super::position::{Names, Token, last_statement, open_query, tokens};
use crate::cli::help::Topic;
use crate::interpreter::{builtin_names, library};
use crate::queries;
use crate::syntax::{Sort, TokenClass, keywords};
use rustyline::completion::{FilenameCompleter, Pair};

/// How many bytes before the cursor are replaced, and by what.
///
/// Where there is nothing to offer, Tab is a blank. A terminal without bracketed paste sends a
/// script's tabs as keys, and dropping one would join two tokens.
pub fn complete(typed: &str, names: &Names) -> (usize, Vec<Pair>) {
    let all = tokens(typed, names);
    let mut statement = last_statement(&all);
    let touched = statement.pop_if(|token| token.span.end == typed.len());
    let before = statement.last().map_or("", |token| token.text);
    let prefix = match touched {
        Some(token) if is_unfinished_literal(token) => {
            let loads = matches!(&statement[..], [.., load, _] if ["load", "lines", "files"].contains(&load.text));
            let is_path = loads || ["include", "save", "draw"].contains(&before);
            return if is_path { paths(token.text) } else { blank("\t") };
        }
        Some(token) if token.text.chars().all(|c| c == '_' || c.is_alphanumeric()) => token.text,
        _ => {
            statement.extend(touched);
            ""
        }
    };
    let defined = names.iter().map(|(name, _)| name.as_str());
    let defined = Vec::from_iter(
        defined.chain(bound_names(&all[..all.len() - usize::from(!prefix.is_empty())])),
    );
    let mut words = offered(&statement, &defined);
    words.retain(|word| word.starts_with(prefix));
    words.sort_unstable();
    words.dedup();
    if words.contains(&prefix) {
        words = vec![prefix];
    }
    if words.is_empty() {
        return blank(" ");
    }
    let is_topic = statement.first().is_some_and(|token| token.text == "help");
    let pair = |word: &str| Pair {
        display: word.to_owned(),
        replacement: format!(
            "{word}{}",
            if is_topic { "" } else { sequel(word, names, &statement) }
        ),
    };
    (prefix.len(), words.into_iter().map(pair).collect())
}

fn is_unfinished_literal(token: Token) -> bool {
    let mut chars = token.text.chars();
    match chars.next() {
        Some(quote @ ('"' | '\'')) => chars.next_back() != Some(quote),
        Some('/') => !chars.as_str().trim_end_matches(char::is_alphabetic).ends_with('/'),
        first => first == Some('#'),
    }
}

fn blank(blank: &str) -> (usize, Vec<Pair>) {
    (0, vec![Pair { display: String::new(), replacement: blank.to_owned() }])
}

/// `literal` is a string without its closing quote.
fn paths(literal: &str) -> (usize, Vec<Pair>) {
    let found = FilenameCompleter::new().complete_path(literal, literal.len());
    let (start, mut pairs) = found.unwrap_or_default();
    if let [only] = &mut pairs[..]
        && !only.replacement.ends_with(std::path::MAIN_SEPARATOR)
    {
        only.replacement.push('"');
    }
    (literal.len() - start, pairs)
}

fn functions() -> impl Iterator<Item = &'static str> {
    builtin_names().chain(library::names())
}

/// The names that the input itself defines: by `let` or `for`, and as parameters.
fn bound_names<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let (mut names, mut is_binding) = (Vec::new(), false);
    for token in tokens {
        match token.text {
            "let" | "for" | "machine" | "step" | "accept" => is_binding = true,
            name if is_binding && token.class == TokenClass::Name => names.push(name),
            sign => is_binding &= ["(", ","].contains(&sign),
        }
    }
    names
}

/// What is sure to follow a word.
fn sequel(word: &str, names: &Names, statement: &[Token]) -> &'static str {
    match (word, names.iter().find(|(name, _)| name == word)) {
        (_, Some((_, Sort::Function))) => "(",
        (_, Some(_)) => " ",
        ("load" | "textbook" | "lines" | "files", _) => "(\"",
        ("include" | "save" | "draw", _) => " \"",
        ("automaton", _) if statement.is_empty() => " ",
        ("any" | "min" | "max", _) if open_query(statement).is_some() => " ",
        _ if functions().any(|function| function == word) => "(",
        _ => " ",
    }
}

fn offered<'a>(statement: &[Token], defined: &[&'a str]) -> Vec<&'a str> {
    let constants = keywords::CONSTANTS.iter().copied();
    let operands = [defined, &Vec::from_iter(functions().chain(constants))].concat();
    let words: Vec<&str> = statement.iter().map(|token| token.text).collect();
    match words[..] {
        [] => return [keywords::commands().collect(), operands].concat(),
        ["help"] => return Topic::all().flat_map(|topic| topic.names()).collect(),
        ["let"] => return defined.to_vec(),
        ["automaton" | "machine", _] => return vec!["over"],
        ["save", _] | ["for", _] | [.., "for", _] => return vec!["in"],
        ["draw", _] => return vec!["histogram", "in", "table"],
        [.., "load", "(", _, ","] | [.., "(", _, ",", _, "=", _, ","] => {
            return vec!["epsilon", "format"];
        }
        [.., "over" | "of"] => return [keywords::ALPHABETS, defined].concat(),
        ["automaton", _, ..] if words[1] != "(" => return Vec::new(),
        ["help" | "names" | "quit", ..] | ["automaton" | "machine"] | ["let", _] | [.., "for"] => {
            return Vec::new();
        }
        _ => {}
    }
    match open_query(statement) {
        Some((query, [])) if query.name == "univ" => {
            return [&["min", "max", "in"], &operands[..]].concat();
        }
        Some((query, rest)) if let Some(parts) = hint::remaining(query, rest) => {
            let is_keyword =
                |part: &String| hint::keyword_of(part).and_then(keywords::find).is_some();
            let wants_operand = parts.first().is_some_and(|part| !is_keyword(part));
            return [&in_query(&parts)[..], if wants_operand { defined } else { &[] }].concat();
        }
        _ => {}
    }
    let follows_operand = statement.last().is_some_and(|token| {
        use TokenClass::*;
        matches!(token.class, Name | Number | Regex | Text | Close)
            || ["*", "+", "?"].contains(&token.text)
    });
    let others = match follows_operand {
        true => vec!["over", "and", "or", "if", "else", "for", "div", "mod"],
        false => ["not", "try"].into_iter().chain(queries::keywords()).collect(),
    };
    [operands, others].concat()
}

/// `parts` is what the query's form still lacks.
fn in_query(parts: &[String]) -> Vec<&'static str> {
    let optional = parts.iter().take_while(|part| part.contains(['[', ']']));
    let keywords = optional.filter_map(|part| keywords::find(hint::keyword_of(part)?));
    keywords.chain(parts.first().filter(|part| part.contains("LEN")).map(|_| "any")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(typed: &str) -> Vec<String> {
        let (replaced, pairs) = complete(
            typed,
            &[("Pair", Sort::Language), ("Path", Sort::Language), ("twice", Sort::Function)]
                .map(|(name, sort)| (name.to_owned(), sort))
                .to_vec(),
        );
        let kept = &typed[..typed.len() - replaced];
        pairs.iter().map(|pair| format!("{kept}{}", pair.replacement)).collect()
    }

    #[test]
    fn words_are_offered_where_they_may_stand() {
        assert_eq!(completed("/a/; hist"), ["/a/; histogram "]);
        assert_eq!(completed("assert not es"), ["assert not esu "]);
        assert_eq!(completed("count 6 2 p"), ["count 6 2 paths ", "count 6 2 perfect "]);
        assert_eq!(completed("count 6 2 paths p"), ["count 6 2 paths perfect "]);
        assert_eq!(completed("list 6 2 p"), ["list 6 2 perfect "]);
        assert_eq!(completed("draw \"a.svg\" t"), ["draw \"a.svg\" table "]);
        assert_eq!(completed("draw \"a.svg\" table 4 m"), ["draw \"a.svg\" table 4 mod "]);
        assert_eq!(completed("count a"), ["count any "]);
        assert_eq!(completed("count 6 2 in Pai"), ["count 6 2 in Pair "]);
        assert_eq!(completed("let A = (\nminim"), ["let A = (\nminimal("]);
        assert_eq!(completed("/a/ ov"), ["/a/ over "]);
        assert_eq!(completed("/a/i over u"), ["/a/i over unicode "]);
        assert_eq!(completed("textb"), ["textbook(\""]);
        assert_eq!(completed("load(\"a\", f"), ["load(\"a\", format "]);
        assert_eq!(completed("for size in 1..3 { print twi"), ["for size in 1..3 { print twice("]);
        assert_eq!(completed("for size in 1..3 { count siz"), ["for size in 1..3 { count size "]);
        assert_eq!(completed("let f(width) = 2*wid"), ["let f(width) = 2*width "]);
        assert_eq!(completed("print 1 + bino"), ["print 1 + binomial("]);
        assert_eq!(completed("let n = short"), ["let n = shortest "]);
        assert_eq!(completed("help reg"), ["help regex", "help regexes"]);
    }

    #[test]
    fn a_tab_between_tokens_is_never_lost() {
        assert_eq!(completed("count 6"), ["count 6 "]);
        assert_eq!(completed("univ"), ["univ "]);
        assert_eq!(completed("automaton A {\nstart cou"), ["automaton A {\nstart cou "]);
        assert_eq!(completed("\"cou"), ["\"cou\t"]);
        assert_eq!(completed("# cou"), ["# cou\t"]);
    }

    #[test]
    fn files_are_offered_in_a_path() {
        assert_eq!(completed("load(\"Cargo.t"), ["load(\"Cargo.toml\""]);
        assert_eq!(completed("include \"Cargo.l"), ["include \"Cargo.lock\""]);
    }
}
