//! Weighs the methods of one stage against each other.

use super::{Method, Rival, Stage, scope};

/// The methods that have been weighed, and the best so far with what was prepared for it.
#[derive(Clone)]
pub struct Choice<T> {
    weighed: Vec<(Method, Verdict)>,
    best: Option<(Method, f64, T)>,
}

#[derive(Clone, Copy)]
enum Verdict {
    Estimate(f64),
    PassedOver(&'static str),
}

/// A choice that has been made. It is recorded only if its method runs, since many are made just to
/// estimate another.
#[derive(Clone)]
pub struct Decision {
    method: Method,
    weighed: Vec<(Method, Verdict)>,
}

impl<T> Default for Choice<T> {
    fn default() -> Self {
        Choice { weighed: Vec::new(), best: None }
    }
}

impl<T> Choice<T> {
    /// Of equal estimates the first wins. A method that is not allowed is a last resort.
    pub fn offer(&mut self, method: Method, estimate: f64, prepared: T) {
        self.weighed.push((method, Verdict::Estimate(estimate)));
        let standing = |method: Method, estimate: f64| {
            (estimate.is_infinite(), !method.is_allowed(), estimate)
        };
        let best = self.best.as_ref();
        if best.is_none_or(|best| standing(method, estimate) < standing(best.0, best.1)) {
            self.best = Some((method, estimate, prepared));
        }
    }

    /// Notes why a method has no estimate.
    pub fn pass_over(&mut self, method: Method, reason: &'static str) {
        self.weighed.push((method, Verdict::PassedOver(reason)));
    }

    /// The estimate that another method has to beat.
    pub fn to_beat(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.1)
    }

    /// Some method has been offered.
    pub fn decide(self) -> (T, Decision) {
        let (method, _, prepared) = self.best.expect("a stage has a method of last resort");
        (prepared, Decision { method, weighed: self.weighed })
    }

    /// Decides, and records that.
    pub fn take(self, detail: impl Fn(&T) -> String) -> T {
        let (prepared, decision) = self.decide();
        decision.record(|| detail(&prepared));
        prepared
    }

    /// For a stage whose methods are tried in turn: the one that has succeeded.
    pub fn settle(self, method: Method) -> Decision {
        Decision { method, weighed: self.weighed }
    }
}

impl Decision {
    pub fn sole(method: Method) -> Decision {
        Decision { method, weighed: Vec::new() }
    }

    /// Adds the stage to the record, if one is being kept.
    pub fn record(&self, detail: impl Fn() -> String) {
        self.record_with(&detail);
    }

    fn record_with(&self, detail: &dyn Fn() -> String) {
        scope::record(|| {
            let (own, others): (Vec<_>, Vec<_>) =
                self.weighed.iter().partition(|(method, _)| *method == self.method);
            Stage {
                name: self.method.stage(),
                method: self.method.name(),
                detail: detail(),
                estimate: own.into_iter().find_map(|own| rival(own).estimate),
                rivals: others.into_iter().map(rival).collect(),
            }
        });
    }
}

fn rival((method, verdict): (Method, Verdict)) -> Rival {
    let (estimate, reason) = match verdict {
        Verdict::Estimate(steps) if steps.is_finite() => (Some(steps.round()), None),
        Verdict::Estimate(_) => (None, Some("out of reach")),
        Verdict::PassedOver(reason) => (None, Some(reason)),
    };
    let reason = if method.is_allowed() { reason } else { Some("switched off") };
    Rival { method: method.name(), estimate, reason }
}
