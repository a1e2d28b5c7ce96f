# Like a clock distributor: bursts that descend through wide registers, and one update for all.
format: 1
device:
  name: clock
  register_bits: 8
  address_bits: 15
  address_unit_bits: 8
  byte_order: little
  burst: { max_registers: 8, order: descending }
  spi: { mode: 0, instruction_bits: 16, read: 0x8000 }
  unlisted_bits: open
blocks:
  - block: serial
    registers:
      - { address: 0x0C, name: vendor, bits: 16, access: ro }
      - { address: 0x0F, name: update, reset: 0, fields: [{ bits: 0, name: now, self_clearing: true }] }
      - { address: 0x20, name: trim, bits: 24, byte_order: big }
  - block: output
    instances: { first: 0x300, second: 0x310 }
    registers:
      - { offset: 0, name: delay, bits: 24, reset: 0 }
      - { offset: 3, name: low, reset: 0 }
      - { offset: 4, name: high, reset: 0 }
    words:
      - name: divider
        write_last: serial.update.now
        slices: [{ bits: 15..8, field: high }, { bits: 7..0, field: low }]
    groups:
      - { name: all, registers: [delay, divider] }
