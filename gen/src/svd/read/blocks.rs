//! From peripherals to blocks and their instances.

use std::collections::HashMap;

use super::{
    Reader, Result,
    array::stem,
    inheritance,
    item::{Item, number},
    layout,
    register::Context,
};
use crate::{
    model::{Access, Block, ByteOrder, Device, Instance, PlacedRegister, Register},
    report::Diagnostic,
    svd::xml::Node,
};

/// A block, with the extension's element for it.
type Draft<'a> = (Block, Option<Node<'a>>);

impl<'a> Reader<'a> {
    pub(super) fn device(&mut self, root: Node<'a>) -> Result<Device> {
        let item = Item { chain: vec![root] };
        let context = self.within(&item, 1, &Context::default())?;
        let is_big_endian = root
            .child("cpu")
            .and_then(|cpu| cpu.leaf("endian"))
            .is_some_and(|endian| endian.text() == "big");
        let mut device = Device {
            name: item.required("name")?.text().to_owned(),
            doc: self.description(root.child("description")),
            register_bits: context.size.clamp(8, 64) as u32,
            address_unit_bits: Some(self.address_unit(root)?),
            byte_order: if is_big_endian {
                ByteOrder::Big
            } else {
                ByteOrder::Little
            },
            place: item.place(),
            ..Device::default()
        };
        self.extension.complete_device(&mut device)?;
        let drafts = self.drafts(root, &context)?;
        device.blocks = self.blocks(&device, drafts)?;
        self.extension.warn_of_unused(self.findings);
        let last = |placed: PlacedRegister| {
            device
                .without_page(placed.address())
                .saturating_add(device.addresses_taken(placed.register) - 1)
        };
        let highest = device.placed_registers().map(last).max().unwrap_or(0);
        device.address_bits = device.address_bits.max(u64::BITS - highest.leading_zeros());
        let alternates =
            peripherals(root).filter(|node| node.leaf("alternatePeripheral").is_some());
        let declared = alternates
            .filter_map(|node| node.leaf("name"))
            .map(Node::text)
            .collect();
        layout::share_addresses(&mut device, &declared, self.findings);
        Ok(device)
    }

    fn address_unit(&mut self, root: Node) -> Result<u32> {
        let Some(node) = root.leaf("addressUnitBits") else {
            return Ok(8);
        };
        match number(node)? {
            bits @ 8..=64 => Ok(bits as u32),
            bits => {
                self.warn(
                    node,
                    format!("an address cannot hold {bits} bits, so it is taken to hold 8"),
                );
                Ok(8)
            }
        }
    }

    /// Peripherals with the same registers, by `derivedFrom` or by the extension, share a block.
    fn drafts(&mut self, root: Node<'a>, context: &Context<'a>) -> Result<Vec<Draft<'a>>> {
        let mut nodes = peripherals(root).peekable();
        if nodes.peek().is_none() && !self.extension.is_present() {
            return Err(Diagnostic::error("the device has no <peripheral>").at(root.span()));
        }
        let mut drafts: Vec<Draft> = Vec::new();
        let mut families: HashMap<usize, usize> = HashMap::new();
        for node in nodes {
            let read = self.peripheral(node, context).map(Some);
            let Some((family, (block, facts))) = self.recover(read)? else {
                continue;
            };
            if block.instances.is_empty() {
                continue;
            }
            let first = *families.entry(family).or_insert(drafts.len());
            match drafts.get_mut(first) {
                Some((known, _))
                    if is_same(&known.registers, &block.registers)
                        && (facts.is_none() || known.about == block.about) =>
                {
                    merge(known, block)
                }
                _ => drafts.push((block, facts)),
            }
        }
        Ok(drafts)
    }

    /// A peripheral as a block, and the id of the element that defines its family.
    fn peripheral(&mut self, node: Node<'a>, outer: &Context<'a>) -> Result<(usize, Draft<'a>)> {
        let item = self.item(node, 1)?;
        let members = self.members(&item, 1)?;
        let name = item.required("name")?.text();
        let base = number(item.required("baseAddress")?)?;
        let mut context = self.within(&item, members.len(), outer)?;
        let facts = self.extension.block_of(name);
        context.facts = facts;
        let lists = inheritance::register_lists(&item);
        let mut block = Block {
            name: stem(name),
            place: item.place(),
            ..Block::default()
        };
        let doc = self.description(item.child("description"));
        block.about.doc = if name.contains("%s") { stem(&doc) } else { doc };
        block.registers = self.merged_registers(&lists, &context)?;
        let highest = block
            .registers
            .iter()
            .map(|register| register.offset)
            .max()
            .unwrap_or(0);
        for member in members {
            let base = base
                .checked_add(member.shift)
                .filter(|base| base.checked_add(highest).is_some());
            let base = base.ok_or_else(|| {
                Diagnostic::error("this lies past the last 64-bit address").at(item.place().span())
            })?;
            block.instances.push(Instance {
                name: member.name,
                base,
                page: None,
                place: item.place(),
            });
        }
        for register in &mut block.registers {
            register.resets = register.resets.repeat(block.instances.len());
        }
        Ok((
            facts.or(lists.first().copied()).unwrap_or(node).id,
            (block, facts),
        ))
    }

    /// Gives each block its enums and the extension's facts.
    fn blocks(&mut self, device: &Device, mut drafts: Vec<Draft<'a>>) -> Result<Vec<Block>> {
        for (block, facts) in &mut drafts {
            let Some(facts) = *facts else { continue };
            if self.extension.complete_block(facts, block)? {
                for node in facts.all("enum") {
                    let listed = self.values(&[(node, Access::ReadWrite)], u64::BITS);
                    let shown = self.enums.take(node.attribute("name").unwrap_or_default());
                    block
                        .enums
                        .extend(self.extension.complete_enum(node, shown, listed));
                }
            }
        }
        for (block, _) in &mut drafts {
            let fields = block.registers.iter().flat_map(|register| &register.fields);
            let used = fields.filter_map(|field| field.meaning.enumeration.as_deref());
            block
                .enums
                .extend(used.filter_map(|name| self.enums.take(name)));
        }
        let enums = drafts
            .iter()
            .flat_map(|(block, _)| &block.enums)
            .map(|listed| listed.name.clone())
            .collect();
        for (block, facts) in &mut drafts {
            if let Some(facts) = *facts {
                self.extension
                    .add_items(facts, device, block, &enums, self.findings)?;
            }
        }
        Ok(drafts.into_iter().map(|(block, _)| block).collect())
    }
}

fn peripherals(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    root.all("peripherals")
        .flat_map(|list| list.all("peripheral"))
}

/// Whether two lists of registers differ in nothing but their reset values.
fn is_same(known: &[Register], other: &[Register]) -> bool {
    let without_resets = |register: &Register| Register {
        resets: Vec::new(),
        ..register.clone()
    };
    known
        .iter()
        .map(without_resets)
        .eq(other.iter().map(without_resets))
}

fn merge(known: &mut Block, other: Block) {
    known.instances.extend(other.instances);
    for (register, copy) in known.registers.iter_mut().zip(other.registers) {
        register.resets.extend(copy.resets);
    }
}
