//! What fields' accessors call. The compiler checks a call sooner than the operators in it.

#![allow(dead_code, reason = "a map may not have registers of every width")]

macro_rules! bits {
    ($($module:ident: $raw:ty),*) => {$(
        pub mod $module {
            /// Whether the one bit of `mask` is set.
            #[inline(always)]
            pub const fn flag(raw: $raw, mask: $raw) -> bool {
                raw & mask != 0
            }

            /// `raw` with the bits of `mask` replaced by `value`, which fits them.
            #[inline(always)]
            pub const fn with(raw: $raw, mask: $raw, value: $raw) -> $raw {
                (raw & !mask) | value.wrapping_shl(mask.trailing_zeros())
            }
        }
    )*};
}

bits!(bits8: u8, bits16: u16, bits32: u32, bits64: u64);
