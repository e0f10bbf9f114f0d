//! `for` and `if`.

use super::{Flow, Run};
use crate::diagnostic::Span;
use crate::interpreter::Stop;
use crate::interpreter::code::{Code, Step};
use crate::interpreter::eval::Sequence;
use crate::interpreter::globals::{Binding, Slot};

/// A variable's remaining values, and what its name meant before.
type Open = (Sequence, Slot, Option<Binding>);

impl Run<'_> {
    /// A variable is a name like any other while the loop runs, so an included file sees it.
    pub(super) fn for_loop(
        &mut self,
        bindings: &[(Slot, Code)],
        body: &[Step],
        span: Span,
    ) -> Result<Flow, Stop> {
        let mut open = Vec::new();
        let outcome = self.turns(bindings, body, &mut open, span);
        while self.close(&mut open) {}
        outcome.map(|()| Flow::Next)
    }

    fn turns(
        &mut self,
        bindings: &[(Slot, Code)],
        body: &[Step],
        open: &mut Vec<Open>,
        span: Span,
    ) -> Result<(), Stop> {
        loop {
            if let Some((slot, values)) = bindings.get(open.len()) {
                let values = self.evaluator.sequence(values);
                let values = self.settled(values, span)?;
                open.push((values, *slot, self.evaluator.state.globals.bindings[*slot].take()));
                self.variables.push(*slot);
            } else if self.body(body, span)? == Flow::Break {
                return Ok(());
            }
            loop {
                let Some((values, slot, _)) = open.last_mut() else { return Ok(()) };
                match self.evaluator.take_turn().and_then(|()| values.next().transpose()) {
                    Ok(Some(value)) => {
                        break self.evaluator.state.globals.bindings[*slot] =
                            Some(Binding::of(value));
                    }
                    Ok(None) => _ = self.close(open),
                    Err(error) => return Err(self.placed(error, span).into()),
                }
            }
        }
    }

    /// Ends the innermost variable, if there is one.
    fn close(&mut self, open: &mut Vec<Open>) -> bool {
        let Some((_, slot, shadowed)) = open.pop() else { return false };
        self.evaluator.state.globals.bindings[slot] = shadowed;
        self.variables.pop();
        true
    }

    pub(super) fn branches(
        &mut self,
        branches: &[(Option<Code>, Vec<Step>)],
        span: Span,
    ) -> Result<Flow, Stop> {
        for (condition, body) in branches {
            let holds =
                condition.as_ref().map_or(Ok(true), |condition| self.evaluator.truth(condition));
            if self.settled(holds, span)? {
                return self.body(body, span);
            }
        }
        Ok(Flow::Next)
    }
}
