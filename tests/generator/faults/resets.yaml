format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: port
    instances: { left: 0x40, right: 0x80 }
    registers:
      - { offset: 0, name: a, reset: 0x100 }
      - { offset: 1, name: b, reset: 0x11, reset_mask: 0xF0 }
      - { offset: 2, name: c, reset: 0, reset_mask: 0x1FF }
      - { offset: 3, name: d, reset: { left: 0 } }
      - { offset: 4, name: e, reset: { left: 0, rihgt: 1 } }
