//! Typed actions, as a build script has compiled them.

mod beside_lrpar;
mod forms;
mod programs;
mod repairs;
