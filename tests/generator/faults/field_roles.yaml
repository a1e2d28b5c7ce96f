format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0
        name: a
        fields:
          - { bits: 7 }
          - { bits: 6, name: b, fixed: 1 }
          - { bits: 5, open: true, volatile: true }
          - { bits: 4..0, name: c, write_one_to_clear: true, on_write: set }
