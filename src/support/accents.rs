//! Joins letters and their accents, so that `é` is one letter however an editor saved it.
//!
//! This is Unicode's normal form C, less what would change the letters that were typed. That form
//! also replaces characters (the ohm sign by omega) and splits them (Bengali `ড়`), and it knows
//! nothing of the ranges in a class.

use std::borrow::Cow;
use unicode_normalization::char::{canonical_combining_class, is_combining_mark};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// For a word or a name.
pub fn joined(text: &str) -> Cow<'_, str> {
    if is_settled(text) {
        return text.into();
    }
    clusters(text).map(|(cluster, _)| join(cluster)).collect::<String>().into()
}

/// For a text that may have classes, in which the ends of a range stay as they were typed.
pub fn joined_outside_ranges(text: &str) -> Cow<'_, str> {
    if is_settled(text) {
        return text.into();
    }
    let (mut result, mut place) = (String::new(), Place::default());
    // Whether each of the last two clusters was joined.
    let mut were_joined = [false; 2];
    for (cluster, after) in clusters(text) {
        let stays = place.is_in_class
            && (starts_a_range_of_accents(cluster, after)
                || !were_joined[0] && ends_a_range(&result, cluster));
        let new = if stays { cluster.into() } else { join(cluster) };
        were_joined = [were_joined[1], new != cluster];
        place.pass(cluster);
        result += &new;
    }
    result.into()
}

fn is_settled(text: &str) -> bool {
    text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

/// Each character with those after it that may join it, and the text after them.
pub fn clusters(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    let quick = |c| is_nfc_quick(std::iter::once(c));
    let may_join = move |c| match quick(c) {
        IsNormalized::Yes => canonical_combining_class(c) != 0,
        answer => answer == IsNormalized::Maybe,
    };
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let rest = &text[first.len_utf8()..];
        let after =
            if quick(first) == IsNormalized::No { rest } else { rest.trim_start_matches(may_join) };
        let cluster = &text[..text.len() - after.len()];
        text = after;
        Some((cluster, after))
    })
}

/// The cluster composed, unless its first character would lose a part.
fn join(cluster: &str) -> Cow<'_, str> {
    if cluster.chars().nth(1).is_none() {
        return cluster.into();
    }
    let composed: String = cluster.nfc().collect();
    let parts = |text: &str| text.chars().take(1).nfd().collect::<Vec<char>>();
    let kept = parts(&composed);
    if parts(cluster).iter().all(|part| kept.contains(part)) {
        composed.into()
    } else {
        cluster.into()
    }
}

/// As the `z` and U+0301 of `[a-z\u{301}]` do, if they are typed as characters.
fn ends_a_range(before: &str, cluster: &str) -> bool {
    let start = before.strip_suffix('-').and_then(|before| before.chars().next_back());
    start.is_some_and(|start| start != '[' && Some(start) <= cluster.chars().next())
}

/// Whether the last accent of the cluster starts a range that another accent, or an escape, ends.
fn starts_a_range_of_accents(cluster: &str, after: &str) -> bool {
    let end = after.strip_prefix('-').and_then(|after| after.chars().next());
    end.is_some_and(|end| {
        end == '\\' || is_combining_mark(end) && cluster.chars().next_back() <= Some(end)
    })
}

/// As much of a script's syntax as it takes to tell a class from brackets in a string.
#[derive(Default)]
struct Place {
    /// The quote or slash that is open.
    delimiter: Option<char>,
    is_in_class: bool,
    is_escaped: bool,
}

impl Place {
    fn pass(&mut self, cluster: &str) {
        let was_escaped = std::mem::take(&mut self.is_escaped);
        match (cluster.chars().next().unwrap_or_default(), self.delimiter) {
            ('\n', _) => *self = Place::default(),
            _ if was_escaped => {}
            ('\\', _) => self.is_escaped = true,
            (']', _) => self.is_in_class = false,
            _ if self.is_in_class => {}
            ('[', None | Some('/')) => self.is_in_class = true,
            (sign @ ('"' | '\'' | '/'), None) => self.delimiter = Some(sign),
            (sign, Some(open)) if sign == open => self.delimiter = None,
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_is_replaced_or_split() {
        let all: String = ('\0'..=char::MAX).flat_map(|c| [c, ' ']).collect();
        assert!(joined(&all) == all);
        assert_eq!(joined("á\u{323}"), "á\u{323}");
        assert_eq!(joined("\u{212b}\u{301}"), "\u{212b}\u{301}");
    }

    #[test]
    fn every_composed_letter_comes_back_from_its_parts() {
        let is_composed =
            |c: &char| [*c].into_iter().nfd().nth(1).is_some() && [*c].into_iter().nfc().eq([*c]);
        let all: String = ('\0'..'\u{20000}').filter(is_composed).flat_map(|c| [c, ' ']).collect();
        assert!(all.len() > 40_000 && joined(&all.nfd().collect::<String>()) == all);
        assert_eq!(joined("ê\u{323}"), "ệ");
    }

    #[test]
    fn the_ends_of_a_range_stay() {
        let kept = [
            "/[a-z\u{301}]/",
            "/[e\u{300}-\u{36f}]/",
            "over [\u{9c7}\u{9be}-\u{9cc}]",
            "/\"[a-e\u{301}]/",
        ];
        kept.iter().for_each(|text| assert_eq!(joined_outside_ranges(text), *text));
        for text in ["/[à-ÿé]/", "/[ά-ώ]/", "/[-é]/", "/a-é/", "\"[a-é]\"", r"/\[a-é/", "[\na-é"]
        {
            assert_eq!(joined_outside_ranges(&text.nfd().collect::<String>()), text);
        }
    }
}
