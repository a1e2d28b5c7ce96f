format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0
        name: trim
        reset: 0
        fields:
          - { bits: 7..3, name: offset, signed: true }
          - { bits: 2..0, name: divider, range: 1..6 }
      - address: 1
        name: slope
        reset: 0
        fields:
          - { bits: 7..4, name: value, signed: true, range: -3..3 }
          - { bits: 3..0, open: true }
