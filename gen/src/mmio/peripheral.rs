//! From our model to svd2rust's.

use std::collections::{HashMap, HashSet};

use svd_rs::{self as svd, SvdError, ValidateLevel};
use svd2rust::Config;

use super::{
    arrays::{self, Additions, Names},
    codes,
    identifiers::{FIELD, PERIPHERAL, REGISTER, Scope},
    layout,
};
use crate::{
    Report,
    model::{About, Access, Block, Device, Enum, Field, PlacedRegister, masks, ones},
    rust::markdown::escape,
    svd::spelling::{READ_EFFECT, WRITE_EFFECT, spell},
};

/// Our own checks have run.
const UNCHECKED: ValidateLevel = ValidateLevel::Disabled;

/// The device for svd2rust, and what is to be added to the code that it makes of that.
pub fn describe(
    device: &Device,
    config: &Config,
    report: &mut Report,
) -> Result<(svd::Device, Additions), SvdError> {
    let enums = device.enums_by_name();
    let mut translator = Translator {
        device,
        enums,
        config,
        report,
        additions: Additions::default(),
    };
    let mut scope = Scope::new(config);
    let mut peripherals = Vec::new();
    for block in &device.blocks {
        peripherals.extend(
            translator
                .peripherals(block, &mut scope)?
                .into_iter()
                .map(svd::PeripheralInfo::single),
        );
    }
    let described = svd::Device::builder()
        .name(device.name.clone())
        .peripherals(peripherals);
    Ok((described.build(UNCHECKED)?, translator.additions))
}

struct Translator<'a> {
    device: &'a Device,
    enums: HashMap<&'a str, &'a Enum>,
    config: &'a Config,
    report: &'a mut Report,
    additions: Additions,
}

