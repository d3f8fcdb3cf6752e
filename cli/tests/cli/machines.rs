//! `--machine`.
