//! What the commands print beside errors, and how it gets out.

pub mod tables;
mod trace;

pub use trace::{machine_step, trace_heading, trace_step};

use crate::failure::{Failure, Status};

/// Writes to standard output. `so_far` is the status to end with if nobody reads it.
pub fn print(text: impl AsRef<[u8]>, so_far: Status) -> Result<(), Failure> {
    use std::io::Write;
    let mut stdout = std::io::stdout().lock();
    (stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()))
        .map_err(|error| Failure::of_output(error, so_far))
}

pub fn has_colour(stream: &impl anstream::stream::RawStream) -> bool {
    anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never
}
