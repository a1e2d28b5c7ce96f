# The rest of what an interface can say.
format: 1
device:
  name: chip
  register_bits: 8
  address_bits: 8
  burst: { max_registers: 2, order: ascending }
  i2c: { address: 0x50, register_address_bits: 16, increment: 0x8000 }
  spi: { mode: 2, instruction_bits: 24, address: 7..1, read: 0x80_0000, increment: 0x40_0000, length: 11..8, length_from: 0, dummy_bytes: 1 }
  pages: { select: control.mode.page }
blocks:
  - block: control
    registers:
      - { address: 0x80, name: mode, fields: [{ bits: 7..2, name: other }, { bits: 1..0, name: page }] }
    fifos:
      - { address: 0x81, name: queue }
      - { opcode: 0x3682, opcode_bits: 16, name: serial, access: ro }
    commands:
      - { address: 0x82, name: start }
      - { opcode: 0x06, opcode_bits: 8, name: wake }
  - block: rail
    instances: { core: 0xF0, memory: 0xF0 }
    page: { core: 1, memory: 3 }
    registers:
      - { offset: 0, name: limit, reset: 0 }
