//! Fields.

use std::ops::RangeInclusive;

use super::{
    Reader, Result, inheritance,
    item::{Item, number},
    register::Context,
};
use crate::{
    model::{BitRange, Field, Role},
    report::Diagnostic,
    svd::{
        MAX_REGISTER_FIELDS,
        spelling::{ACCESS, READ_EFFECT, WRITE_EFFECT, parse_number},
        xml::Node,
    },
};

const POSITION_TAGS: &[&str] = &["bitRange", "lsb", "msb", "bitOffset", "bitWidth"];

impl<'a> Reader<'a> {
    /// A register's fields in the file's order, which may overlap and leave gaps.
    pub(super) fn fields(
        &mut self,
        register: &Item<'a>,
        context: &Context<'a>,
    ) -> Result<Vec<Field>> {
        let inherited = Field {
            access: context.access,
            on_write: self.keyword(register, "modifiedWriteValues", WRITE_EFFECT),
            on_read: self.keyword(register, "readAction", READ_EFFECT),
            ..Field::default()
        };
        let mut fields = Vec::new();
        for list in register
            .chain
            .iter()
            .filter_map(|node| node.child("fields"))
        {
            let mut listed = Vec::new();
            for node in list.all("field") {
                // A narrower register that lists its own fields does not mean to have the rest.
                let lies_beyond = |(lsb, _)| lsb >= context.size;
                if !fields.is_empty()
                    && position(&Item { chain: vec![node] }).is_ok_and(lies_beyond)
                {
                    continue;
                }
                let elements = self.field_array(node, &inherited, context);
                listed.extend(self.recover(elements)?);
                self.count_fields(node, listed.len())?;
            }
            inheritance::add_fields(&mut fields, listed);
            self.count_fields(list, fields.len())?;
        }
        Ok(fields)
    }

    fn count_fields(&mut self, cause: Node, count: usize) -> Result<()> {
        if count <= MAX_REGISTER_FIELDS {
            return Ok(());
        }
        let message =
            format!("this register has more than the limit of {MAX_REGISTER_FIELDS} fields");
        Err(self.stop(cause, message))
    }

    fn field_array(
        &mut self,
        node: Node<'a>,
        inherited: &Field,
        context: &Context<'a>,
    ) -> Result<Vec<Field>> {
        let item = self.item(node, context.copies)?;
        let (lsb, width) = position(&item)?;
        let mut fields = Vec::new();
        let members = self.members(&item, context.copies)?;
        self.count_items(node, context.copies.saturating_mul(members.len() as u64))?;
        for member in members {
            let Some(bits) = self.fit(&item, lsb.saturating_add(member.shift), width, context.size)
            else {
                break;
            };
            let mut field = Field {
                name: member.name.clone(),
                bits,
                element: member.element.clone(),
                place: item.place(),
                ..inherited.clone()
            };
            field.about.doc = member.describe(&self.description(item.child("description")));
            self.describe_field(&item, &mut field, context)?;
            fields.push(field);
        }
        Ok(fields)
    }

    /// The bits of a field, as far as they lie within its register.
    fn fit(&mut self, item: &Item, lsb: u64, width: u64, size: u64) -> Option<BitRange> {
        let node = item.node().leaf("name").unwrap_or(item.node());
        if width == 0 || lsb >= size {
            self.warn(
                node,
                format!(
                    "`{}` has no bit within its {size}-bit register, and is left out",
                    node.text()
                ),
            );
            return None;
        }
        if width > size - lsb {
            self.warn(
                node,
                format!(
                    "`{}` runs past its {size}-bit register, and is cut at the edge",
                    node.text()
                ),
            );
        }
        Some(BitRange {
            lsb: lsb as u32,
            msb: (lsb + width.min(size - lsb) - 1) as u32,
        })
    }

    fn describe_field(
        &mut self,
        item: &Item<'a>,
        field: &mut Field,
        context: &Context<'a>,
    ) -> Result<()> {
        field.access = self.keyword(item, "access", ACCESS).unwrap_or(field.access);
        field.on_write = self
            .keyword(item, "modifiedWriteValues", WRITE_EFFECT)
            .or(field.on_write);
        field.on_read = self
            .keyword(item, "readAction", READ_EFFECT)
            .or(field.on_read);
        field.meaning.range = self.range(item, field)?;
        if let Some(facts) = self
            .extension
            .facts(context.facts, "fieldFacts", &field.name)
        {
            self.extension.complete_field(facts, field, self.findings)?;
        }
        if field.role == Role::Value {
            self.enumerate(item, field, context.copies)?;
        }
        Ok(())
    }

    fn range(&mut self, item: &Item, field: &Field) -> Result<Option<RangeInclusive<i128>>> {
        let Some(node) = item
            .child("writeConstraint")
            .and_then(|constraint| constraint.child("range"))
        else {
            return Ok(None);
        };
        let range = Item { chain: vec![node] };
        let most = *field.meaning.capacity(field.bits.width()).end();
        let minimum = range.number("minimum")?.map_or(0, i128::from);
        let maximum = range.number("maximum")?.map_or(most, i128::from);
        if minimum > maximum || maximum > most {
            self.warn(
                node,
                format!(
                    "`{}` cannot hold {minimum} to {maximum}, so it keeps to what it can",
                    field.name
                ),
            );
        }
        Ok(Some(minimum..=maximum.min(most)).filter(|codes| !codes.is_empty()))
    }
}

/// A field's lowest bit and its width, from whichever of the three forms it uses.
fn position(item: &Item) -> Result<(u64, u64)> {
    let between = |a: u64, b: u64| (a.min(b), a.abs_diff(b).saturating_add(1));
    let holder = item.holder(POSITION_TAGS).unwrap_or(item.node());
    if let Some(node) = holder.leaf("bitRange") {
        let inside = node.text().trim_matches(['[', ']']);
        let (msb, lsb) = inside.split_once(':').unwrap_or((inside, inside));
        let ends = parse_number(msb.trim()).zip(parse_number(lsb.trim()));
        let (msb, lsb) = ends
            .ok_or_else(|| Diagnostic::error("<bitRange> is written as [7:4]").at(node.span()))?;
        return Ok(between(msb, lsb));
    }
    if holder.leaf("lsb").or(holder.leaf("msb")).is_some() {
        return Ok(between(
            number(item.required("msb")?)?,
            number(item.required("lsb")?)?,
        ));
    }
    // A derived field may state one of the two, and its base may use another form.
    let bases = item.chain.iter().skip_while(|node| node.id != holder.id);
    let base = Item {
        chain: bases.skip(1).copied().collect(),
    };
    let stated = |tag| holder.leaf(tag).map(number).transpose();
    let inherited = || {
        base.holder(POSITION_TAGS)
            .map(|_| position(&base))
            .transpose()
    };
    match (stated("bitOffset")?, stated("bitWidth")?) {
        (Some(lsb), Some(width)) => Ok((lsb, width)),
        (lsb, width) => match inherited()? {
            Some(base) => Ok((lsb.unwrap_or(base.0), width.unwrap_or(base.1))),
            None => Ok((number(item.required("bitOffset")?)?, width.unwrap_or(1))),
        },
    }
}
