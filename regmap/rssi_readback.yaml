block: rssi_readback
doc: Measured signal strength, with the Rx gain taken out. The manual gives the step but no reference level.
source: Table 61

registers:
  - address: 0x1A7
    name: symbol_high
    doc: The symbol RSSI without its last bit.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 8 to 1 of the symbol RSSI, usable alone at half the resolution.
        volatile: true
        unit: dB
        step: 0.5

  - address: 0x1A8
    name: preamble_high
    doc: The preamble RSSI without its last bit.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Bits 8 to 1 of the preamble RSSI, usable alone at half the resolution.
        volatile: true
        unit: dB
        step: 0.5

  - address: 0x1A9
    name: reserved_1a9
    doc: Unused on the AD9364.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1AA
    name: reserved_1aa
    doc: Unused on the AD9364.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1AB
    name: symbol_low
    doc: Last bit of the symbol RSSI.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - { bits: 7..1, open: true }
      - bits: 0
        name: value
        doc: Bit 0 of the symbol RSSI.
        volatile: true

  - address: 0x1AC
    name: preamble_low
    doc: Last bit of the preamble RSSI.
    source: Table 61
    reset: unknown
    access: ro
    fields:
      - { bits: 7..1, open: true }
      - bits: 0
        name: value
        doc: Bit 0 of the preamble RSSI.
        volatile: true

words:
  - name: symbol
    doc: RSSI of the latest measurement window. Codes usually lie between 0 and 457.
    source: Table 61
    unit: dB
    step: 0.25
    slices:
      - { bits: 8..1, field: symbol_high.value }
      - { bits: 0, field: symbol_low.value }
  - name: preamble
    doc: >-
      RSSI of the first window after a restart, other than one caused by a gain change. Codes usually lie between 0
      and 457.
    source: Table 61
    unit: dB
    step: 0.25
    slices:
      - { bits: 8..1, field: preamble_high.value }
      - { bits: 0, field: preamble_low.value }
