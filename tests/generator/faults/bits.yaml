format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0
        name: overlapping
        fields:
          - { bits: 7..3, name: a }
          - { bits: 4..0, name: b }
      - { address: 1, name: too_wide, fields: [{ bits: 8..0, name: a }] }
      - { address: 2, name: gappy, fields: [{ bits: 5..1, name: a }] }
