//! The variables of a file's code, and which of them the scripts follow.
//!
//! A variable is *needed* once a token or a start state depends on it, and *opaque* once it may
//! get a value that is not known. Both only ever become true, so the actions are translated again
//! until neither changes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::lexer::flex::c::Declarator;

pub(super) struct Variable {
    pub name: Rc<str>,
    /// Whether it lasts for just one action.
    pub is_local: bool,
    pub first_value: i32,
    pub is_assigned: bool,
    pub is_needed: bool,
    pub is_opaque: bool,
}

#[derive(Default)]
pub(super) struct Variables {
    pub all: Vec<Variable>,
    /// By frame and declarator. A function has a frame for each place that it is called from.
    numbers: FxHashMap<(usize, *const Declarator), usize>,
    pub has_changed: bool,
}

impl Variables {
    /// Frame 0 is for those that last from one action to the next.
    pub fn declare(&mut self, frame: usize, declarator: &Declarator) -> usize {
        let frame = if declarator.is_static { 0 } else { frame };
        *self.numbers.entry((frame, declarator)).or_insert_with(|| {
            let first_value = declarator.value.as_ref().map_or(Some(0), |it| it.constant());
            self.all.push(Variable {
                name: declarator.name.clone(),
                is_local: frame != 0,
                first_value: first_value.unwrap_or(0),
                is_assigned: declarator.is_constant,
                is_needed: false,
                is_opaque: !declarator.is_plain || frame == 0 && first_value.is_none(),
            });
            self.all.len() - 1
        })
    }

    pub fn need(&mut self, variable: usize) {
        self.has_changed |= !std::mem::replace(&mut self.all[variable].is_needed, true);
    }

    pub fn give_up(&mut self, variable: usize) {
        self.has_changed |= !std::mem::replace(&mut self.all[variable].is_opaque, true);
    }
}
