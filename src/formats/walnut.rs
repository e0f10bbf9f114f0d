//! Walnut's text: the digits of each track, and then `STATE OUTPUT` lines, each with its
//! `DIGITS -> TARGETS` lines. A letter is a digit, or a tuple such as `(0,1)` for several tracks.

use super::codes;
use super::content::lines;
use super::draft::Draft;
use super::text::{is_digits, span_in, split_outside_brackets};
use crate::budget::{Cap, Growth};
use crate::diagnostic::{Diagnostic, Span, quantity, ticked};
use crate::support::Names;

/// The number systems that come with Walnut and are no plain base, with how many digits they have.
const SYSTEMS: [(&str, i64); 4] = [("fib", 2), ("neg_fib", 2), ("trib", 2), ("pell", 3)];

/// None for a number system that the user has defined elsewhere.
type Track = Option<Vec<i64>>;

pub fn starts_an_automaton(text: &str) -> bool {
    let mut lines = lines(text);
    let is_track = |token: &str| system(token).is_some() || listed(token).is_some();
    lines.next().is_some_and(|head| tokens(head).all(is_track))
        && lines
            .next()
            .is_some_and(|line| line.split_whitespace().all(|it| it.parse::<i64>().is_ok()))
}

pub fn letter_name(digits: &[impl ToString]) -> String {
    let digits: Vec<String> = digits.iter().map(ToString::to_string).collect();
    if digits.len() == 1 { digits.concat() } else { format!("({})", digits.join(",")) }
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut lines = lines(text);
    let head = lines.next().unwrap_or(&text[..0]);
    let mut tracks = Vec::new();
    for token in tokens(head) {
        tracks.push(track(token, span_in(text, token), draft)?);
    }
    let (mut known, mut state) = (Names::default(), None);
    // For each state, where it is first a target, until its own line has come.
    let mut undeclared: Vec<Option<Span>> = Vec::new();
    for line in lines {
        draft.spend(line.len())?;
        let span = span_in(text, line);
        let Some((digits, targets)) = line.split_once("->") else {
            let (name, accepts) = declaration(line, span)?;
            let own = draft.state(&mut known, name)?;
            if undeclared.get_mut(own.index()).is_some_and(|place| place.take().is_none()) {
                return Err(malformed(format!("the state {name} has a second block"), span));
            }
            undeclared.resize(draft.state_count(), None);
            draft.starts.extend(state.replace(own).is_none().then_some(own));
            draft.accepting.extend(accepts.then_some(own));
            continue;
        };
        let source = state.ok_or_else(|| malformed("a transition comes before any state", span))?;
        let letters = letters(digits, &tracks, span, draft)?;
        let readings = letters.iter().map(|letter| draft.letter(letter, span));
        let readings = readings.collect::<Result<Vec<_>, _>>()?;
        if targets.trim().is_empty() || !targets.split_whitespace().all(is_digits) {
            return Err(malformed("the numbers of states stand after `->`", span));
        }
        for name in targets.split_whitespace() {
            let target = draft.state(&mut known, canonical(name))?;
            undeclared.resize(draft.state_count(), Some(span_in(text, name)));
            readings.iter().try_for_each(|&reading| draft.add_edge(source, reading, target))?;
        }
    }
    if let Some(&span) = undeclared.iter().flatten().next() {
        return Err(malformed("this state has no block of its own", span));
    } else if state.is_none() {
        return Err(malformed("the file has no state", span_in(text, head)));
    }
    if tracks.iter().all(Option::is_some) {
        let all = letters(&"* ".repeat(tracks.len()), &tracks, span_in(text, head), draft)?;
        draft.declare(all.iter().map(String::as_str), false)?;
    }
    Ok(())
}

fn tokens(head: &str) -> impl Iterator<Item = &str> {
    let tokens = split_outside_brackets(head, char::is_whitespace);
    tokens.flat_map(|token| token.split_inclusive('}')).filter(|token| !token.is_empty())
}

/// What follows `msd_` or `lsd_`.
fn system(token: &str) -> Option<&str> {
    match token.strip_prefix("msd").or_else(|| token.strip_prefix("lsd"))? {
        "" => Some("2"),
        rest => rest.strip_prefix('_').or(is_digits(rest).then_some(rest)),
    }
}

