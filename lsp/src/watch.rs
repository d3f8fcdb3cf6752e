//! Notices when the language's files change, and finds the place of a fault in them.
//!
//! It asks the file system, since many editors cannot watch files for a server, and a few files
//! cost next to nothing.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use gen_lsp_types::{Diagnostic, Uri};
use lrmend::{Lines, Span};

use crate::features::diagnostic;
use crate::positions::{Encoding, Positions};
use crate::uri;

/// How often the files are looked at while no message comes.
pub const INTERVAL: Duration = Duration::from_millis(250);
/// An editor saves in several steps, so a change must stand for this long.
const SETTLING: Duration = Duration::from_millis(30);
const MOST_WAITS: usize = 10;

/// The time and the length of a file that is there.
type Stamp = Option<(Option<SystemTime>, u64)>;

pub struct Watch {
    files: Vec<PathBuf>,
    stamps: Vec<Stamp>,
}

impl Watch {
    pub fn new(files: Vec<PathBuf>) -> Self {
        Self { stamps: stamps(&files), files }
    }

    /// Whether any file has changed since the last call.
    pub fn has_changed(&mut self) -> bool {
        let has_changed = self.renew();
        if has_changed {
            for _ in 0..MOST_WAITS {
                std::thread::sleep(SETTLING);
                if !self.renew() {
                    break;
                }
            }
        }
        has_changed
    }

    fn renew(&mut self) -> bool {
        let old = std::mem::replace(&mut self.stamps, stamps(&self.files));
        old != self.stamps
    }

    pub fn has(&self, path: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        self.files.iter().any(|file| real(file) == real(path))
    }

    /// The diagnostic of a fault that starts with one of the files: `FILE:LINE:COLUMN: message`.
    pub fn locate(&self, fault: &str, encoding: Encoding) -> Option<(Uri, Diagnostic)> {
        let (file, rest) = self
            .files
            .iter()
            .find_map(|file| Some((file, fault.strip_prefix(&format!("{}:", file.display()))?)))?;
        let (place, message) = rest.split_once(' ')?;
        let mut numbers = place.split(':').map(|number| number.parse::<usize>().ok());
        let (line, column) = (numbers.next().flatten().unwrap_or(1), numbers.next().flatten());
        let bytes = std::fs::read(file).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}');
        let (lines, positions) = (Lines::new(text), Positions::new(text, encoding));
        let start = lines.offset(line, column.unwrap_or(1)).unwrap_or(text.len());
        let span = Span::new(start, positions.line_around(start).end());
        Some((uri::from_path(file), diagnostic(positions.range(span), message)))
    }
}

fn stamps(files: &[PathBuf]) -> Vec<Stamp> {
    files.iter().map(|file| file.metadata().ok().map(|it| (it.modified().ok(), it.len()))).collect()
}
