//! FAdo's text: `@NFA FINALS * STARTS $ LETTERS`, and then `SOURCE LETTER TARGET` on each line.

use super::codes;
use super::draft::Draft;
use super::text::{is_epsilon_name, span_in};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::support::Names;

const OTHER_MACHINES: [&str; 3] = ["@Transducer", "@SST", "@SSFA"];

/// Mata has `@NFA` too, but with nothing after it.
pub fn is_head(line: &str) -> bool {
    match tokens(line).take(2).collect::<Vec<_>>()[..] {
        ["@DFA" | "@NFA", _] => true,
        [kind, ..] => OTHER_MACHINES.contains(&kind),
        [] => false,
    }
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut lines = text.lines().filter(|line| tokens(line).next().is_some());
    let mut head = tokens(lines.next().unwrap_or(&text[..0]));
    let kind = head.next().unwrap_or(&text[..0]);
    if OTHER_MACHINES.contains(&kind) {
        return Err(codes::NOT_ACCEPTOR
            .says(format!("kq does not read FAdo's {}", ticked(kind)))
            .label(span_in(text, kind), "not `@DFA` or `@NFA`")
            .with_help("have FAdo save an NFA, as `toInNFA()` gives for a transducer"));
    } else if kind != "@DFA" && kind != "@NFA" {
        return Err(malformed("a FAdo file starts with `@DFA` or `@NFA`", span_in(text, kind)));
    }
    let (mut finals, mut starts, mut letters) = (Vec::new(), None, None);
    for token in head {
        draft.spend(token.len())?;
        match (token, &mut starts, &mut letters) {
            ("*", None, None) => starts = Some(Vec::new()),
            ("$", _, None) => letters = Some(Vec::new()),
            (_, _, Some(list)) | (_, Some(list), _) => list.push(unquoted(token)),
            _ => finals.push(unquoted(token)),
        }
    }
    let (mut known, mut first_source) = (Names::default(), None);
    for line in lines {
        draft.spend(line.len())?;
        let span = span_in(text, line.trim());
        match tokens(line).take(4).collect::<Vec<_>>()[..] {
            [other, ..] if other.starts_with('@') => {
                return Err(codes::UNSUPPORTED
                    .says("the file has a second automaton")
                    .label(span, "it starts here")
                    .with_help("put each in a file of its own; FAdo's `saveToFile` appends, unless its mode is `\"w\"`"));
            }
            [state] => _ = draft.state(&mut known, unquoted(state))?,
            [source, label, target] => {
                let source = draft.state(&mut known, unquoted(source))?;
                let target = draft.state(&mut known, unquoted(target))?;
                let reading = reading(label, span_in(text, label), draft)?;
                draft.add_edge(source, reading, target)?;
                first_source.get_or_insert((source, span));
            }
            _ => return Err(malformed("a line has one state, or `SOURCE LETTER TARGET`", span)),
        }
    }
    let has_lines = draft.state_count() > 0;
    let mut states = |names: &[&str]| -> Result<Vec<_>, _> {
        names.iter().map(|name| draft.state(&mut known, name)).collect()
    };
    (draft.accepting, draft.starts) = (states(&finals)?, states(starts.as_deref().unwrap_or(&[]))?);
    match (starts, first_source) {
        (Some(_), _) => {}
        (None, Some((source, span))) => {
            draft.starts.push(source);
            if source.index() > 0 {
                let help = "FAdo reads it so too, though it writes the start first; mark the start with `*` in an `@NFA`";
                let message = || "the start is the source of the first transition".to_owned();
                draft.warn(codes::DOUBTFUL_START, span, help, message);
            }
        }
        (None, None) => draft.starts.extend(has_lines.then_some(StateId(0))),
    }
    if draft.starts.is_empty() || draft.accepting.is_empty() {
        let help = "list the final states after `@NFA`, and then the starts after `*`";
        let message =
            || "no state is initial or none is final, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, span_in(text, kind), help, message);
    }
    Ok(letters.map_or(Ok(()), |letters| draft.declare(letters, true))?)
}

fn reading(label: &str, span: Span, draft: &mut Draft) -> Result<u32, Diagnostic> {
    if label == "@epsilon" {
        return Ok(draft.epsilon(span)?);
    }
    if is_epsilon_name(label) && !draft.is_named_epsilon(label) {
        let message = || format!("the label {} was read as a letter", ticked(label));
        draft.warn(codes::LABEL_LITERAL, span, "FAdo's ε-move is `@epsilon`", message);
    }
    Ok(draft.letter(unquoted(label), span)?)
}

/// Up to a comment.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|token| !token.starts_with('#'))
}

fn unquoted(token: &str) -> &str {
    let inner = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.is_empty()).unwrap_or(token)
}

fn malformed(message: &str, span: Span) -> Diagnostic {
    let help =
        "write `@NFA q * p` for the final state q and the start p, and then lines such as `p a q`";
    codes::MALFORMED.says(message).label(span, "here").with_help(help)
}
