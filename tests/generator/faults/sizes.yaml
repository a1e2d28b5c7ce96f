format: 1
device: { name: chip, register_bits: 8, address_bits: 65 }
blocks:
  - block: main
    registers:
      - { address: 0, name: a, bits: 128 }
  - { block: other, instances: {} }
