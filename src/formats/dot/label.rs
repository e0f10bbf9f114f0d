//! The text that Graphviz shows for a label.

use super::tokens::unquoted;
use quick_xml::escape::resolve_predefined_entity;

/// The entities from `α` on, in the order of their code points.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho sigmaf sigma tau upsilon phi chi psi omega";
const LONGEST_ENTITY: usize = 10;

pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "λ" | "eps" | "epsilon")
}

/// A label without its quotes, markup and backslashes. Its entities are still to be resolved, so
/// that `&#44;` can be a comma that separates nothing. `node` is what `\N` stands for.
pub fn shown(written: &str, node: &str) -> String {
    let (inner, mut text) = (unquoted(written), String::new());
    if written.starts_with('<') {
        for piece in inner.split('<') {
            let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
            if tag.get(..2).is_some_and(|name| name.eq_ignore_ascii_case("br")) {
                text.push('\n');
            }
            text.push_str(after);
        }
        return text;
    }
    let mut chars = inner.chars();
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            Some('n' | 'l' | 'r') => text.push('\n'),
            // The bound keeps a label of many `\N` from squaring in size.
            Some('N') if text.len() <= inner.len() => text.push_str(node),
            escaped => text.push(escaped.unwrap_or(c)),
        }
    }
    text
}

/// With each known entity replaced by its character.
pub fn resolved(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut resolved = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((c, rest)) => resolved.extend(std::iter::once(c).chain(rest.chars())),
            None => resolved.extend(["&", piece]),
        }
    }
    resolved
}

/// Whether it has what looks like an entity, such as `&rarr;`, that `resolved` leaves.
pub fn has_unknown_entity(text: &str) -> bool {
    let mut names = text.split('&').skip(1).filter_map(|piece| Some(piece.split_once(';')?.0));
    names.any(|name| name.len() <= LONGEST_ENTITY && !name.is_empty() && entity(name).is_none())
}

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        },
        None => match resolve_predefined_entity(name) {
            Some(text) => text.chars().next()?.into(),
            None => u32::from('α') + GREEK.split(' ').position(|greek| greek == name)? as u32,
        },
    };
    char::from_u32(code)
}
