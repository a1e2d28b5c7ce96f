//! The model's closed choices, each with its spelling in a map.

macro_rules! keywords {
    ($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident = $keyword:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* $variant,)*
        }

        impl $name {
            /// Every spelling.
            pub const KEYWORDS: &'static [&'static str] = &[$($keyword),*];

            /// How a map spells this.
            pub fn keyword(self) -> &'static str {
                match self {
                    $(Self::$variant => $keyword,)*
                }
            }

            /// The choice that a map spells so.
            pub fn from_keyword(keyword: &str) -> Option<Self> {
                match keyword {
                    $($keyword => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

keywords! {
    /// What the host may do with a register or field.
    #[derive(Default)]
    Access {
        /// Read and write.
        #[default]
        ReadWrite = "rw",
        /// Only read.
        ReadOnly = "ro",
        /// Only write.
        WriteOnly = "wo",
    }
}

impl Access {
    /// Whether a read gives the value.
    pub fn is_readable(self) -> bool {
        self != Self::WriteOnly
    }

    /// Whether a write sets the value.
    pub fn is_writable(self) -> bool {
        self != Self::ReadOnly
    }
}

keywords! {
    /// Where each further register of a burst lies.
    #[derive(Default)]
    BurstOrder {
        /// At the next higher address.
        #[default]
        Ascending = "ascending",
        /// At the next lower address.
        Descending = "descending",
    }
}

keywords! {
    /// The order on the bus of the bytes of a register wider than 8 bits.
    #[derive(Default)]
    ByteOrder {
        /// Most significant byte first.
        #[default]
        Big = "big",
        /// Least significant byte first.
        Little = "little",
    }
}

keywords! {
    /// What a write does to a field, other than store the value.
    WriteEffect {
        /// A 1 clears the bit.
        OneToClear = "one_to_clear",
        /// A 1 sets the bit.
        OneToSet = "one_to_set",
        /// A 1 inverts the bit.
        OneToToggle = "one_to_toggle",
        /// A 0 clears the bit.
        ZeroToClear = "zero_to_clear",
        /// A 0 sets the bit.
        ZeroToSet = "zero_to_set",
        /// A 0 inverts the bit.
        ZeroToToggle = "zero_to_toggle",
        /// Any write clears the field.
        Clear = "clear",
        /// Any write sets the field.
        Set = "set",
        /// Any write may change the field.
        Modify = "modify",
    }
}

impl WriteEffect {
    /// The bit value whose write does nothing, if there is one.
    pub fn idle_bit(self) -> Option<bool> {
        match self {
            Self::OneToClear | Self::OneToSet | Self::OneToToggle => Some(false),
            Self::ZeroToClear | Self::ZeroToSet | Self::ZeroToToggle => Some(true),
            Self::Clear | Self::Set | Self::Modify => None,
        }
    }
}

keywords! {
    /// What a read does, other than give the value.
    ReadEffect {
        /// It clears the field.
        Clear = "clear",
        /// It sets the field.
        Set = "set",
        /// It changes the field.
        Modify = "modify",
        /// It changes something else in the chip.
        ModifyExternal = "modify_external",
    }
}
