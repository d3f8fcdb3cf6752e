//! A unified diff of a file's bytes, so that `patch` applies it in any encoding.

use std::path::{Component, Path};

use similar::{Algorithm, ChangeTag};

const CONTEXT_LINES: usize = 3;

/// A unified diff for `patch -p0` or `git apply -p0`, from a file's old bytes to its new ones. It is
/// empty if they are the same.
///
/// It names a file in the current folder by its path from there, and any other as it is given.
///
/// ```
/// let patch = lrmend_render::patch("list.json", b"[1 2]\n", b"[1, 2]\n");
/// assert_eq!(patch, b"--- list.json\n+++ list.json\n@@ -1 +1 @@\n-[1 2]\n+[1, 2]\n");
/// ```
#[doc(alias = "diff")]
pub fn patch(path: impl AsRef<Path>, old: &[u8], new: &[u8]) -> Vec<u8> {
    if old == new {
        return Vec::new();
    }
    // `patch` ends a line at LF alone.
    let [old, new] =
        [old, new].map(|bytes| bytes.split_inclusive(|&it| it == b'\n').collect::<Vec<_>>());
    let operations = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    let name = quoted_name(&patch_name(path.as_ref()));
    let mut output = format!("--- {name}\n+++ {name}\n").into_bytes();
    for hunk in similar::group_diff_ops(operations, CONTEXT_LINES) {
        output.extend(format!("{}\n", similar::udiff::UnifiedHunkHeader::new(&hunk)).bytes());
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            output.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            output.extend(change.value());
            if !change.value().ends_with(b"\n") {
                output.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    output
}

/// `patch` and `git apply` refuse `..`, absolute names and links, and git also `.`. So a file in
/// the current folder gets its plain name from there. For any other there is no such name.
fn patch_name(path: &Path) -> Vec<u8> {
    let inside = || {
        let (file, folder) = (path.canonicalize().ok()?, Path::new(".").canonicalize().ok()?);
        file.strip_prefix(folder).ok().map(Path::to_owned)
    };
    // `-` is standard input, whatever file has that name.
    let Some(inside) = inside().filter(|_| path.as_os_str() != "-") else {
        return path.as_os_str().as_encoded_bytes().to_vec();
    };
    let parts = inside.components().map(Component::as_os_str).map(|it| it.as_encoded_bytes());
    parts.collect::<Vec<_>>().join(&b'/')
}

/// A name with spaces or odd bytes is written as a C string, as `diff` does.
fn quoted_name(bytes: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !b"\"\\".contains(byte);
    let escaped = bytes.iter().map(|byte| match is_plain(byte) || *byte == b' ' {
        true => char::from(*byte).to_string(),
        false => format!("\\{byte:03o}"),
    });
    let name: String = escaped.collect();
    if bytes.iter().all(is_plain) { name } else { format!("\"{name}\"") }
}
