//! An item's prose, as attributes.

use crate::{model::About, svd::xml::Element};

/// For an item that the SVD proper describes.
pub fn notes(element: Element, about: &About) -> Element {
    element
        .optional_attribute("source", about.source.as_ref())
        .optional_attribute("origin", about.origin.as_ref())
        .optional_attribute("erratum", about.erratum.as_ref())
}

/// For an item that only the extension has.
pub fn prose(element: Element, about: &About) -> Element {
    notes(element, about).optional_attribute("doc", (!about.doc.is_empty()).then_some(&about.doc))
}
