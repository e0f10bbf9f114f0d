//! Functions and machines.

use super::names::{Enclosing, Meaning, Signature};
use super::{Resolver, deepest};
use crate::diagnostic::{Help, Span, ticked};
use crate::interpreter::code::{Action, Code, Function, Machine, Op, Rule};
use crate::interpreter::codes::{BAD_CALL, BAD_MACHINE};
use crate::interpreter::value::Kind;
use crate::syntax::ast::{self, Definition, Text};
use crate::syntax::keywords::closest;
use std::sync::Arc;

/// The rules of a machine, each with its form and the kinds of its parameters.
pub const RULES: [(&str, &str, &[Kind]); 3] = [
    ("start", "start = …", &[]),
    ("step", "step(state, letter) = …", &[Kind::Any, Kind::Word]),
    ("accept", "accept(state) = …", &[Kind::Any]),
];

impl Resolver<'_> {
    pub(super) fn definition(
        &mut self,
        Definition { name, parameters, body }: Definition,
    ) -> Action {
        match parameters {
            Some(parameters) => self.function(name, parameters, false, |this| this.apart(body)),
            None => {
                let code = self.apart(body);
                self.define(&name, code)
            }
        }
    }

    fn define(&mut self, name: &Text, code: Code) -> Action {
        let slot = self.globals.slot(&name.value);
        self.foresee(slot, Some(Meaning::Value(code.kind.of_name())));
        Action::Let(slot, code)
    }

    fn function(
        &mut self,
        name: Text,
        parameters: Vec<Text>,
        is_implicit: bool,
        body: impl FnOnce(&mut Self) -> Code,
    ) -> Action {
        let names = Vec::from_iter(parameters.iter().map(|parameter| parameter.value.clone()));
        let text = format!("{}({})", name.value, names.join(", "));
        let signature = Signature { text, arity: names.len(), result: Kind::Any, is_implicit };
        self.function =
            Some(Enclosing { name: name.value.clone(), signature, captures: Vec::new() });
        let outer_frame = std::mem::take(&mut self.frame_size);
        self.bind(&parameters, &[]);
        let body = body(self);
        self.locals.clear();
        let frame_size = std::mem::replace(&mut self.frame_size, outer_frame);
        let Enclosing { signature, captures, .. } =
            self.function.take().expect("it was put there above");
        let slot = self.globals.slot(&name.value);
        self.foresee(slot, Some(Meaning::Function(Signature { result: body.kind, ..signature })));
        let function = Function {
            name: name.value,
            parameters: names,
            frame_size,
            body,
            source: self.source.clone(),
            is_implicit,
        };
        let captures = captures
            .into_iter()
            .map(|(slot, span)| Resolver::leaf(Op::Global(slot), span, Kind::Any));
        Action::Let(
            slot,
            Resolver::leaf(
                Op::Function(Arc::new(function), captures.collect()),
                name.span,
                Kind::Function,
            ),
        )
    }

    /// Gives parameters their places, one after another.
    fn bind(&mut self, parameters: &[Text], kinds: &[Kind]) {
        let mut seen = rustc_hash::FxHashSet::default();
        for (place, Text { value: name, span }) in parameters.iter().enumerate() {
            if !seen.insert(name) && name != "_" {
                let error = BAD_CALL.says(format!("two parameters are named {}", ticked(name)));
                self.fail(error.label(*span, "the second").with_help("rename one of them"), *span);
            }
            let local = self.new_local();
            self.locals.push((name.clone(), local, kinds.get(place).copied().unwrap_or(Kind::Any)));
        }
    }

    /// Without parameters or an alphabet, it waits for the alphabet of each use.
    pub(super) fn machine(&mut self, machine: ast::Machine) -> Action {
        let ast::Machine { name, parameters, over, rules } = machine;
        let (span, has_alphabet) = (name.span, over.is_some());
        let body = |this: &mut Self| {
            let over = over.map(|letters| this.letters(letters));
            this.comprehensions += 1;
            let [start, step, accept] = this.rules(rules, span);
            this.comprehensions -= 1;
            this.expect(&accept.body, Kind::Truth);
            let below = deepest([&start.body, &step.body, &accept.body]);
            this.node(
                Op::Machine(Box::new(Machine { over, start: start.body, step, accept })),
                span,
                Kind::Language,
                below,
            )
        };
        match parameters {
            None if has_alphabet => {
                let code = body(self);
                self.define(&name, code)
            }
            _ => {
                let is_implicit = parameters.is_none();
                self.function(name, parameters.unwrap_or_default(), is_implicit, body)
            }
        }
    }

    fn rules(&mut self, written: Vec<Definition>, machine: Span) -> [Rule; 3] {
        let (mut rules, earlier) = ([None, None, None], self.found.len());
        for Definition { name, parameters, body } in written {
            let (parameters, first_local, outer) =
                (parameters.unwrap_or_default(), self.frame_size, self.locals.len());
            let place = RULES.iter().position(|rule| rule.0 == name.value);
            let (fault, help) = match place.map(|place| (place, RULES[place])) {
                None => {
                    let meant = closest(&name.value, RULES.map(|rule| rule.0));
                    let all = "the rules are `start`, `step` and `accept`; define other names before the machine";
                    (
                        "is no rule of a machine",
                        meant.map_or(all.into(), |meant| Help::did_you_mean(name.span, meant)),
                    )
                }
                Some((place, _)) if rules[place].is_some() => {
                    ("is given twice", "choose with `A if COND else B`".into())
                }
                Some((_, (_, form, kinds))) if kinds.len() != parameters.len() => {
                    ("has other parameters", format!("write `{form}`").into())
                }
                Some((place, (.., kinds))) => {
                    self.bind(&parameters, kinds);
                    rules[place] = Some(Rule { first_local, body: self.apart(body) });
                    self.locals.truncate(outer);
                    continue;
                }
            };
            let error = BAD_MACHINE.says(format!("{} {fault}", ticked(&name.value)));
            self.fail(error.label(name.span, "").with_help(help), name.span);
        }
        if let Some(place) =
            rules.iter().position(Option::is_none).filter(|_| self.found.len() == earlier)
        {
            let error = BAD_MACHINE.says(format!("this machine has no `{}`", RULES[place].0));
            self.fail(
                error.label(machine, "").with_help(format!("add a line `{}`", RULES[place].1)),
                machine,
            );
        }
        let missing =
            || Rule { first_local: 0, body: Resolver::leaf(Op::Current, machine, Kind::Any) };
        rules.map(|rule| rule.unwrap_or_else(missing))
    }
}

impl Kind {
    /// A name that is `none` is mostly waiting for a value, behind a test.
    pub fn of_name(self) -> Kind {
        if self == Kind::None { Kind::Any } else { self }
    }
}
