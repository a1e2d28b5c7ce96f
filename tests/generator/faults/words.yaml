format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - { address: 0, name: low, fields: [{ bits: 7..0, name: value }] }
      - { address: 1, name: high, fields: [{ bits: 7..0, name: value }] }
      - { address: 2, name: status, access: ro, fields: [{ bits: 7..0, name: value }] }
      - { address: 3, name: command, access: wo, fields: [{ bits: 7..0, name: value }] }
    words:
      - name: gappy
        slices: [{ bits: 16..9, field: high.value }, { bits: 7..0, field: low.value }]
      - name: doubled
        slices: [{ bits: 14..7, field: low.value }, { bits: 7..0, field: low.value }]
      - name: lost
        slices: [{ bits: 15..8, field: hihg.value }, { bits: 7..0, field: low.valeu }]
      - { name: narrow, write_last: status, slices: [{ bits: 3..0, field: low.value }] }
      - name: useless
        slices: [{ bits: 15..8, field: status.value }, { bits: 7..0, field: command.value }]
      - { name: huge, slices: [{ bits: 71..64, field: low.value }] }
