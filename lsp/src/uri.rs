//! Turns the protocol's URIs into paths, and back.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// The path in a URI of any scheme. An unsaved document's has at least its name.
pub fn to_path(uri: &Uri) -> PathBuf {
    let rest = uri.0.split_once(':').map_or(&*uri.0, |(_scheme, rest)| rest);
    let rest = rest.split(['?', '#']).next().unwrap_or(rest);
    let path = rest.strip_prefix("//").map_or(rest, |it| &it[it.find('/').unwrap_or(0)..]);
    let path = percent_decode_str(path).decode_utf8_lossy();
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    path.strip_prefix('/').filter(|_| has_drive).unwrap_or(&path).into()
}

pub fn from_path(path: &Path) -> Uri {
    let path = std::path::absolute(path).unwrap_or(path.into());
    let is_separator = |byte: u8| std::path::is_separator(byte.into());
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let bytes: Vec<u8> = bytes.map(|&byte| if is_separator(byte) { b'/' } else { byte }).collect();
    let root = if bytes.starts_with(b"/") { "" } else { "/" };
    Uri(format!("file://{root}{}", percent_encode(&bytes, ESCAPED)))
}
