//! The choices of whoever generates.

/// What to generate.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) command: String,
    pub(super) crate_name: Option<String>,
    pub(crate) as_module: bool,
    pub(super) has_defmt: bool,
}

impl Options {
    /// A whole crate, whose files name `command` as the way to generate them again.
    pub fn new(command: impl Into<String>) -> Self {
        Self {
            command: command.into(),
            crate_name: None,
            as_module: false,
            has_defmt: true,
        }
    }

    /// Names the crate, which is otherwise the device's name with `-pac`.
    ///
    /// Whatever Cargo would refuse in a name becomes `-`, and `pac-` goes before a leading digit.
    #[must_use]
    pub fn crate_name(mut self, name: impl Into<String>) -> Self {
        self.crate_name = Some(name.into());
        self
    }

    /// Writes a module folder (`mod.rs` and what it needs) rather than a crate.
    ///
    /// The package around it has the [`dependencies`](super::dependencies), a feature `defmt` (but see
    /// [`without_defmt`](Self::without_defmt)), and may have a feature `metadata`. The module may
    /// be private, and what goes unused gives no warning.
    #[must_use]
    pub fn as_module(mut self) -> Self {
        self.as_module = true;
        self
    }

    /// Leaves out `defmt::Format`, for a package that has no feature `defmt`.
    #[must_use]
    pub fn without_defmt(mut self) -> Self {
        self.has_defmt = false;
        self
    }
}
