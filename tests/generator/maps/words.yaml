format: 1
device: { name: chip, register_bits: 8, address_bits: 8, burst: { max_registers: 2, order: descending } }
blocks:
  - block: main
    registers:
      - { address: 1, name: low, reset: 0, fields: [{ bits: 7..0, name: value }] }
      - { address: 2, name: mid, reset: 0, fields: [{ bits: 7..0, name: value }] }
      - address: 3
        name: high
        reset: 0x40
        fields: [{ bits: 7, fixed: 1 }, { bits: 6..4, open: true }, { bits: 3..0, name: value }]
      - address: 9
        name: shared
        reset: 0
        fields:
          - { bits: 7, name: go, self_clearing: true }
          - { bits: 6..4, name: other }
          - { bits: 3..2, name: top }
          - { bits: 1..0, open: true }
    words:
      - name: count
        slices:
          - { bits: 19..16, field: high.value }
          - { bits: 15..8, field: mid.value }
          - { bits: 7..0, field: low.value }
      - name: delta
        signed: true
        write_last: shared
        slices: [{ bits: 9..8, field: shared.top }, { bits: 7..0, field: low.value }]
      - name: latched
        write_last: low
        slices: [{ bits: 7..0, field: mid.value }]
