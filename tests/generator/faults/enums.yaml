format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    enums:
      - name: mode
        values:
          - { code: 0, name: sleep }
          - { code: 0, name: idle }
          - { code: 1, name: doze, alias: true }
          - { code: 4, name: run }
    registers:
      - address: 0
        name: a
        fields:
          - { bits: 7..6, name: b, enum: mode }
          - { bits: 5..3, name: c, enum: mode }
          - { bits: 2..1, name: d, enum: mode, signed: true }
          - { bits: 0, name: e, enum: mdoe }
