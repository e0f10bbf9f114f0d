//! The statements that have no body.

use super::Run;
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::{check_svg_name, write_svg};
use crate::interpreter::code::{Action, Code, Op};
use crate::interpreter::globals::{Binding, Slot};
use crate::interpreter::value::{Arithmetic, Kind, Value};
use crate::interpreter::{Content, Current, Event, Named, Reply, Summary};
use crate::language::{Error, Language, Limits, Result};
use crate::queries::{Answer, Block, explained};
use crate::syntax::ast::{Chart, Question};
use std::path::Path;
use std::sync::Arc;

/// Boxed, since most turns of a loop have none.
type Outcome = Result<Option<Box<Event>>>;

impl Run<'_> {
    #[inline(never)]
    pub(super) fn act(&mut self, action: &Action, span: Span) -> Outcome {
        let event = match action {
            Action::Value(code) if !matches!(code.op, Op::Query(_) | Op::Comparison(..)) => {
                return self.show(code);
            }
            Action::Value(code) => {
                let answer = self.answer(code)?;
                self.reply(command(code), Content::Answer(answer), code.span)
            }
            Action::Explain(code) => {
                let answer = explained(|| self.answer(code))?;
                self.reply(command(code), Content::Answer(answer), span)
            }
            Action::Automaton(slot, over, sketch) => {
                let declared =
                    over.as_ref().map(|letters| self.evaluator.letters(letters)).transpose()?;
                let language = Language::of_sketch(
                    sketch,
                    declared,
                    &mut self.evaluator.warnings,
                    self.evaluator.budget,
                )?;
                return self
                    .bind(*slot, Binding { kind: Kind::Language, ..Binding::of(language.into()) });
            }
            Action::Assert(claim) => self
                .evaluator
                .failure(claim, true)?
                .map_or(Event::AssertionHeld, Event::AssertionFailed),
            Action::Print(codes) => {
                let values = codes.iter().map(|code| self.printed(code)).collect::<Result<_>>()?;
                self.reply("print", Content::Row(values), span)
            }
            Action::Save { path, subject } => {
                let Current { language, name } =
                    self.evaluator.named_subject(subject.as_ref(), span)?;
                language.settle_alphabet()?;
                self.write(path, |file| language.save_as(file, name.as_deref()))?
            }
            Action::Draw { path, subject } => {
                let language = self.evaluator.named_subject(subject.as_ref(), span)?.language;
                language.settle_alphabet()?;
                self.write(path, |file| language.draw(file))?
            }
            Action::Chart { path, chart, question } => self.chart(path, *chart, question, span)?,
            Action::Help(topic) => Event::Help(topic.clone()),
            Action::Names => {
                let defined = self.evaluator.state.globals.defined();
                Event::Names(
                    defined
                        .map(|(name, binding)| self.named(name, binding))
                        .collect::<Result<_>>()?,
                )
            }
            _ => return Ok(None),
        };
        Ok(Some(Box::new(event)))
    }

    fn reply(&self, command: &'static str, content: Content, span: Span) -> Event {
        Event::Answered(Reply { line: self.evaluator.script.line(span.start), command, content })
    }

    fn printed(&mut self, code: &Code) -> Result<Value> {
        Ok(match self.evaluator.value(code)? {
            Value::Language(language) => {
                let language = self.evaluator.budgeted(&language);
                language.only_word()?.map_or_else(|| language.into(), Value::from)
            }
            value => value,
        })
    }

    /// Of a query or a comparison.
    fn answer(&mut self, code: &Code) -> Result<Answer> {
        let Op::Comparison(sides, signs) = &code.op else {
            let question = code.question().expect("resolving has let nothing else through");
            return self.evaluator.ask(question, code.span, self.host.wants_remarks());
        };
        let verdict = self.evaluator.verdict(sides, signs, true)?;
        let of_languages = verdict.block.filter(|_| verdict.is_left.is_some());
        Ok(of_languages.unwrap_or(Block::of(verdict.holds)).into())
    }

    /// A value alone on a line.
    fn show(&mut self, code: &Code) -> Outcome {
        let value = self.evaluator.value(code)?;
        if value.kind() != Kind::Language && !self.is_written(code, &value) {
            return Ok(Some(Box::new(self.reply("value", Content::Value(value), code.span))));
        }
        let globals = &self.evaluator.state.globals;
        let name =
            if let Op::Global(slot) = code.op { Some(globals.name(slot).clone()) } else { None };
        self.make_current(value, name, false)
    }

    #[inline]
    pub(super) fn assign(&mut self, slot: Slot, code: &Code) -> Outcome {
        let value = match self.appended(slot, code) {
            Some(longer) => longer?,
            None => self.evaluator.value(code)?,
        };
        let is_written = self.is_written(code, &value);
        self.bind(slot, Binding { value, kind: code.kind.of_name(), is_written })
    }

    /// `let xs = xs + [x]` takes the list out of its name, so that it grows without a copy.
    #[inline]
    fn appended(&mut self, slot: Slot, code: &Code) -> Option<Result<Value>> {
        let Op::Arithmetic(first, rest) = &code.op else { return None };
        let (Op::Global(same), [(Arithmetic::Add, more)], Kind::List) =
            (&first.op, &rest[..], code.kind)
        else {
            return None;
        };
        self.evaluator.state.globals.bindings[slot]
            .as_ref()
            .filter(|old| *same == slot && old.value.kind() == Kind::List)?;
        Some(self.evaluator.list(more).and_then(|items| {
            let list = self.evaluator.state.globals.bindings[slot].take().map(|old| old.value);
            self.evaluator.quickly(list.unwrap_or_default(), first, Arithmetic::Add, &items, more)
        }))
    }

    /// Whether a value is a word that is made of words in quotes, and of names that are.
    #[inline]
    fn is_written(&self, code: &Code, value: &Value) -> bool {
        let is_part = |code: &Code| match &code.op {
            Op::Global(slot) => self.evaluator.state.globals.bindings[*slot]
                .as_ref()
                .is_some_and(|binding| binding.is_written || binding.value.kind() == Kind::Number),
            op => matches!(op, Op::Constant(_)) || code.kind == Kind::Number,
        };
        matches!(value, Value::Word(_))
            && match &code.op {
                Op::Formula(formula) => formula.operands.iter().all(is_part),
                _ => is_part(code),
            }
    }

    #[inline]
    fn bind(&mut self, slot: Slot, binding: Binding) -> Outcome {
        let event = match binding.is_language() {
            true => {
                let name = self.evaluator.state.globals.name(slot).clone();
                self.make_current(binding.value.clone(), Some(name), binding.is_written)?
            }
            false if self.bodies == 0 && self.host.wants_definitions() => Some(Box::new(
                Event::Bound(self.named(self.evaluator.state.globals.name(slot), &binding)?),
            )),
            false => None,
        };
        self.evaluator.state.globals.bindings[slot] = Some(binding);
        Ok(event)
    }

    /// Gives the event that says so, if the host wants one. A loop would have too many.
    fn make_current(
        &mut self,
        language: Value,
        name: Option<Arc<str>>,
        defines_word: bool,
    ) -> Outcome {
        let is_wanted = self.variables.is_empty() && self.host.wants_definitions();
        let summary = is_wanted.then(|| self.summary(&language, name.as_deref())).transpose()?;
        self.evaluator.state.make_current(Current { language, name }, defines_word);
        Ok(summary.map(|summary| Box::new(Event::Defined(summary))))
    }

    fn summary(&self, language: &Value, name: Option<&str>) -> Result<Summary> {
        Summary::of(&language.as_language(&Limits::sharing(self.evaluator.budget))?, name)
    }

    fn named(&self, name: &str, binding: &Binding) -> Result<Named> {
        Ok(match &binding.value {
            language if binding.is_language() => {
                Named::Language(self.summary(language, Some(name))?)
            }
            Value::Function(closure) => {
                let (function, rest) =
                    (&closure.function, closure.function.signature().split_off(name.len()));
                let is_machine = matches!(function.body.op, Op::Machine(_));
                let text = format!(
                    "{}: {}",
                    if function.is_implicit { "" } else { &rest },
                    if is_machine { "machine" } else { "function" }
                );
                Named::Other { name: name.to_owned(), text }
            }
            value => Named::Other {
                name: name.to_owned(),
                text: format!(" = {}", value.shown_with_decimal()),
            },
        })
    }

    fn chart(
        &mut self,
        path: &Code,
        chart: Chart,
        question: &Question<Code>,
        span: Span,
    ) -> Result<Event> {
        let file = self.evaluator.path(path)?;
        check_svg_name(&file).map_err(|error| error.label(path.span, ""))?;
        let svg = self.evaluator.put(question, span, false, |call| {
            call.put(match chart {
                Chart::Histogram => |call| call.language.histogram_svg(&call.slice()),
                Chart::Table => |call| call.language.table_svg(&call.slice(), call.last_k()),
            })
        });
        let (svg, budget) = (svg?.ok_or(Error::EmptySlice)?, self.evaluator.budget);
        self.write_to(&file, path.span, |file| write_svg(file, &svg, budget).map(|()| Vec::new()))
    }

    fn write(
        &mut self,
        path: &Code,
        writer: impl FnOnce(&Path) -> Result<Vec<Diagnostic>>,
    ) -> Result<Event> {
        let file = self.evaluator.path(path)?;
        self.write_to(&file, path.span, writer)
    }

    fn write_to(
        &mut self,
        file: &Path,
        span: Span,
        writer: impl FnOnce(&Path) -> Result<Vec<Diagnostic>>,
    ) -> Result<Event> {
        self.evaluator.warnings.extend(writer(file).map_err(|error| error.or_label(span, ""))?);
        Ok(Event::Wrote(file.display().to_string()))
    }
}

/// A query's keyword, or a comparison's sign.
fn command(code: &Code) -> &'static str {
    match &code.op {
        Op::Comparison(_, signs) => signs[0].value.text(),
        _ => code.question().map_or("value", |question| question.query.keyword()),
    }
}
