//! The encodings that text files are saved in. A crate for them would bring the tables of all others
//! into the playground's download.

/// What Windows-1252 has for the bytes 0x80 to 0x9F. Its other bytes are their own code points.
const HIGH_CONTROLS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub fn windows_1252(bytes: &[u8]) -> String {
    let high = Vec::from_iter(HIGH_CONTROLS.chars());
    let letter = |&byte: &u8| *high.get(usize::from(byte ^ 0x80)).unwrap_or(&byte.into());
    bytes.iter().map(letter).collect()
}

/// The encoding that the first bytes tell, and the text if it is valid. UTF-16 without a mark is told
/// by the zero bytes of two ASCII characters.
pub fn declared(bytes: &[u8]) -> Option<(&'static str, Option<String>)> {
    let little = |bytes| ("UTF-16LE", utf16(bytes, u16::from_le_bytes));
    let big = |bytes| ("UTF-16BE", utf16(bytes, u16::from_be_bytes));
    Some(match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => ("UTF-8", String::from_utf8(rest.to_vec()).ok()),
        [0xff, 0xfe, rest @ ..] => little(rest),
        [0xfe, 0xff, rest @ ..] => big(rest),
        [1..=255, 0, 1..=255, 0, ..] => little(bytes),
        [0, 1..=255, 0, 1..=255, ..] => big(bytes),
        _ => return None,
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_1252_differs_from_latin_1_in_32_bytes() {
        assert_eq!(HIGH_CONTROLS.chars().count(), 32);
        assert_eq!(windows_1252(b"\0a\x7f\x80\x93\x9f\xa0\xe9\xff"), "\0a\x7f€“Ÿ\u{a0}éÿ");
    }

    #[test]
    fn half_a_unit_or_half_a_pair_is_not_valid() {
        assert_eq!(declared(b"\xfe\xff\xd8\x35\xdd\x38"), Some(("UTF-16BE", Some("𝔸".into()))));
        assert_eq!(declared(b"\xfe\xff\xd8\x35"), Some(("UTF-16BE", None)));
        assert_eq!(declared(b"a\0b\0c"), Some(("UTF-16LE", None)));
    }
}
