format: 1
device:
  name: chip
  register_bits: 8
  address_bits: 8
  address_unit_bits: 8
  burst: { order: ascending, access: ro }
  spi: { mode: 0, instruction_bits: 0, dummy_bytes: 1 }
blocks:
  - block: main
    registers:
      - { address: 0, name: limit, bits: 16 }
      - { address: 2, name: level, bits: 16, access: ro, byte_order: little }
      - { address: 4, name: left, access: wo, signed: true, fields: [{ bits: 7..0, name: gain }] }
      - { address: 5, name: right, access: wo }
    words:
      - { name: all, slices: [{ bits: 15..0, field: level }] }
    groups:
      - { name: both, registers: [left, right] }
    commands:
      - { address: 6, name: restart, data: 0xB6 }
