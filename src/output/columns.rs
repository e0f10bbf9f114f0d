//! Counts in columns: the bar chart of `histogram` and the grid of `table`.

use super::pen::Pen;
use super::{Ink, Written};
use crate::budget::Limited;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::io::Write;

/// A column is never narrower than a shortened number needs.
const NARROWEST_COLUMN: usize = 24;

const LONGEST_BAR: usize = 30;

/// What a row of the chart takes beside its count and its bar.
const CHART_MARGINS: usize = 20;

pub fn histogram(counts: &[BigUint], pen: &Pen, out: &mut dyn Write) -> Written {
    let Some(greatest) = counts.iter().max().filter(|greatest| !greatest.is_zero()) else {
        writeln!(out, "none")?;
        return pen.remark(out, "no word has this length");
    };
    let listed: Limited<Vec<String>> = counts.iter().map(|count| pen.number(count)).collect();
    let listed = pen.fit(listed?.join(", "), counts.len(), "count");
    writeln!(out, "{}", pen.style.paint(Ink::BOLD, &listed))?;

    let total: BigUint = counts.iter().sum();
    let room = pen.style.screen.map(|screen| screen.saturating_sub(CHART_MARGINS + LONGEST_BAR));
    let width = column_width("count", greatest, room, pen)?;
    let bar_room = pen.style.screen.map(|screen| screen.saturating_sub(CHART_MARGINS + width));
    let longest_bar = bar_room.map_or(LONGEST_BAR, |room| room.min(LONGEST_BAR));
    let index_width = (counts.len() - 1).to_string().len().max("index".len());
    let heading = [right("index", index_width), right("count", width), right("share", 6)];
    pen.remark(out, &heading.join("  "))?;
    let mut any_rounded = false;
    for (index, count) in counts.iter().enumerate() {
        let (share, rounded) = share(count, &total);
        any_rounded |= rounded;
        let (cell, bar) =
            (right(&pen.cell(count, width)?, width), bar(count, greatest, longest_bar));
        let row = format!(
            "  {index:index_width$}  {cell}  {share:>6}  {}",
            pen.style.paint(Ink::CYAN, &bar)
        );
        writeln!(out, "{}", row.trim_end())?;
    }
    let weighted = counts.iter().enumerate().map(|(index, count)| count * index).sum();
    let rounding = if any_rounded { "; shares are rounded" } else { "" };
    pen.remark(out, &format!("mean index {}{rounding}", mean(&weighted, &total)))
}

pub fn table(
    first_length: u64,
    first_k: &BigUint,
    rows: &[Vec<BigUint>],
    pen: &Pen,
    out: &mut dyn Write,
) -> Written {
    let last_length = first_length + rows.len().saturating_sub(1) as u64;
    let length_width = last_length.to_string().len().max("length".len());
    let column_count = rows.first().map_or(0, Vec::len);
    let share_of = |screen: usize| screen.saturating_sub(length_width) / column_count.max(1);
    let room = pen.style.screen.map(|screen| share_of(screen).saturating_sub(2));
    let mut columns = Vec::new();
    for place in 0..column_count {
        let title = format!("k={}", pen.number(&(first_k + place))?);
        let greatest = rows.iter().map(|row| &row[place]).max().unwrap_or(first_k);
        columns.push(Column { place, width: column_width(&title, greatest, room, pen)?, title });
    }
    // Columns that a screen cannot hold side by side go in blocks, one under another.
    let mut left = &columns[..];
    while !left.is_empty() {
        let mut used = length_width;
        let fits = |column: &&Column| {
            used += column.width + 2;
            pen.style.screen.is_none_or(|screen| used <= screen)
        };
        let block;
        (block, left) = left.split_at(left.iter().take_while(fits).count().max(1));
        let titles = block.iter().map(|column| right(&column.title, column.width + 2));
        let heading = right("length", length_width) + &titles.collect::<String>();
        writeln!(out, "{}", pen.style.paint(Ink::DIM, &heading))?;
        for (row, length) in rows.iter().zip(first_length..) {
            let mut line =
                pen.style.paint(Ink::DIM, &format!("{length:length_width$}")).into_owned();
            for &Column { place, width, .. } in block {
                line += &right(&pen.cell(&row[place], width)?, width + 2);
            }
            writeln!(out, "{line}")?;
        }
    }
    Ok(())
}

struct Column {
    place: usize,
    title: String,
    width: usize,
}

fn column_width(title: &str, greatest: &BigUint, room: Option<usize>, pen: &Pen) -> Limited<usize> {
    let widest = room.map_or(usize::MAX, |room| room.max(NARROWEST_COLUMN));
    Ok(pen.cell(greatest, widest)?.chars().count().max(title.chars().count()))
}

/// `format!` cannot pad to more than 65,535 columns.
fn right(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.chars().count())) + text
}

/// `scale * part / whole` to the nearest whole number, and whether that is not exact.
fn scaled(part: &BigUint, whole: &BigUint, scale: usize) -> (u64, bool) {
    let (quotient, remainder) = (part * scale).div_rem(whole);
    let rounds_up = &remainder * 2u8 >= *whole;
    (quotient.to_u64().unwrap_or(u64::MAX - 1) + u64::from(rounds_up), !remainder.is_zero())
}

fn share(count: &BigUint, total: &BigUint) -> (String, bool) {
    let (tenths, rounded) = scaled(count, total, 1000);
    let text = match (tenths, rounded) {
        (0, true) => "<0.1%".to_owned(),
        (1000, true) => ">99.9%".to_owned(),
        _ => format!("{}.{}%", tenths / 10, tenths % 10),
    };
    (text, rounded)
}

fn bar(count: &BigUint, greatest: &BigUint, longest: usize) -> String {
    const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
    let eighths = scaled(count, greatest, 8 * longest).0.max(u64::from(!count.is_zero()));
    "█".repeat(eighths as usize / 8) + EIGHTHS[eighths as usize % 8]
}

/// Exact if four decimals or a short fraction can be.
fn mean(weighted: &BigUint, total: &BigUint) -> String {
    let (scaled, rounded) = scaled(weighted, total, 10_000);
    let decimals = format!("{}.{:04}", scaled / 10_000, scaled % 10_000);
    match (rounded, weighted.to_u64().zip(total.to_u64())) {
        (false, _) => decimals.trim_end_matches('0').trim_end_matches('.').to_owned(),
        (true, None) => format!("≈ {decimals}"),
        (true, Some((weighted, total))) => {
            let divisor = weighted.gcd(&total);
            format!("{}/{} ≈ {decimals}", weighted / divisor, total / divisor)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_is_always_marked() {
        let share = |part: u32, whole: u32| share(&part.into(), &whole.into());
        assert_eq!(share(1, 8), ("12.5%".to_owned(), false));
        assert_eq!(share(2, 3), ("66.7%".to_owned(), true));
        assert_eq!(share(1, 10_000).0, "<0.1%");
        assert_eq!(share(9_999, 10_000).0, ">99.9%");
        let mean = |part: u128, whole: u128| mean(&part.into(), &whole.into());
        assert_eq!(mean(20, 2), "10");
        assert_eq!(mean(3, 2), "1.5");
        assert_eq!(mean(4, 6), "2/3 ≈ 0.6667");
        assert_eq!(mean(1 << 100, 3 << 100), "≈ 0.3333");
    }
}
