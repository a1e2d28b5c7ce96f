format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { address: 0x42, name: a }
      - { address: 0x100, name: b }
  - block: port
    instances: { left: 0x40, right: 0x80 }
    registers:
      - { offset: 2, name: c }
