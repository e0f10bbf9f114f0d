//! Pieces of messages.

/// The user's text, cut short and with nothing in it that a terminal would act on.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::new();
    for (place, c) in text.chars().enumerate() {
        match c {
            _ if place == LONGEST => return shown + "…",
            '\n' | '\t' => shown.push(' '),
            _ if c.is_control() => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}

/// "a, b or c", with `conjunction` before the last.
pub fn listed(items: impl IntoIterator<Item = impl Into<String>>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(Into::into).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

pub fn ticked(text: impl AsRef<str>) -> String {
    format!("`{}`", excerpt(text.as_ref()))
}

/// `text` as the user would write it between two `quote`s.
pub fn in_quotes(text: &str, quote: char) -> String {
    let escaped = excerpt(text).replace('\\', r"\\").replace(quote, &format!("\\{quote}"));
    format!("`{quote}{escaped}{quote}`")
}
