//! Changes to fields and words.

use super::{Differ, Impact, Instance};
use crate::model::{Decimal, Field, Meaning, Register, Slice, Word};

impl<'a> Differ<'a> {
    pub(super) fn fields(&mut self, path: &str, registers: [&'a Register; 2]) {
        let lists = registers.map(|register| register.named_fields().collect());
        let identify = |field: &'a Field| (field.name.as_str(), format!("bits {}", field.bits));
        for (item, both) in self.pairs(&format!("field {path}."), lists, identify) {
            let [old, new] = both;
            let of_moving = if old.bits.width() == new.bits.width() {
                Impact::Behaviour
            } else {
                Impact::Breaking
            };
            self.property(of_moving, &item, "bits", both.map(|field| field.bits));
            // A field that only follows its register's change needs no line of its own.
            if [old.access, new.access] != registers.map(|register| register.access) {
                self.access(&item, [old.access, new.access]);
            }
            self.property(
                Impact::Behaviour,
                &item,
                "behaviour",
                both.map(|field| field.behaviour().join(", ")),
            );
            self.element(&item, both, registers.map(|register| &register.fields[..]));
            self.meaning(&item, both.map(|field| &field.meaning));
            self.about(&item, both.map(|field| &field.about));
        }
    }

    pub(super) fn words(&mut self, instances: [Instance<'a>; 2]) {
        let (block, index) = instances[0];
        let prefix = format!("word {}.", block.instances[index].name);
        let lists = instances.map(|(block, _)| block.words.iter().collect());
        let identify = |word: &'a Word| (word.name.as_str(), slices(word));
        for (item, both) in self.pairs(&prefix, lists, identify) {
            self.property(Impact::Breaking, &item, "width", both.map(Word::width));
            self.access(
                &item,
                [0, 1].map(|side| {
                    instances[side]
                        .0
                        .word_access(both[side])
                        .unwrap_or_default()
                }),
            );
            self.property(Impact::Behaviour, &item, "slices", both.map(slices));
            self.property(
                Impact::Behaviour,
                &item,
                "write_last",
                both.map(|word| word.write_last.clone().unwrap_or_default()),
            );
            self.meaning(&item, both.map(|word| &word.meaning));
            self.about(&item, both.map(|word| &word.about));
        }
    }

    fn meaning(&mut self, item: &str, both: [&Meaning; 2]) {
        let range = |meaning: &Meaning| {
            meaning
                .range
                .as_ref()
                .map(|codes| format!("{}..{}", codes.start(), codes.end()))
                .unwrap_or_default()
        };
        self.property(
            Impact::Breaking,
            item,
            "signed",
            both.map(|meaning| meaning.signed),
        );
        self.name(
            item,
            "enum",
            both.map(|meaning| meaning.enumeration.as_deref().unwrap_or_default()),
        );
        self.property(Impact::Breaking, item, "range", both.map(range));
        let [old, new] = both.map(|meaning| {
            let numbers = [meaning.step, meaning.offset].map(|it| it.map(Decimal::in_lowest_terms));
            (&meaning.unit, numbers)
        });
        if old != new {
            let formulas = both.map(|meaning| meaning.formula().unwrap_or_default());
            self.property(Impact::Behaviour, item, "scale", formulas);
        }
    }
}

fn slices(word: &Word) -> String {
    let mut slices: Vec<_> = word.slices.iter().collect();
    slices.sort_by_key(|slice| std::cmp::Reverse(slice.bits.msb));
    slices
        .into_iter()
        .map(Slice::path)
        .collect::<Vec<_>>()
        .join(" + ")
}
