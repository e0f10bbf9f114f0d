//! The attributes of nodes and edges that bear on an automaton.

use super::tokens::unquoted;

/// Keys and values, as they are written.
pub type Pairs<'p, 'a> = &'p [(&'a str, &'a str)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// It has two outlines, unless `peripheries` gives another number.
    Double,
    /// A dot, or no outline at all.
    Mark,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
    Both,
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_invisible: bool,
    pub is_bold: bool,
    pub is_filled: bool,
}

/// Of a node or an edge. `None` is not set. Texts are slices of the file, with their quotes.
#[derive(Clone, Copy, Default)]
pub struct Attributes<'a> {
    pub label: Option<&'a str>,
    outer_label: Option<&'a str>,
    tooltip: Option<&'a str>,
    pub shape: Option<Shape>,
    /// The inner `None` is an empty value, which leaves the number to the shape.
    outlines: Option<Option<u8>>,
    style: Option<Style>,
    /// Whether the outline has the colour of the page, or none.
    is_pale: Option<bool>,
    pub direction: Option<Direction>,
    /// This and `is_final` are pyformlang's.
    pub is_start: Option<bool>,
    is_final: Option<bool>,
}

impl<'a> Attributes<'a> {
    pub fn with(mut self, pairs: Pairs<'_, 'a>) -> Self {
        for &(key, written) in pairs {
            match (&*unquoted(key), &*unquoted(written)) {
                ("label", _) => self.label = Some(written),
                ("xlabel", _) => self.outer_label = Some(written),
                ("tooltip", _) => self.tooltip = Some(written),
                ("shape", "doublecircle" | "doubleoctagon") => self.shape = Some(Shape::Double),
                ("shape", "point" | "none" | "None" | "plaintext" | "plain") => {
                    self.shape = Some(Shape::Mark)
                }
                ("shape", _) => self.shape = Some(Shape::Other),
                ("peripheries", count) => {
                    self.outlines = Some(count.trim().parse().ok().map(|count: f64| count as u8));
                }
                ("style", styles) => {
                    let [is_invisible, is_bold, is_filled] =
                        ["invis", "bold", "filled"].map(|style| styles.contains(style));
                    self.style = Some(Style { is_invisible, is_bold, is_filled });
                }
                ("color", colour) => {
                    let pale = ["white", "#ffffff", "transparent", "none", "invis"];
                    self.is_pale = Some(pale.iter().any(|pale| colour.eq_ignore_ascii_case(pale)));
                }
                ("penwidth", width) if width.parse() == Ok(0.0) => self.is_pale = Some(true),
                ("dir", "back") => self.direction = Some(Direction::Back),
                ("dir", "both") => self.direction = Some(Direction::Both),
                ("dir", _) => self.direction = Some(Direction::Forward),
                ("is_start", truth) => self.is_start = Some(truth.eq_ignore_ascii_case("true")),
                ("is_final", truth) => self.is_final = Some(truth.eq_ignore_ascii_case("true")),
                _ => {}
            }
        }
        self
    }

    pub fn or(self, outer: Self) -> Self {
        Attributes {
            label: self.label.or(outer.label),
            outer_label: self.outer_label.or(outer.outer_label),
            tooltip: self.tooltip.or(outer.tooltip),
            shape: self.shape.or(outer.shape),
            outlines: self.outlines.or(outer.outlines),
            style: self.style.or(outer.style),
            is_pale: self.is_pale.or(outer.is_pale),
            direction: self.direction.or(outer.direction),
            is_start: self.is_start.or(outer.is_start),
            is_final: self.is_final.or(outer.is_final),
        }
    }

    pub fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }

    /// Whether a node lacks a name or an outline that a reader would see.
    pub fn is_faint(&self) -> bool {
        self.is_pale == Some(true)
            || self.outlines == Some(Some(0))
            || self.label.is_some_and(|label| unquoted(label).trim().is_empty())
    }

    pub fn is_accepting(&self) -> bool {
        let by_shape = self.shape == Some(Shape::Double);
        self.is_final.unwrap_or(self.outlines.flatten().map_or(by_shape, |count| count >= 2))
    }

    /// The text that tells what an edge reads. Mata cuts a long label short, and keeps the whole
    /// in the tooltip.
    pub fn caption(&self) -> Option<&'a str> {
        match self.label {
            None | Some("\"\"") => self.outer_label.or(self.label),
            Some(label) if label.ends_with("...\"") => self.tooltip.or(self.label),
            label => label,
        }
    }
}
