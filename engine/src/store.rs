//! The image that a build script makes of a language.
//!
//! An image is a run of little-endian words. The large arrays are used where they lie in it.
//! It is read by the same version of the crate that wrote it, and is no format for storage.

use std::borrow::Cow;
use std::sync::Arc;

/// A large array: made at run time, or borrowed from an image.
pub(crate) type Flat = Cow<'static, [u32]>;

#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn word(&mut self, word: u32) {
        self.0.extend(word.to_le_bytes());
    }
}

pub(crate) struct Reader(pub &'static [u8]);

impl Reader {
    pub fn word(&mut self) -> Option<u32> {
        Some(u32::from_le_bytes(self.bytes(4)?.try_into().ok()?))
    }

    fn bytes(&mut self, count: usize) -> Option<&'static [u8]> {
        let (bytes, rest) = self.0.split_at_checked(count.next_multiple_of(4))?;
        self.0 = rest;
        Some(&bytes[..count])
    }
}

pub(crate) trait Stored: Sized {
    fn save(&self, image: &mut Writer);
    fn load(image: &mut Reader) -> Option<Self>;
}

/// Stores a struct as the listed fields, in order.
macro_rules! stored_struct {
    ($name:ty { $($field:tt),* $(,)? }) => {
        impl crate::store::Stored for $name {
            fn save(&self, image: &mut crate::store::Writer) {
                $(crate::store::Stored::save(&self.$field, image);)*
            }

            fn load(image: &mut crate::store::Reader) -> Option<Self> {
                Some(Self { $($field: crate::store::Stored::load(image)?),* })
            }
        }
    };
}

/// Stores an enum without fields as its place among the listed variants.
macro_rules! stored_enum {
    ($name:ty { $($variant:ident),* $(,)? }) => {
        impl crate::store::Stored for $name {
            fn save(&self, image: &mut crate::store::Writer) {
                let place = [$(Self::$variant),*].iter().position(|variant| variant == self);
                crate::store::Stored::save(&place.unwrap_or(usize::MAX), image);
            }

            fn load(image: &mut crate::store::Reader) -> Option<Self> {
                [$(Self::$variant),*].get(image.word()? as usize).copied()
            }
        }
    };
}

pub(crate) use {stored_enum, stored_struct};

impl Stored for u32 {
    fn save(&self, image: &mut Writer) {
        image.word(*self);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        image.word()
    }
}

impl Stored for u64 {
    fn save(&self, image: &mut Writer) {
        image.0.extend(self.to_le_bytes());
    }

    fn load(image: &mut Reader) -> Option<Self> {
        Some(Self::from_le_bytes(image.bytes(8)?.try_into().ok()?))
    }
}

impl Stored for f32 {
    fn save(&self, image: &mut Writer) {
        image.word(self.to_bits());
    }

    fn load(image: &mut Reader) -> Option<Self> {
        image.word().map(Self::from_bits)
    }
}

impl Stored for usize {
    fn save(&self, image: &mut Writer) {
        image.word(u32::try_from(*self).unwrap_or(u32::MAX));
    }

    fn load(image: &mut Reader) -> Option<Self> {
        image.word().map(|word| word as usize)
    }
}

impl Stored for bool {
    fn save(&self, image: &mut Writer) {
        image.word((*self).into());
    }

    fn load(image: &mut Reader) -> Option<Self> {
        image.word().map(|word| word != 0)
    }
}

impl Stored for String {
    fn save(&self, image: &mut Writer) {
        self.len().save(image);
        image.0.extend(self.bytes());
        image.0.resize(image.0.len().next_multiple_of(4), 0);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        let length = usize::load(image)?;
        String::from_utf8(image.bytes(length)?.to_vec()).ok()
    }
}

impl Stored for Flat {
    fn save(&self, image: &mut Writer) {
        self.len().save(image);
        self.iter().for_each(|&word| image.word(word));
    }

    fn load(image: &mut Reader) -> Option<Self> {
        let length = usize::load(image)?;
        let bytes = image.bytes(length.checked_mul(4)?)?;
        match bytemuck::try_cast_slice(bytes) {
            Ok(words) if cfg!(target_endian = "little") => Some(Cow::Borrowed(words)),
            _ => {
                let mut words = Reader(bytes);
                (0..length).map(|_| words.word()).collect()
            }
        }
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn save(&self, image: &mut Writer) {
        self.len().save(image);
        self.iter().for_each(|item| item.save(image));
    }

    fn load(image: &mut Reader) -> Option<Self> {
        (0..image.word()?).map(|_| T::load(image)).collect()
    }
}

impl<T: Stored> Stored for Option<T> {
    fn save(&self, image: &mut Writer) {
        self.is_some().save(image);
        self.iter().for_each(|item| item.save(image));
    }

    fn load(image: &mut Reader) -> Option<Self> {
        if bool::load(image)? { T::load(image).map(Some) } else { Some(None) }
    }
}

impl<T: Stored> Stored for Arc<T> {
    fn save(&self, image: &mut Writer) {
        T::save(self, image);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        T::load(image).map(Arc::new)
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn save(&self, image: &mut Writer) {
        self.0.save(image);
        self.1.save(image);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        Some((A::load(image)?, B::load(image)?))
    }
}
