//! Finds which old item is which new one.

use std::collections::{HashMap, HashSet};

use super::{Differ, Impact};
use crate::names::snake;

impl Differ<'_> {
    /// Pairs items by their name in Rust, and the rest by position as renamed. Notes what was renamed, removed
    /// or added, and gives each pair with what to call it: `prefix` and the old name.
    pub(super) fn pairs<'n, T: Copy>(
        &mut self,
        prefix: &str,
        [old, new]: [Vec<T>; 2],
        name_and_position: impl Fn(T) -> (&'n str, String),
    ) -> Vec<(String, [T; 2])> {
        let name = |item| name_and_position(item).0;
        let key = |item| snake(name(item));
        let old_keys: HashSet<_> = old.iter().copied().map(key).collect();
        let mut unpaired: HashMap<_, _> = new.iter().map(|&item| (key(item), item)).collect();
        let newcomers = new
            .iter()
            .rev()
            .filter(|&&item| !old_keys.contains(&key(item)));
        let by_position: HashMap<_, _> = newcomers
            .map(|&item| (name_and_position(item).1, key(item)))
            .collect();

        let mut pairs = Vec::new();
        for before in old {
            let (old_name, position) = name_and_position(before);
            let item = format!("{prefix}{old_name}");
            let Some(after) = unpaired
                .remove(&key(before))
                .or_else(|| unpaired.remove(by_position.get(&position)?))
            else {
                self.note(Impact::Breaking, &item, format!("removed ({position})"));
                continue;
            };
            if name(after) != old_name {
                let impact = of_renaming([old_name, name(after)]);
                self.note(impact, &item, format!("renamed to {}", name(after)));
            }
            pairs.push((item, [before, after]));
        }
        for item in new
            .into_iter()
            .filter(|&item| unpaired.contains_key(&key(item)))
        {
            let (name, position) = name_and_position(item);
            self.note(
                Impact::Compatible,
                &format!("{prefix}{name}"),
                format!("added ({position})"),
            );
        }
        pairs
    }

    /// Notes a property that is a name.
    pub(super) fn name(&mut self, item: &str, property: &str, names: [&str; 2]) {
        self.property(of_renaming(names), item, property, names);
    }
}

/// `RxGain` and `rx_gain` give the same code.
fn of_renaming([old, new]: [&str; 2]) -> Impact {
    if snake(old) == snake(new) {
        Impact::Compatible
    } else {
        Impact::Breaking
    }
}
