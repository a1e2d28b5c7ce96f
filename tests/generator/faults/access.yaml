format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { address: 0, name: a, access: ro, fields: [{ bits: 7..0, name: b, access: rw }] }
      - { address: 1, name: c, fields: [{ bits: 7..0, name: d, self_clearing: true, default: 1 }] }
