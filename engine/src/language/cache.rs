//! One value of each type, made on first use.

use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Cache(Mutex<FxHashMap<TypeId, Arc<dyn Any + Send + Sync>>>);

impl Cache {
    pub fn get<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        // The lock is not held during `make`, which may want another value.
        let slot = (self.0.lock().unwrap_or_else(PoisonError::into_inner))
            .entry(TypeId::of::<T>())
            .or_insert_with(|| Arc::new(OnceLock::<Arc<T>>::new()))
            .clone();
        let slot = slot.downcast_ref::<OnceLock<Arc<T>>>().expect("slots are keyed by their type");
        slot.get_or_init(|| Arc::new(make())).clone()
    }
}
