format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: port
    instances: { left: 0x40, right: 0x80 }
    registers:
      - { offset: 2, name: level, reset: { left: 0x17, right: 0x40 } }
