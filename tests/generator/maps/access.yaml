format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { address: 0, name: status, access: ro, reset: 0 }
      - { address: 1, name: command, access: wo, reset: 0x12 }
      - { address: 2, name: scratch, reset: unknown }
