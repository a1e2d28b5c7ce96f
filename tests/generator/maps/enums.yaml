format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    enums:
      - name: edge
        values: [{ code: 1, name: falling }, { code: 0, name: rising }]
      - name: mode
        values:
          - { code: 0, name: sleep, doc: All is off. }
          - { code: 0, name: idle, alias: true }
          - { code: 2, name: run }
          - { code: 4, name: test, dont_care: 1 }
    registers:
      - address: 0
        name: config
        reset: 0
        fields:
          - { bits: 7, name: edge, enum: edge }
          - { bits: 6..4, name: mode, enum: mode }
          - { bits: 3..0, open: true }
