format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { address: 0x1G, name: a }
      - { address: 1, name: b, access: readonly, reset: [0] }
      - address: 2
        name: c
        fields:
          - { bits: 4..7, name: d }
          - { bits: 3..0, name: e, range: 9..1, step: fast, signed: maybe }