fn listed(token: &str) -> Option<Vec<i64>> {
    let digits = token.strip_prefix('{')?.strip_suffix('}')?.split(',');
    digits.map(|digit| digit.trim().parse().ok()).collect()
}

fn track(token: &str, span: Span, draft: &mut Draft) -> Result<Track, Diagnostic> {
    let Some(name) = system(token) else {
        let message = format!("{} is no number system, and no set of digits", ticked(token));
        return listed(token).map(Some).ok_or_else(|| malformed(message, span));
    };
    let known = SYSTEMS.iter().find(|&&(known, _)| known == name).map(|&(_, base)| base);
    let Some(base) = known.or(name.trim_start_matches("neg_").parse().ok()) else {
        return Ok(None);
    };
    let count =
        Cap::Letters.check(base).map_err(|limit| Diagnostic::from(limit).label(span, ""))?;
    draft.spend(count as usize)?;
    Ok(Some((0..base).collect()))
}

/// The state's name, and whether it accepts.
fn declaration(line: &str, span: Span) -> Result<(&str, bool), Diagnostic> {
    let other = |what: &str| {
        let error =
            codes::NOT_ACCEPTOR.says(format!("this Walnut file holds {what}, not an acceptor"));
        error.label(span, "its output is not 0 or 1").with_help(
            "have Walnut define an automaton that tests for one output, as in `def ones \"T[n]=@1\"`",
        )
    };
    match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [name] if is_digits(name) => Err(other("a transducer")),
        [name, output] if is_digits(name) => match output.parse::<i64>() {
            Ok(output @ (0 | 1)) => Ok((canonical(name), output == 1)),
            Ok(_) => Err(other("a word automaton")),
            Err(_) => Err(malformed("the output of a state is a number", span)),
        },
        _ => Err(malformed("this line is no state and no transition", span)),
    }
}

fn canonical(number: &str) -> &str {
    &number[number.len() - number.trim_start_matches('0').len().max(1)..]
}

/// The letters that the left side of a transition stands for. `*` is any digit of its track.
fn letters(
    written: &str,
    tracks: &[Track],
    span: Span,
    draft: &mut Draft,
) -> Result<Vec<String>, Diagnostic> {
    let written: Vec<&str> = written.split_whitespace().collect();
    if written.len() != tracks.len() || tracks.is_empty() {
        let expected = quantity(tracks.len() as u64, "digit");
        return Err(malformed(format!("a transition of this automaton reads {expected}"), span));
    }
    let mut tuples = vec![Vec::new()];
    for (&digit, track) in written.iter().zip(tracks) {
        let only;
        let choices = match (digit.parse::<i64>(), track) {
            (Err(_), Some(all)) if digit == "*" => &all[..],
            (Err(_), None) if digit == "*" => {
                return Err(codes::UNSUPPORTED
                    .says("kq does not know the digits of this number system")
                    .label(span, "so it cannot tell what `*` stands for")
                    .with_help("list them on the first line, as in `{0, 1}`"));
            }
            (Ok(value), _) if track.as_ref().is_none_or(|all| all.contains(&value)) => {
                only = [value];
                &only[..]
            }
            _ => {
                return Err(malformed(format!("{} is no digit of its track", ticked(digit)), span));
            }
        };
        let count = Cap::Letters.check(tuples.len().saturating_mul(choices.len()))? as usize;
        draft.spend(count * tracks.len() + track.as_ref().map_or(0, Vec::len))?;
        draft.budget.admit::<[i64; 8]>(count * tracks.len(), Growth::Input)?;
        let longer = |tuple: &Vec<i64>| {
            choices.iter().map(|&digit| [&tuple[..], &[digit]].concat()).collect::<Vec<_>>()
        };
        tuples = tuples.iter().flat_map(longer).collect();
    }
    Ok(tuples.iter().map(|tuple| letter_name(tuple)).collect())
}

fn malformed(message: impl Into<String>, span: Span) -> Diagnostic {
    let help = "a Walnut file has a line such as `msd_2`, and then blocks such as `0 1` with `1 -> 0` below it";
    codes::MALFORMED.says(message).label(span, "here").with_help(help)
}
