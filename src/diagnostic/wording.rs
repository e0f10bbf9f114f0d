//! Small pieces of English that messages and answers share.

/// With commas between the thousands.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// `1 letter`, `2,000 letters`.
pub fn quantity(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// Whether a character shows as itself: no control, blank other than a space, or loose accent.
#[inline]
pub fn is_visible(c: char) -> bool {
    if c.is_ascii() { !c.is_ascii_control() } else { c.escape_debug().len() == 1 }
}
