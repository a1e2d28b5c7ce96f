# Like a thermocouple converter: one value, and no address to ask for it by.
format: 1
device:
  name: probe
  register_bits: 16
  address_bits: 0
  spi: { mode: 0 }
  i2c: { address: 0x23 }
blocks:
  - block: main
    registers:
      - { address: 0, name: reading, access: ro, signed: true, unit: K, step: 1/4 }
    commands:
      - { opcode: 0x10, name: start }
