//! The rows that show the automaton: its size, its table, and a word's way through it.

use super::Modifier::Of;
use super::membership::checked_word;
use super::{Answer, Block, Call, Kind, Operands, Query, Value};
use crate::automata::Letter;
use crate::automata::notation::{member, state_name};
use crate::diagnostic::weights_lost;
use crate::language::queries::{Info, Merged, Step, Trace};
use crate::language::{Result, Word};
use crate::support::text::literal;
use num_bigint::BigUint;

pub const ROWS: &[Query] = &[
    Query {
        name: "info",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::List,
        answer: info,
        help: "\
The alphabet and the size of the automaton, whether that is deterministic, and
whether the language is finite.
kq> info in minimal(/ab*c/)
3 states, 3 transitions
  alphabet       {a, b, c}
  deterministic  true
  finite         false",
    },
    Query {
        name: "states",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::Number,
        answer: |call| Ok(Answer::of(call.language.states()?)),
        help: "\
How many states the automaton has, as `info` says. For the fewest that a DFA can
have, ask about `minimal(E)`.
kq> states in minimal(/(a|b)*abb/)
4",
    },
    Query {
        name: "deterministic",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::Truth,
        answer: |call| Ok(Answer::of(call.language.is_deterministic()?)),
        help: "\
Whether the automaton has one start, no ε-move and no choice of edges, as `info`
says. Edges may be missing; `complete(E)` adds them.
kq> deterministic in automaton([0], [1], [[0, \"a\", 0], [0, \"a\", 1]])
false",
    },
    Query {
        name: "show",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::Word,
        answer: |call| {
            call.warnings
                .extend(call.language.has_written_weights().then(|| weights_lost("a table")));
            Ok(Answer::of(Value::Grid(call.language.transition_table()?)))
        },
        help: "\
The transition table, which `load` reads back. `->` marks a start, and `*` an
accepting state. For a regex, it is that of the minimal DFA if that is small.
kq> show in /a*b/
    state  a   b
->  q0     q0  q1
*   q1     -   -",
    },
    Query {
        name: "trace",
        operands: Operands::Word,
        modifiers: &[Of],
        kind: Kind::Truth,
        answer: trace,
        help: "\
Whether a word is accepted, with the states after each letter and the places
where its arches end. The states are those that `show` and `draw` have.
kq> trace aab in /a*b/
true
  start  q0
  a      q0
  a      q0
  b      q1  arch 1",
    },
    Query {
        name: "merged",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::List,
        answer: merged,
        help: "\
Which states of a written DFA become one in its `minimal`, and which are left
out. Its value is the list of those groups.
kq> automaton A { start p; accept q r; p -> q : a; p -> r : b; r -> x : a }
A: finite language over {a, b}
kq> merged in minimal(A)
{q,r}
  dead  x",
    },
];

fn info(call: &mut Call) -> Result<Answer> {
    let Info { states, transitions, deterministic, finite, .. } =
        call.language.info_without_letters()?;
    let letters = Value::Letters(call.language.alphabet().clone(), call.language.alphabet().all());
    let counted = |count: u64, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let sizes = [counted(states as u64, "state"), counted(transitions, "transition")];
    let block = Block::of(Value::Record(vec![
        ("alphabet", letters.clone()),
        ("states", states.into()),
        ("transitions", BigUint::from(transitions).into()),
        ("deterministic", deterministic.into()),
        ("finite", finite.into()),
    ]));
    let block = block
        .headline([sizes.join(", ").into()])
        .line("alphabet", Value::List(vec!["{".into(), letters, "}".into()]));
    Ok(block.line("deterministic", deterministic).line("finite", finite).into())
}

fn trace(call: &mut Call) -> Result<Answer> {
    let word = checked_word(call);
    let Trace { accepted, deterministic, steps } = call.language.trace(&word)?;
    let (mut arches, mut start, mut rows) = (Vec::new(), 0, Vec::new());
    let piece = |range| Value::Word(Word::spelt(Vec::from(&word.ids[range]), &word.alphabet));
    for (end, step) in steps.iter().enumerate() {
        let letter = step.letter.as_ref().map_or("start".to_owned(), |it| spelt(it));
        let mut row = vec![String::new(), letter, states(&step.names, !deterministic)];
        if step.arches > arches.len() {
            arches.push(piece(std::mem::replace(&mut start, end)..end));
            row.push(format!("arch {}", step.arches));
        }
        rows.extend(call.wants_remarks.then_some(row));
    }
    let evidence = match steps.iter().position(|step| step.states.is_empty()) {
        Some(0) => "the automaton has no start".to_owned(),
        Some(place) => format!("no edge reads letter {place} of the word"),
        None => format!("the word leads to {}", few(&steps[word.len()].names, !deterministic)),
    };
    let record = |Step { letter, names, arches, .. }| {
        Value::Record(vec![
            ("letter", letter.into()),
            ("states", texts(names)),
            ("arches", arches.into()),
        ])
    };
    Ok(Block::of(accepted)
        .headline([accepted.into(), "\n".into(), Value::Grid(rows)])
        .evidence([evidence.into()])
        .field("steps", Value::List(steps.into_iter().map(record).collect()))
        .field("arches", Value::List(arches))
        .field("rest", piece(start..word.len()))
        .into())
}

fn merged(call: &mut Call) -> Result<Answer> {
    let Merged { groups, dead, unreachable } = call.language.merged()?;
    let sets = Vec::from_iter(groups.iter().map(|group| states(group, true)));
    let headline =
        if sets.is_empty() { "no states are merged".into() } else { Value::Members(sets) };
    let listed = |names: &[String]| {
        (!names.is_empty()).then(|| Value::Members(names.iter().map(|it| state_name(it)).collect()))
    };
    let block =
        Block::of(Value::List(groups.into_iter().map(texts).collect())).headline([headline]);
    let block = block.line("dead", listed(&dead)).line("unreachable", listed(&unreachable));
    Ok(block.field("dead", texts(dead)).field("unreachable", texts(unreachable)).into())
}

/// A name has quotes, so that it differs from the `start` of the first row.
fn spelt(letter: &str) -> String {
    match Letter::new(letter) {
        Letter::Named(name) => literal(name.chars(), '\''),
        only => member(&only),
    }
}

fn states(names: &[String], is_set: bool) -> String {
    match names {
        [] => "∅".to_owned(),
        [only] if !is_set => state_name(only),
        _ => format!("{{{}}}", Vec::from_iter(names.iter().map(|it| state_name(it))).join(",")),
    }
}

/// For a message, which is one line.
fn few(names: &[String], is_set: bool) -> String {
    if names.len() > 10 { format!("{} states", names.len()) } else { states(names, is_set) }
}

fn texts(names: Vec<String>) -> Value {
    Value::List(names.into_iter().map(Value::Text).collect())
}
