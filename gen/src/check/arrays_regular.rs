//! An array's elements are numbered from 0, evenly spaced and alike, so one accessor serves all.

use std::collections::HashSet;

use super::names_usable::item_names;
use crate::{
    Diagnostic, Report,
    model::{About, Array, BitRange, Device, Field, Item, Register},
    names::{Kind, Scope},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    for block in &device.blocks {
        check_arrays(&block.arrays(), are_like_registers, report);
    }
    for register in super::registers(device) {
        check_arrays(&register.arrays(), are_like_fields, report);
    }
}

fn check_arrays<T: Item>(
    arrays: &[Array<'_, T>],
    are_alike: fn(&T, &T) -> bool,
    report: &mut Report,
) {
    for array in arrays {
        if let Some((item, message)) = fault(array, are_alike) {
            report.push(Diagnostic::error(message).at(item.place().span()));
        }
    }
}

/// Unmarks the arrays that the checks would refuse, for a map that its user cannot edit.
/// Their elements keep their own accessors. Call this once the items have their final names.
pub(crate) fn drop_unusable_arrays(device: &mut Device) {
    for block in &mut device.blocks {
        for register in &mut block.registers {
            let arrays = register.arrays();
            let names = register.named_fields().map(|field| field.name.as_str());
            let unusable = unusable(&arrays, are_like_fields, Kind::Field, names);
            for field in &mut register.fields {
                field.element.take_if(|mark| unusable.contains(&mark.array));
            }
        }
        let names = item_names(block).map(|(_, name, _)| name);
        let unusable = unusable(&block.arrays(), are_like_registers, Kind::Register, names);
        for register in &mut block.registers {
            register
                .element
                .take_if(|mark| unusable.contains(&mark.array));
        }
    }
}

fn unusable<'a, T: Item>(
    arrays: &[Array<'_, T>],
    are_alike: fn(&T, &T) -> bool,
    kind: Kind,
    neighbours: impl Iterator<Item = &'a str>,
) -> HashSet<String> {
    let mut scope = Scope::new();
    for name in neighbours.take_while(|_| !arrays.is_empty()) {
        // A neighbour's bad name is for `names_usable` to report.
        let _ = scope.claim(kind, name, ());
    }
    let is_unusable = |array: &&Array<'_, T>| {
        fault(array, are_alike).is_some() || scope.claim(kind, array.name, ()).is_err()
    };
    let unusable = arrays.iter().filter(is_unusable);
    unusable.map(|array| array.name.to_owned()).collect()
}

fn fault<'a, T: Item>(
    array: &Array<'a, T>,
    are_alike: fn(&T, &T) -> bool,
) -> Option<(&'a T, String)> {
    let (name, first) = (array.name, array.first());
    array
        .elements
        .iter()
        .zip(0_u32..)
        .find_map(|(&item, index)| {
            let (own, element) = (item.name(), item.element()?);
            let position = i128::from(first.position()) + i128::from(index) * array.stride();
            let message = if element.index > index {
                format!("the array `{name}` has no element {index}")
            } else if element.index < index {
                format!("the array `{name}` has element {} twice", element.index)
            } else if element.is_counted != array.is_counted()
                || element.is_counted && own != element.counted_name()
            {
                format!("`{own}` cannot join `{name}`, which has a `count`")
            } else if i128::from(item.position()) != position {
                format!("`{own}` breaks the even spacing of the array `{name}`")
            } else if !are_alike(first, item) {
                let first = first.name();
                format!("`{own}` is unlike `{first}`, so they cannot both be in the array `{name}`")
            } else {
                return None;
            };
            Some((item, message))
        })
}

/// Elements that the map lists may each have their own prose, and counted ones may not.
fn kept_prose(item: &impl Item, about: &About) -> About {
    match item.element() {
        Some(element) if element.is_counted => about.clone(),
        _ => About::default(),
    }
}

fn are_like_registers(one: &Register, other: &Register) -> bool {
    let essence = |register: &Register| {
        let mut copy = register.clone();
        for field in &mut copy.fields {
            field.about = kept_prose(register, &field.about);
        }
        Register {
            name: String::new(),
            about: kept_prose(register, &register.about),
            offset: 0,
            element: None,
            alternate: false,
            ..copy
        }
    };
    essence(one) == essence(other)
}

fn are_like_fields(one: &Field, other: &Field) -> bool {
    let essence = |field: &Field| Field {
        name: String::new(),
        about: kept_prose(field, &field.about),
        bits: BitRange {
            msb: field.bits.width() - 1,
            lsb: 0,
        },
        element: None,
        alternate: false,
        ..field.clone()
    };
    one.is_named() && essence(one) == essence(other)
}
