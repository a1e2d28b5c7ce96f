# Like a weather sensor: bursts only in reads, and both byte orders. Its SPI splits the address.
format: 1
device:
  name: WX-280+
  register_bits: 8
  address_bits: 10
  address_unit_bits: 8
  burst: { order: ascending, access: ro }
  spi: { mode: 0, instruction_bits: 16, address: [4..3, 15..8], write: 0x04 }
blocks:
  - block: air
    registers:
      - { address: 0x288, name: trim, bits: 16, byte_order: little, access: ro, signed: true }
      - { address: 0x28A, name: pressure, bits: 24, access: ro }
      - { address: 0x1F4, name: high }
      - { address: 0x1F5, name: low }
    words:
      - { name: limit, slices: [{ bits: "15:8", field: high }, { bits: 7..0, field: low }] }
    groups:
      - { name: sample, registers: [trim, pressure] }
      - { name: limits, registers: [limit] }