impl Translator<'_> {
    fn peripherals(
        &mut self,
        block: &Block,
        scope: &mut Scope,
    ) -> Result<Vec<svd::PeripheralInfo>, SvdError> {
        let mut peripherals: Vec<svd::PeripheralInfo> = Vec::new();
        let mut origins = HashSet::new();
        for (index, instance) in block.instances.iter().enumerate() {
            let placed: Vec<_> = block
                .placed_registers(index)
                .filter(layout::is_aligned)
                .collect();
            let Some(origin) = layout::origin(&placed, self.report) else {
                continue;
            };
            let mut additions = Additions::default();
            let registers = Some(self.registers(&placed, origin, &mut additions)?);
            // Instances share their types, unless their resets differ or they would be one type.
            let is_new_origin = origins.insert(origin);
            let model = peripherals
                .first()
                .filter(|first| is_new_origin && first.registers == registers);
            let name =
                scope.claim_or_warn(&PERIPHERAL, &instance.name, &instance.place, self.report);
            let module = scope.identifier("peripheral_mod", &name);
            self.additions.modules.insert(module, additions);
            let peripheral = svd::PeripheralInfo::builder()
                .name(name)
                .description(self.description(&[&block.about], None))
                .base_address(origin)
                .derived_from(model.map(|model| model.name.clone()))
                .registers(registers.filter(|_| model.is_none()));
            peripherals.push(peripheral.build(UNCHECKED)?);
        }
        Ok(peripherals)
    }

    /// The registers of one instance, of which there is at least one.
    fn registers(
        &mut self,
        placed: &[PlacedRegister],
        origin: u64,
        additions: &mut Additions,
    ) -> Result<Vec<svd::RegisterCluster>, SvdError> {
        let (mut scope, mut names) = (Scope::new(self.config), Names::new());
        let mut registers = Vec::new();
        for placed in placed {
            let register = placed.register;
            let name = scope.claim_or_warn(&REGISTER, &register.name, &register.place, self.report);
            let module = scope.identifier("register_mod", &name);
            let inner = additions.modules.entry(module).or_default();
            registers.push(self.register(placed, origin, name.clone(), inner)?);
            names.insert(&register.name, name);
        }
        for array in placed[0].block.arrays() {
            let address = placed[0].instance.base.wrapping_add(array.first().offset);
            let accessors =
                arrays::registers(&array, address.wrapping_sub(origin), &names, &mut scope);
            additions.items.extend(accessors);
        }
        Ok(registers)
    }

    fn register(
        &mut self,
        placed: &PlacedRegister,
        origin: u64,
        name: String,
        additions: &mut Additions,
    ) -> Result<svd::RegisterCluster, SvdError> {
        let register = placed.register;
        let fields = self.fields(placed, &name, additions)?;
        let described = svd::RegisterInfo::builder()
            .name(name)
            .description(self.description(&[&register.about, &placed.block.about], None))
            .address_offset(layout::offset(placed, origin, self.report))
            .size(Some(register.bits.next_power_of_two()))
            .access(Some(access(register.access)))
            // `write` starts from this, so must-be bits and defaults are put right in it.
            .reset_value((placed.reset.mask != 0).then(|| masks::default(register, placed.reset)))
            .fields(Some(fields).filter(|fields| !fields.is_empty()));
        Ok(described.build(UNCHECKED)?.single().into())
    }

    fn fields(
        &mut self,
        placed: &PlacedRegister,
        register_name: &str,
        additions: &mut Additions,
    ) -> Result<Vec<svd::Field>, SvdError> {
        let register = placed.register;
        let is_reachable = |field: &&Field| {
            field.access == register.access
                || [field.access, register.access].contains(&Access::ReadWrite)
        };
        let fields: Vec<_> = register.named_fields().filter(is_reachable).collect();
        let mut scope = Scope::new(self.config);
        scope.reserve("register_spec", register_name);
        let mut names = Names::new();
        for field in &fields {
            let name = scope.claim_or_warn(&FIELD, &field.name, &field.place, self.report);
            names.insert(&field.name, name);
        }
        let mut described = Vec::new();
        for field in fields {
            let listed = field.meaning.enumeration.as_deref();
            let listed = listed.and_then(|name| self.enums.get(name).copied());
            let tables = listed
                .map(|listed| codes::tables(field, listed, &mut scope, self.config, self.report));
            let lineage = [&field.about, &register.about, &placed.block.about];
            let builder = svd::FieldInfo::builder()
                .enumerated_values(tables.transpose()?.unwrap_or_default())
                .name(names[field.name.as_str()].clone())
                .description(self.description(&lineage, Some(field)))
                .bit_range(svd::BitRange::from_offset_width(
                    field.bits.lsb,
                    field.bits.width(),
                ))
                .access(Some(access(field.access)))
                .modified_write_values(write_effect(field))
                .read_action(spell(READ_EFFECT, field.on_read).and_then(svd::ReadAction::parse_str))
                .write_constraint(constraint(field));
            described.push(builder.build(UNCHECKED)?.single());
        }
        for array in register.arrays() {
            let accessors = arrays::fields(&array, (register, register_name), &names, &mut scope);
            additions.items.extend(accessors);
        }
        Ok(described)
    }

    fn description(&self, lineage: &[&About], field: Option<&Field>) -> Option<String> {
        let mut sentences = vec![lineage[0].doc.clone()];
        sentences.extend(
            field
                .into_iter()
                .flat_map(|field| field.meaning.facts())
                .map(|fact| format!("({fact})")),
        );
        sentences.extend(
            self.device
                .origin_of(lineage)
                .and_then(|origin| origin.mark.clone()),
        );
        sentences.extend(
            lineage[0]
                .erratum
                .iter()
                .map(|erratum| format!("Erratum: {erratum}")),
        );
        Some(escape(&sentences.join(" "))).filter(|text| !text.is_empty())
    }
}

/// A strobe is described as set by a 1, so that `modify` does not fire it again.
fn write_effect(field: &Field) -> Option<svd::ModifiedWriteValues> {
    let stated = spell(WRITE_EFFECT, field.on_write).and_then(svd::ModifiedWriteValues::parse_str);
    stated.or(field
        .self_clearing
        .then_some(svd::ModifiedWriteValues::OneToSet))
}

/// Stating the range, even a full one, gives the field a safe `set`.
fn constraint(field: &Field) -> Option<svd::WriteConstraint> {
    let meaning = &field.meaning;
    let codes = meaning.range.clone().or(meaning
        .enumeration
        .is_none()
        .then(|| 0..=ones(field.bits.width()).into()))?;
    let (min, max) = (
        u64::try_from(*codes.start()).ok()?,
        u64::try_from(*codes.end()).ok()?,
    );
    Some(svd::WriteConstraint::Range(svd::WriteConstraintRange {
        min,
        max,
    }))
}

fn access(access: Access) -> svd::Access {
    match access {
        Access::ReadWrite => svd::Access::ReadWrite,
        Access::ReadOnly => svd::Access::ReadOnly,
        Access::WriteOnly => svd::Access::WriteOnly,
    }
}
