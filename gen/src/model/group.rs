//! Registers that go in one transaction.

use std::collections::HashSet;

use super::{About, Access, Block, BurstOrder, Device, Register, Word};
use crate::report::Place;

/// Adjacent registers of one block that are read or written together.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The group's name.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// The names of registers, and of arrays and words, which stand for theirs.
    pub members: Vec<String>,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Block {
    /// The registers that a group's member stands for; none if there is no such item.
    pub(crate) fn registers_named(&self, member: &str) -> Vec<&Register> {
        let word = self.words.iter().find(|word| word.name == member);
        let is_meant = |register: &&Register| {
            let array = register.element.as_ref().map(|element| &element.array);
            let mut slices = word.iter().flat_map(|word| &word.slices);
            register.name == member
                || array.is_some_and(|array| array == member)
                || slices.any(|slice| slice.register == register.name)
        };
        self.registers.iter().filter(is_meant).collect()
    }

    /// The words that lie wholly within these registers.
    pub(crate) fn words_within(&self, registers: &[&Register]) -> Vec<&Word> {
        let names: HashSet<_> = registers.iter().map(|register| &register.name).collect();
        let is_within = |word: &&Word| {
            let mut slices = word.slices.iter();
            slices.all(|slice| names.contains(&slice.register))
        };
        self.words.iter().filter(is_within).collect()
    }
}

impl Group {
    /// Its registers, each once, in the order of the bus.
    pub(crate) fn registers<'a>(&self, device: &Device, block: &'a Block) -> Vec<&'a Register> {
        let members = self.members.iter();
        let mut registers: Vec<_> = members
            .flat_map(|member| block.registers_named(member))
            .collect();
        registers.sort_by_key(|register| (register.offset, &register.name));
        registers.dedup_by_key(|register| &register.name);
        if device.burst.order == BurstOrder::Descending {
            registers.reverse();
        }
        registers
    }
}

/// What all of these allow, if anything.
pub(crate) fn common_access(all: impl IntoIterator<Item = Access>) -> Option<Access> {
    all.into_iter()
        .try_fold(Access::ReadWrite, |common, access| match (common, access) {
            (Access::ReadWrite, narrower) | (narrower, Access::ReadWrite) => Some(narrower),
            _ => (common == access).then_some(common),
        })
}

impl Device {
    /// What a group of these registers allows, if anything.
    pub(crate) fn group_access(&self, registers: &[&Register]) -> Option<Access> {
        let of_burst = (registers.len() > 1).then_some(self.burst.access);
        let own = registers.iter().map(|register| register.usable_access());
        common_access(own.chain(of_burst))
    }
}
