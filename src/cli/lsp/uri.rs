//! `file:` URIs.

use std::path::{Path, PathBuf};

/// There is none for a text that has never been saved.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let local = ["///", "//localhost/"].iter().find_map(|host| rest.strip_prefix(host));
    let written = local.map_or_else(|| rest.to_owned(), |path| format!("/{path}"));
    let mut pieces = written.split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        let digits =
            piece.get(..2).filter(|digits| digits.bytes().all(|it| it.is_ascii_hexdigit()));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    path_of(bytes)
}

#[cfg(unix)]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into())
}

/// A drive has a slash before it.
#[cfg(not(unix))]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    let has_drive = matches!(bytes[..], [b'/', _, b':', ..]);
    Some(String::from_utf8(bytes).ok()?.split_off(has_drive.into()).into())
}

pub fn of_path(path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let bytes = path.as_os_str().as_encoded_bytes();
    // Windows puts this before a canonical path.
    let bytes = bytes.strip_prefix(br"\\?\").unwrap_or(bytes);
    let mut uri = String::from(if bytes.starts_with(b"/") { "file://" } else { "file:///" });
    for &byte in bytes {
        match char::from(byte) {
            c if std::path::is_separator(c) => uri.push('/'),
            c if c.is_ascii_alphanumeric() || "-._~:".contains(c) => uri.push(c),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    uri
}
