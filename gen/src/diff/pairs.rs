//! Finds which old item is which new one.

use std::collections::{HashMap, HashSet};

use super::{Differ, Impact};

impl Differ<'_> {
    /// Pairs items by name, and the rest by position as renamed. Notes what was renamed, removed
    /// or added, and gives each pair with what to call it: `prefix` and the old name.
    pub(super) fn pairs<'n, T: Copy>(
        &mut self,
        prefix: &str,
        [old, new]: [Vec<T>; 2],
        name_and_position: impl Fn(T) -> (&'n str, String),
    ) -> Vec<(String, [T; 2])> {
        let name = |item| name_and_position(item).0;
        let old_names: HashSet<_> = old.iter().copied().map(name).collect();
        let mut unpaired: HashMap<_, _> = new.iter().map(|&item| (name(item), item)).collect();
        let newcomers = new
            .iter()
            .rev()
            .map(|&item| name_and_position(item))
            .filter(|(name, _)| !old_names.contains(name));
        let by_position: HashMap<_, _> =
            newcomers.map(|(name, position)| (position, name)).collect();

        let mut pairs = Vec::new();
        for before in old {
            let (old_name, position) = name_and_position(before);
            let item = format!("{prefix}{old_name}");
            let Some(after) = unpaired
                .remove(old_name)
                .or_else(|| unpaired.remove(by_position.get(&position)?))
            else {
                self.note(Impact::Breaking, &item, format!("removed ({position})"));
                continue;
            };
            if name(after) != old_name {
                self.note(
                    Impact::Breaking,
                    &item,
                    format!("renamed to {}", name(after)),
                );
            }
            pairs.push((item, [before, after]));
        }
        for (name, position) in new
            .into_iter()
            .map(&name_and_position)
            .filter(|(name, _)| unpaired.contains_key(name))
        {
            self.note(
                Impact::Compatible,
                &format!("{prefix}{name}"),
                format!("added ({position})"),
            );
        }
        pairs
    }
}
