format: 1
device:
  name: chip
  register_bits: 16
  address_bits: 2
  spi: { mode: 0, address_in_word: 1..0 }
blocks:
  - block: main
    registers:
      - { address: 0, name: whole, access: wo, fields: [{ bits: 15..0, name: value }] }
      - { address: 1, name: copied, access: wo, reset: 0x0102 }
      - { address: 2, name: short, bits: 8 }
