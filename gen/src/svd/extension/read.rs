//! Reads the extension, and completes with it what was read from the SVD proper.

use std::collections::{HashMap, HashSet};

use super::{
    FORMAT, TAG, access,
    attributes::{Result, bits, converted, flag, name, parsed, prose, stale, text},
};
use crate::{
    model::{
        About, Access, Block, BurstOrder, ByteOrder, Device, Element, Enum, EnumValue, Field,
        Meaning, Origin, Register, Role, Slice, Word,
    },
    report::{Diagnostic, Place},
    svd::xml::Node,
};

/// A file's extension; in most files, an empty one.
#[derive(Default)]
pub struct Extension<'a> {
    root: Option<Node<'a>>,
    by_peripheral: HashMap<&'a str, Node<'a>>,
    /// Elements by their parent's id, their tag and their name.
    by_name: HashMap<(usize, &'a str, &'a str), Node<'a>>,
    empty_enums: HashSet<&'a str>,
    used: HashSet<usize>,
    completed: HashSet<usize>,
}

impl<'a> Extension<'a> {
    pub fn find(device: Node<'a>) -> Result<Self> {
        let Some(root) = device
            .child("vendorExtensions")
            .and_then(|all| all.child(TAG))
        else {
            return Ok(Self::default());
        };
        if root.attribute("format") != Some(FORMAT) {
            let error = Diagnostic::error(format!(
                "this version reads only format {FORMAT} of <{TAG}>"
            ));
            return Err(error
                .at(root.span())
                .help("update regmap-gen, or remove the element"));
        }
        let mut extension = Self {
            root: Some(root),
            ..Self::default()
        };
        for block in root.all("block") {
            let peripherals = block
                .attribute("peripherals")
                .unwrap_or_default()
                .split_whitespace();
            extension
                .by_peripheral
                .extend(peripherals.map(|name| (name, block)));
            for node in block.all("enum") {
                if flag(node, "empty")? {
                    extension.empty_enums.insert(name(node));
                }
            }
            for parent in std::iter::once(block).chain(block.all("registerFacts")) {
                let keyed = parent
                    .children()
                    .map(|node| ((parent.id, node.tag(), name(node)), node));
                extension.by_name.extend(keyed);
            }
        }
        Ok(extension)
    }

    pub fn is_present(&self) -> bool {
        self.root.is_some()
    }

