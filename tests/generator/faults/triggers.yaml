format: 1
device: { name: chip, register_bits: 8, address_bits: 8, pages: { select: serial.update } }
blocks:
  - block: serial
    registers: [{ address: 0, name: update, fields: [{ bits: 7..0, name: mode }] }]
  - block: main
    registers: [{ address: 1, name: plain }, { address: 2, name: split, fields: [{ bits: 7..0, name: all }] }]
    words:
      - { name: a, write_last: update, slices: [{ bits: 7..0, field: plain.value }] }
      - { name: b, write_last: serail.update, slices: [{ bits: 7..0, field: split }] }
      - { name: c, write_last: serial.update.mode, slices: [{ bits: 3..0, field: plain }] }
