//! Registers, with clusters and arrays written out.

use std::collections::HashMap;

use super::{
    Reader, Result, inheritance,
    item::{Item, number},
    layout,
};
use crate::{
    model::{Access, Element, Register, Reset, ones},
    report::Diagnostic,
    svd::{
        MAX_DEPTH,
        spelling::{ACCESS, parse_code},
        xml::Node,
    },
};

/// What an item takes from the elements around it.
#[derive(Clone)]
pub struct Context<'a> {
    pub size: u64,
    pub access: Access,
    /// `<resetValue>`, of which all bits are known but those written as `x`.
    reset_value: Reset,
    reset_mask: u64,
    /// How often the arrays around it repeat it.
    pub copies: u64,
    /// The extension's element for what holds it.
    pub facts: Option<Node<'a>>,
    /// The ids of the elements whose registers are being read.
    holders: Vec<usize>,
}

impl Default for Context<'_> {
    fn default() -> Self {
        Self {
            size: 32,
            access: Access::ReadWrite,
            reset_value: Reset::default(),
            reset_mask: u64::MAX,
            copies: 1,
            facts: None,
            holders: Vec::new(),
        }
    }
}

impl<'a> Reader<'a> {
    /// The context within an item that has `members` elements.
    pub(super) fn within(
        &mut self,
        item: &Item,
        members: usize,
        outer: &Context<'a>,
    ) -> Result<Context<'a>> {
        Ok(Context {
            size: item
                .number("size")?
                .filter(|&size| size > 0)
                .unwrap_or(outer.size),
            access: self.keyword(item, "access", ACCESS).unwrap_or(outer.access),
            reset_value: self.reset(item, "resetValue").unwrap_or(outer.reset_value),
            reset_mask: self
                .reset(item, "resetMask")
                .map_or(outer.reset_mask, |mask| mask.value),
            copies: outer.copies.saturating_mul(members.max(1) as u64),
            ..outer.clone()
        })
    }

    /// A reset that cannot be read is taken as unknown, which can lead to no wrong write.
    fn reset(&mut self, item: &Item, tag: &str) -> Option<Reset> {
        let node = item.leaf(tag)?;
        let Some((value, unknown)) = parse_code(node.text()) else {
            self.warn(
                node,
                format!(
                    "<{tag}> is not a number of at most 64 bits, so the reset is taken as unknown"
                ),
            );
            return Some(Reset::default());
        };
        Some(Reset {
            value,
            mask: !unknown,
        })
    }

    /// The registers in a `<registers>` or `<cluster>`, each with one reset value.
    pub(super) fn registers(
        &mut self,
        holder: Node<'a>,
        mut context: Context<'a>,
    ) -> Result<Vec<Register>> {
        if context.holders.contains(&holder.id) || context.holders.len() == MAX_DEPTH {
            return Err(self.stop(holder, format!("through `derivedFrom`, clusters nest in a cycle or deeper than the limit of {MAX_DEPTH}")));
        }
        context.holders.push(holder.id);
        let nodes = || {
            holder
                .children()
                .filter(|node| ["register", "cluster"].contains(&node.tag()))
        };
        let mut namesakes: HashMap<_, u32> = HashMap::new();
        for node in nodes() {
            *namesakes
                .entry(node.leaf("name").map(Node::text))
                .or_default() += 1;
        }
        let mut registers = Vec::new();
        for node in nodes() {
            let shares_name = namesakes[&node.leaf("name").map(Node::text)] > 1;
            let expanded = self.expand(node, shares_name, &context);
            registers.extend(self.recover(expanded)?);
        }
        Ok(registers)
    }

    /// Reads a register or cluster once, and copies it for each element.
    fn expand(
        &mut self,
        node: Node<'a>,
        shares_name: bool,
        outer: &Context<'a>,
    ) -> Result<Vec<Register>> {
        let item = self.item(node, outer.copies)?;
        let members = self.members(&item, outer.copies)?;
        let context = self.within(&item, members.len(), outer)?;
        self.count_items(node, context.copies)?;
        let offset = number(item.required("addressOffset")?)?;
        let originals = if node.tag() == "register" {
            self.register(&item, context)?.into_iter().collect()
        } else {
            let context = Context {
                facts: None,
                ..context
            };
            self.merged_registers(&inheritance::register_lists(&item), &context)?
        };
        let is_alternate = item
            .holder(&["alternateRegister", "alternateGroup", "alternateCluster"])
            .is_some();
        // SVD lets registers have one name if their groups differ.
        let group = item.leaf("alternateGroup").filter(|_| shares_name);
        let mut registers = Vec::new();
        for member in &members {
            for original in &originals {
                let mut register = original.clone();
                let sum = offset
                    .checked_add(member.shift)
                    .and_then(|start| start.checked_add(original.offset));
                register.offset = sum.ok_or_else(|| {
                    Diagnostic::error("this lies past the last 64-bit address")
                        .at(item.place().span())
                })?;
                let join = |outer: &str, inner: &str| {
                    let parts = [outer, group.map_or("", Node::text), inner];
                    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
                    parts.join("_")
                };
                register.name = join(&member.name, &original.name);
                // Of arrays within one another, the innermost gets the accessor.
                register.element = match (&original.element, &member.element) {
                    (Some(inner), _) if node.tag() == "cluster" => Some(Element {
                        array: join(&member.name, &inner.array),
                        ..inner.clone()
                    }),
                    (_, Some(outer)) => Some(Element::listed(
                        join(&outer.array, &original.name),
                        outer.index,
                    )),
                    (stated, None) => stated.clone(),
                };
                register.about.doc = member.describe(&original.about.doc);
                register.alternate |= is_alternate && !self.extension.is_present();
                registers.push(register);
            }
        }
        Ok(registers)
    }

    /// A register without its name and offset, which differ from element to element.
    fn register(&mut self, item: &Item<'a>, mut context: Context<'a>) -> Result<Option<Register>> {
        let name = item.required("name")?;
        let Some(bits) = self.width(name, context.size) else {
            return Ok(None);
        };
        let mask = context.reset_value.mask & context.reset_mask & ones(bits);
        let mut register = Register {
            bits,
            access: context.access,
            resets: vec![Reset {
                value: context.reset_value.value & mask,
                mask,
            }],
            place: item.place(),
            ..Register::default()
        };
        register.about.doc = self.description(item.child("description"));
        context.facts = self
            .extension
            .facts(context.facts, "registerFacts", name.text());
        context.size = bits.into();
        register.fields = self.fields(item, &context)?;
        if let Some(facts) = context.facts {
            self.extension.complete_register(facts, &mut register)?;
        }
        if !self.extension.is_present() {
            layout::settle_access(&mut register, item.leaf("access").is_some());
        }
        layout::arrange_fields(&mut register, self.findings);
        Ok(Some(register))
    }

    fn width(&mut self, name: Node, size: u64) -> Option<u32> {
        if size > 64 {
            self.warn(
                name,
                format!(
                    "`{}` has {size} bits and the most is 64, so it is left out",
                    name.text()
                ),
            );
            return None;
        }
        let bits = size.max(8);
        if bits != size {
            self.warn(
                name,
                format!(
                    "`{}` has {size} bits, and is read as a register of {bits}",
                    name.text()
                ),
            );
        }
        Some(bits as u32)
    }
}
