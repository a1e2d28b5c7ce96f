# Like a motion sensor: I²C or SPI, banks, axes that must not tear, and a FIFO.
format: 1
device:
  name: imu
  register_bits: 8
  address_bits: 7
  address_unit_bits: 8
  burst: { order: ascending }
  i2c: { address: 0x68 }
  spi: { mode: 3, instruction_bits: 8, read: 0x80 }
  pages: { select: common.bank.number }
  unlisted_bits: open
blocks:
  - block: common
    registers:
      - { address: 0x7F, name: bank, reset: 0, fields: [{ bits: 5..4, name: number }] }
  - block: data
    page: 0
    registers:
      - { address: 0x14, name: identity, access: ro }
      - address: 0x2D
        name: axis
        count: 3
        bits: 16
        access: ro
        fields: [{ bits: 15..0, name: value, signed: true, unit: g, step: 1/16384 }]
    groups:
      - { name: acceleration, registers: [axis] }
    fifos:
      - { address: 0x72, name: samples }
  - block: setup
    page: 2
    registers:
      - { address: 0x10, name: divider_high, reset: 0x80, fields: [{ bits: 7, name: enable }, { bits: 3..0, name: value }] }
      - { address: 0x11, name: divider_low, reset: 0 }
      - address: 0x12
        name: test
        reset: 0
        fields: [{ bits: 7, fixed: 1 }, { bits: 1, name: start, self_clearing: true }, { bits: 0, name: loud }]
    words:
      - { name: divider, slices: [{ bits: 11..8, field: divider_high.value }, { bits: 7..0, field: divider_low }] }
    groups:
      - { name: timing, registers: [divider, test] }
