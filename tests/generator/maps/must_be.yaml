format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
blocks:
  - block: main
    registers:
      - address: 0x10
        name: pump
        doc: Bit 7 resets to the wrong value, and open bit 6 to 1.
        reset: 0x41
        fields:
          - { bits: 7, fixed: 1 }
          - { bits: 6, open: true }
          - { bits: 5..1, name: current, default: 3, unit: uA, step: 12.5, offset: 100 }
          - { bits: 0, fixed: 0 }
