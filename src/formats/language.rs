//! A language to a file or a picture.

use super::chart::{self, Counted};
use super::{Saved, format::names_tex, picture, write_svg};
use crate::diagnostic::Diagnostic;
use crate::language::{Language, Result, Slice};
use num_bigint::BigUint;
use std::path::Path;
use std::sync::Arc;

impl Language {
    /// `save`: writes the automaton in the format that the extension names, and gives the warnings.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
        self.save_as(path.as_ref(), None)
    }

    /// `draw`: writes the picture of the automaton to an `.svg` or `.tex` file, and gives the warnings.
    pub fn draw(&self, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
        let (budget, mut warnings) = (&self.limits().start(), Vec::new());
        let is_tex = names_tex(path.as_ref())?;
        let diagram = &self.diagram(budget)?;
        let picture = match is_tex {
            true => picture::tikz(diagram, budget)?,
            false => picture::picture(diagram, &mut warnings, budget)?,
        };
        write_svg(path.as_ref(), &picture, budget)?;
        Ok(warnings)
    }

    /// The picture that `draw` writes as SVG. Its states and edges have the ids that
    /// [`Step`](crate::Step) tells.
    ///
    /// ```
    /// assert!(kq::Language::regex("ab*")?.svg()?.contains("</svg>"));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn svg(&self) -> Result<String> {
        let budget = &self.limits().start();
        picture::picture(&self.diagram(budget)?, &mut Vec::new(), budget)
    }

    /// The picture that `draw` writes as TikZ, for LaTeX with the library `automata`.
    ///
    /// ```
    /// assert!(kq::Language::regex("ab*")?.tikz()?.contains("edge[loop above] node {$b$}"));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn tikz(&self) -> Result<String> {
        let budget = &self.limits().start();
        picture::tikz(&self.diagram(budget)?, budget)
    }

    /// How many states that picture has, which is found without drawing it.
    pub fn drawn_states(&self) -> Result<usize> {
        Ok(self.diagram(&self.limits().start())?.nfa.state_count())
    }

    /// The bar chart of a [`histogram`](Self::histogram), as `draw` writes it.
    ///
    /// ```
    /// # use kq::{Language, Slice};
    /// let chart = Language::regex("[ab]*")?.histogram_svg(&Slice::length(6))?;
    /// assert!(chart.contains("index 2: 36"));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn histogram_svg(&self, slice: &Slice) -> Result<String> {
        Ok(chart::histogram(&self.histogram(slice)?, &Counted::of(slice)))
    }

    /// The line chart of a [`table`](Self::table), as `draw` writes it.
    ///
    /// ```
    /// # use kq::{Language, Slice};
    /// let chart = Language::regex("[ab]*")?.table_svg(&Slice::lengths(0..=40).universal(1), 3)?;
    /// assert!(chart.contains("K = 3") && chart.contains("logarithmic"));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn table_svg(&self, slice: &Slice, last_k: impl TryInto<BigUint>) -> Result<String> {
        Ok(chart::table(&self.table(slice, last_k)?, &Counted::of(slice)))
    }

    /// A `.kq` file defines the automaton under `name`.
    pub(crate) fn save_as(&self, path: &Path, name: Option<&str>) -> Result<Vec<Diagnostic>> {
        let (budget, mut warnings) = (&self.limits().start(), Vec::new());
        let (diagram, declared) =
            (&self.diagram_to_save(budget)?, self.declared_alphabet().map(Arc::as_ref));
        super::save(path, &Saved { diagram, declared, name }, &mut warnings, budget)?;
        Ok(warnings)
    }
}
