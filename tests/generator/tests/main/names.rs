//! Names that cannot be used, and mending them for a user who cannot.

use regmap_gen::{Report, check, names, yaml};

#[test]
fn a_device_cannot_have_the_name_of_its_bus_parameter() {
    let map = "format: 1\ndevice: { name: b, register_bits: 8, address_bits: 8 }";
    let report = crate::load("map.yaml", map).unwrap_err();
    assert!(report.to_string().contains("has its own `B`"), "{report}");
}

#[test]
fn unusable_names_are_replaced_and_references_follow() {
    let map = "
format: 1
device: { name: 8051, register_bits: 8, address_bits: 8 }
blocks:
  - block: Type
    enums: [{ name: SELF, values: [{ code: 0, name: 1x }, { code: 1, name: Größe }] }]
    registers:
      - { address: 0, name: IF, fields: [{ bits: 7..0, name: gen, enum: SELF }] }
      - address: 1
        name: TxFIFO
        fields:
          - { bits: 7, name: reserved }
          - { bits: 6, name: RESERVED }
          - { bits: 5..0, name: reserved_2 }
    words: [{ name: tx_fifo, write_last: IF, slices: [{ bits: 7..0, field: IF.gen }] }]
";
    let mut report = Report::new();
    let mut device = yaml::parse("map.yaml", map, &mut report).unwrap();
    names::mend(&mut device, &mut report);
    let device = check(device, &mut report).unwrap_or_else(|| panic!("{report}"));

    let block = &device.blocks[0];
    let (table, word) = (&block.enums[0], &block.words[0]);
    assert_eq!(
        [&device.name, &block.name, &word.name],
        ["device_8051", "type_block", "tx_fifo_2"]
    );
    assert_eq!(
        [&table.name, &table.values[0].name, &table.values[1].name],
        ["self_enum", "value_1x", "gr_e"]
    );
    assert_eq!(
        [&word.slices[0].register, &word.slices[0].field],
        ["if_register", "gen_field"]
    );
    let fields: Vec<_> = block.registers[1]
        .fields
        .iter()
        .map(|field| &field.name)
        .collect();
    assert_eq!(fields, ["reserved", "reserved_3", "reserved_2"]);
    assert_eq!(report.diagnostics().len(), 9, "{report}");
}
