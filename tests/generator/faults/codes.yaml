format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0
        name: a
        fields:
          - { bits: 7, fixed: 0x80 }
          - { bits: 6..4, name: b, signed: true, range: 0..7 }
          - { bits: 3..0, name: c, range: 1..9, default: 0 }
