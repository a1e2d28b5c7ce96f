//! Changes to arrays.

use super::{Differ, Impact};
use crate::model::{Element, Item};

impl Differ<'_> {
    /// `neighbours` are all the items of the block or register, in each version.
    pub(super) fn element<T: Item>(&mut self, item: &str, both: [&T; 2], neighbours: [&[T]; 2]) {
        let marks = both.map(Item::element);
        let impact = match marks {
            [None, Some(new)] if !new.is_counted => Impact::Compatible,
            [Some(old), Some(new)]
                if (&old.array, old.is_counted) == (&new.array, new.is_counted) =>
            {
                Impact::Behaviour
            }
            _ => Impact::Breaking,
        };
        let describe = |mark: &Element| {
            let kind = if mark.is_counted { "counted" } else { "listed" };
            format!("{kind} {}", mark.in_words())
        };
        let places = marks.map(|mark| mark.map(describe).unwrap_or_default());
        self.property(impact, item, "place in an array", places);

        // The length is in the type of the index.
        if let [Some(old @ Element { index: 0, .. }), Some(new)] = marks {
            let length = |(mark, items): (&Element, &[T])| {
                let marks = items.iter().filter_map(Item::element);
                marks.filter(|other| other.array == mark.array).count()
            };
            let lengths = [(old, neighbours[0]), (new, neighbours[1])].map(length);
            self.property(Impact::Breaking, item, "length of its array", lengths);
        }
    }
}
