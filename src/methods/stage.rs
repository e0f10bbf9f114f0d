//! One choice of a query, as `explain` gives it.

use std::fmt;

/// A stage of a query: the method that ran, and those that were weighed against it.
///
/// The methods and the wording may change from one release to the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// What was chosen, such as `automaton`, `model` or `route`.
    pub name: &'static str,
    /// The method that ran.
    pub method: &'static str,
    /// What it ran on, such as the size of the automaton.
    pub detail: String,
    /// Its work in steps of about a nanosecond, over all threads, if that was estimated.
    pub estimate: Option<f64>,
    /// The other methods that were weighed.
    pub rivals: Vec<Rival>,
}

/// A method that was weighed, and did not run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rival {
    /// Its name.
    pub method: &'static str,
    /// Its work, as in [`Stage::estimate`].
    pub estimate: Option<f64>,
    /// Why it did not run, if not for its estimate.
    pub reason: Option<&'static str>,
}

impl Stage {
    /// The method that ran, with its detail and its estimate.
    pub(crate) fn summary(&self) -> String {
        let estimate =
            self.estimate.filter(|&steps| steps > 0.0).map(|steps| format!("; {}", about(steps)));
        format!("{}: {}{}", self.method, self.detail, estimate.unwrap_or_default())
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:9}  {}", self.name, self.summary())?;
        self.rivals.iter().try_for_each(|rival| write!(f, "\n{:9}  {rival}", ""))
    }
}

impl fmt::Display for Rival {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = self.reason.map(str::to_owned).or(self.estimate.map(about));
        write!(f, "not {}: {}", self.method, why.unwrap_or_default())
    }
}

fn about(steps: f64) -> String {
    format!("about {steps:.1e} steps")
}
