//! Changes to enums.

use super::{Differ, Impact};
use crate::{
    model::{Enum, EnumValue},
    rust::types,
};

impl<'a> Differ<'a> {
    pub(super) fn enums(&mut self) {
        let lists = [self.old, self.new].map(|device| device.enums().collect());
        let identify = |listed: &'a Enum| {
            let names: Vec<_> = listed
                .values
                .iter()
                .map(|value| value.name.as_str())
                .collect();
            (listed.name.as_str(), names.join(", "))
        };
        let widths = [self.old, self.new].map(types::enum_widths);
        for (item, both) in self.pairs("enum ", lists, identify) {
            self.about(&item, both.map(|listed| &listed.about));
            let width = [0, 1].map(|side| widths[side][both[side].name.as_str()]);
            self.property(Impact::Breaking, &item, "width", width);
            let [was_complete, is_complete] =
                [0, 1].map(|side| types::is_complete(both[side], width[side]));
            if was_complete != is_complete {
                let what = if is_complete {
                    "now lists every code, so `Unlisted` is gone"
                } else {
                    "no longer lists every code, so a match needs another arm"
                };
                self.note(Impact::Breaking, &item, what);
            }
            self.values(both);
        }
    }

    fn values(&mut self, enums: [&'a Enum; 2]) {
        let lists = enums.map(|listed| listed.values.iter().collect());
        let identify = |value: &'a EnumValue| (value.name.as_str(), format!("code {}", value.code));
        for (item, both) in self.pairs(&format!("value {}.", enums[0].name), lists, identify) {
            self.property(
                Impact::Behaviour,
                &item,
                "code",
                both.map(|value| value.code),
            );
            self.property(
                Impact::Behaviour,
                &item,
                "dont_care",
                both.map(|value| value.dont_care),
            );
            self.property(
                Impact::Breaking,
                &item,
                "alias",
                both.map(|value| value.alias),
            );
            let others = both.map(|value| value.others);
            self.property(Impact::Behaviour, &item, "others", others);
            let access = both.map(|value| value.access.keyword());
            self.property(Impact::Compatible, &item, "access", access);
            if both[0].doc != both[1].doc {
                self.note(Impact::Compatible, &item, "description changed");
            }
        }
    }
}
