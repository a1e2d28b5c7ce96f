format: 1
device: { name: chip, register_bits: 16, address_bits: 16, burst: { max_registers: 4, order: ascending } }
blocks:
  - block: main
    registers:
      - { address: 0, name: low, reset: 0, fields: [{ bits: 15..0, name: value }] }
      - { address: 1, name: high, reset: 0, fields: [{ bits: 15..0, name: value }] }
      - { address: 2, name: sample, bits: 24, reset: 0x123456 }
      - address: 3
        name: timer
        bits: 64
        reset: 0x8000_0000_0000_0001
        fields: [{ bits: 63..24, name: ticks }, { bits: 23..0, open: true }]
    words:
      - name: both
        slices: [{ bits: 31..16, field: high.value }, { bits: 15..0, field: low.value }]
