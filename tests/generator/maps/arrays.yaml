format: 1
device: { name: chip, register_bits: 32, address_bits: 16, address_unit_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0x400
        name: channel
        count: 4
        stride: 0x40
        reset: 0
        fields:
          - { bits: 31..28, name: lane, count: 3, stride: -4, signed: true }
          - { bits: 19..8, open: true }
          - { bits: 1..0, name: gain, count: 4 }
      - { address: 0x20, name: tap, count: 3, stride: -4, reset: 0 }
      - { address: 0x30, name: left, array: side, index: 0, bits: 8, reset: 1 }
      - { address: 0x32, name: right, array: side, index: 1, bits: 8, reset: 1 }