    pub fn block_of(&mut self, peripheral: &str) -> Option<Node<'a>> {
        let node = *self.by_peripheral.get(peripheral)?;
        self.used.insert(node.id);
        Some(node)
    }

    /// The element for a register within a block's, or for a field within a register's.
    pub fn facts(&mut self, parent: Option<Node>, tag: &str, name: &str) -> Option<Node<'a>> {
        let by_name: &HashMap<(usize, &str, &str), Node<'a>> = &self.by_name;
        let node = *by_name.get(&(parent?.id, tag, name))?;
        self.used.insert(node.id);
        Some(node)
    }

    pub fn warn_of_unused(&self, findings: &mut Vec<Diagnostic>) {
        let mut pending: Vec<Node> = self
            .root
            .into_iter()
            .flat_map(|root| root.all("block"))
            .collect();
        while let Some(node) = pending.pop() {
            if self.used.contains(&node.id) {
                pending.extend(node.all("registerFacts").chain(node.all("fieldFacts")));
            } else {
                findings.push(stale(
                    node,
                    &format!("what the extension says of `{}`", name(node)),
                ));
            }
        }
    }

    pub fn complete_device(&self, device: &mut Device) -> Result<()> {
        let Some(root) = self.root else { return Ok(()) };
        device.address_bits = parsed(root, "address_bits")?.unwrap_or(device.address_bits);
        if parsed(root, "implied_address_unit")? == device.address_unit_bits {
            device.address_unit_bits = None;
        }
        if flag(root, "implied_description")? && device.doc == device.name {
            device.doc.clear();
        }
        device.byte_order =
            converted(root, "byte_order", ByteOrder::from_keyword)?.unwrap_or(device.byte_order);
        device.burst.max_registers = parsed(root, "burst_registers")?.unwrap_or(1);
        device.burst.order =
            converted(root, "burst_order", BurstOrder::from_keyword)?.unwrap_or_default();
        device.burst.access =
            converted(root, "burst_access", Access::from_keyword)?.unwrap_or_default();
        device.default_origin = text(root, "default_origin");
        let origin = |node| Origin {
            key: text(node, "key").unwrap_or_default(),
            title: text(node, "title").unwrap_or_default(),
            mark: text(node, "mark"),
        };
        device.origins = root.all("origin").map(origin).collect();
        access::complete_device(root, device)
    }

    /// Says whether this is the first block of the element. Instances that an edit has made
    /// unlike the first are blocks of their own, named after their peripheral.
    pub fn complete_block(&mut self, facts: Node, block: &mut Block) -> Result<bool> {
        add_notes(facts, &mut block.about);
        let is_first = self.completed.insert(facts.id);
        if is_first {
            name(facts).clone_into(&mut block.name);
        }
        if let ([instance], true) = (&mut block.instances[..], flag(facts, "absolute")?) {
            let base = std::mem::take(&mut instance.base);
            block
                .registers
                .iter_mut()
                .for_each(|register| register.offset += base);
        }
        Ok(is_first)
    }

    /// Whether the map had this enum without codes, which SVD cannot show.
    pub fn is_empty_enum(&self, name: &str) -> bool {
        self.empty_enums.contains(name)
    }

    /// `shown` is the enum as fields have it, and `listed` its codes if no field does.
    pub fn complete_enum(
        &self,
        facts: Node,
        shown: Option<Enum>,
        listed: Vec<EnumValue>,
    ) -> Option<Enum> {
        let mut values = shown.map_or(listed, |shown| shown.values);
        super::codes::complete(facts, &mut values);
        let place = Place::new(facts.span());
        (!values.is_empty() || self.is_empty_enum(name(facts))).then(|| Enum {
            name: name(facts).to_owned(),
            about: prose(facts),
            values,
            place,
        })
    }

    pub fn complete_register(&self, facts: Node, register: &mut Register) -> Result<()> {
        add_notes(facts, &mut register.about);
        register.alternate = flag(facts, "alternate")?;
        register.shadow = flag(facts, "shadow")? && register.access == Access::WriteOnly;
        register.byte_order = converted(facts, "byte_order", ByteOrder::from_keyword)?;
        register.element = element(facts)?;
        for node in facts.all("open") {
            let bits = bits(node)?;
            // Bits that a field has taken since are no longer open.
            if bits.msb < register.bits
                && register.mask_of(|field| !field.alternate) & bits.mask() == 0
            {
                let access =
                    converted(node, "access", Access::from_keyword)?.unwrap_or(register.access);
                let place = Place::new(node.span());
                register.fields.push(Field {
                    bits,
                    role: Role::Open,
                    about: prose(node),
                    access,
                    place,
                    ..Field::default()
                });
            }
        }
        Ok(())
    }

    pub fn complete_field(
        &self,
        facts: Node,
        field: &mut Field,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        add_notes(facts, &mut field.about);
        let constraint = field.meaning.range.take();
        let only_code = constraint
            .clone()
            .filter(|codes| codes.start() == codes.end())
            .map(|codes| *codes.start() as u64);
        if let (true, Some(value)) = (flag(facts, "fixed")?, only_code) {
            (field.name, field.role) = (String::new(), Role::Fixed(value));
            return Ok(());
        }
        field.self_clearing = flag(facts, "self_clearing")?;
        field.volatile = flag(facts, "volatile")?;
        field.alternate = flag(facts, "alternate")?;
        field.element = element(facts)?;
        field.meaning = meaning(facts)?;
        let capacity = field.meaning.capacity(field.bits.width());
        field.meaning.range = constraint.or(field.meaning.range.take());
        if field
            .meaning
            .range
            .take_if(|codes| !capacity.contains(codes.start()) || !capacity.contains(codes.end()))
            .is_some()
        {
            findings.push(stale(facts, &format!("the range of `{}`", field.name)));
        }
        field.default = parsed(facts, "default")?;
        let acts_on_write = field.idle_bit().is_some();
        let allowed = field.meaning.range.clone().unwrap_or(capacity);
        if field
            .default
            .take_if(|code| !allowed.contains(code) || acts_on_write)
            .is_some()
        {
            findings.push(stale(facts, &format!("the default of `{}`", field.name)));
        }
        Ok(())
    }

    /// Gives a block what only the extension has. `device` has no blocks yet.
    pub fn add_items(
        &self,
        facts: Node,
        device: &Device,
        block: &mut Block,
        enums: &HashSet<String>,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        block.words = self.words(facts, block, enums, findings)?;
        access::complete_block(facts, device, block, findings)
    }

    /// The block's words whose fields and enum are still as they were.
    fn words(
        &self,
        facts: Node,
        block: &Block,
        enums: &HashSet<String>,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Word>> {
        let mut words = Vec::new();
        for node in facts.all("word") {
            let word = word(node)?;
            let is_held = |slice| {
                block.place_of(slice).is_some_and(|(register, field)| {
                    register.bits_of(field).width() == slice.bits.width()
                })
            };
            if word.slices.iter().all(is_held)
                && word
                    .meaning
                    .enumeration
                    .iter()
                    .all(|name| enums.contains(name))
            {
                words.push(word);
            } else {
                findings.push(stale(node, &format!("the word `{}`", word.name)));
            }
        }
        Ok(words)
    }
}

fn element(facts: Node) -> Result<Option<Element>> {
    let Some(node) = facts.child("element") else {
        return Ok(None);
    };
    Ok(Some(Element {
        array: text(node, "array").unwrap_or_default(),
        index: parsed(node, "index")?.unwrap_or(0),
        is_counted: flag(node, "counted")?,
    }))
}

fn word(node: Node) -> Result<Word> {
    let slice = |node: Node| {
        let (register, field) = (
            text(node, "register").unwrap_or_default(),
            text(node, "field").unwrap_or_default(),
        );
        Ok(Slice {
            bits: bits(node)?,
            register,
            field,
            place: Place::new(node.span()),
        })
    };
    Ok(Word {
        name: name(node).to_owned(),
        about: prose(node),
        slices: node.all("slice").map(slice).collect::<Result<_>>()?,
        write_last: text(node, "write_last"),
        meaning: meaning(node)?,
        place: Place::new(node.span()),
    })
}

fn meaning(node: Node) -> Result<Meaning> {
    Ok(Meaning {
        signed: flag(node, "signed")?,
        range: parsed(node, "minimum")?
            .zip(parsed(node, "maximum")?)
            .map(|(minimum, maximum)| minimum..=maximum),
        enumeration: text(node, "enum"),
        unit: text(node, "unit"),
        step: parsed(node, "step")?,
        offset: parsed(node, "offset")?,
    })
}

fn add_notes(node: Node, about: &mut About) {
    *about = About {
        doc: std::mem::take(&mut about.doc),
        ..prose(node)
    };
}
