format: 1
device: { name: bus, register_bits: 8, address_bits: 8 }
blocks:
  - block: type
    enums:
      - name: mode
        values:
          - { code: 0, name: self }
          - { code: 1, name: unlisted }
          - { code: 2, name: 2x }
    registers:
      - { address: 0, name: gpo_0 }
      - { address: 1, name: gpo0 }
      - address: 2
        name: new
        fields:
          - { bits: 7, name: gen }
          - { bits: 6, name: gain }
          - { bits: 5..0, name: with_gain }
