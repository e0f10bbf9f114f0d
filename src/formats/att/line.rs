//! The fields of one line.

use crate::formats::text::is_digits;

/// The fields are slices of the file.
pub enum Line<'a> {
    Blank,
    Final {
        state: &'a str,
        weight: Option<&'a str>,
    },
    /// `fourth` is the output label, or the weight in an acceptor's file.
    Arc {
        ends: [&'a str; 2],
        label: &'a str,
        fourth: Option<&'a str>,
        fifth: Option<&'a str>,
    },
    TooLong,
}

impl Line<'_> {
    pub fn of(line: &str) -> Line<'_> {
        if let arc @ Line::Arc { ends, label, fourth, fifth } = Line::from_fields(line.split('\t'))
            && ends.into_iter().all(is_digits)
            && fifth.is_none_or(|weight| weight_of(weight).is_some())
            && are_foma_labels(label, fourth)
        {
            return arc;
        }
        Line::from_fields(line.split([' ', '\t']).filter(|field| !field.is_empty()))
    }

    fn from_fields<'a>(mut fields: impl Iterator<Item = &'a str>) -> Line<'a> {
        match [(); 6].map(|()| fields.next()) {
            [None, ..] => Line::Blank,
            [Some(state), weight, None, ..] => Line::Final { state, weight },
            [Some(source), Some(target), Some(label), fourth, fifth, None] => {
                Line::Arc { ends: [source, target], label, fourth, fifth }
            }
            _ => Line::TooLong,
        }
    }
}

/// foma splits at tabs only, and writes the spaces of a symbol as they are.
fn are_foma_labels(input: &str, output: Option<&str>) -> bool {
    let is_symbol = |field: &str| field == " " || (!field.is_empty() && field.trim() == field);
    is_symbol(input) && output.map_or(!input.contains(' ') || input == " ", is_symbol)
}

pub fn weight_of(field: &str) -> Option<f64> {
    field.parse().ok().filter(|weight: &f64| !weight.is_nan())
}
