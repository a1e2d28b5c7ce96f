block: dcxo
doc: Trim of the digitally controlled crystal oscillator. It has no effect with an external reference clock.
source: Table 74

registers:
  - address: 0x292
    name: coarse
    doc: Coarse frequency trim of the crystal oscillator.
    source: Table 74
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Pulls the crystal in large steps.

  - address: 0x293
    name: fine_high
    doc: Upper part of the fine frequency trim.
    source: Table 74
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Bits 12 to 5 of the fine trim.

  - address: 0x294
    name: fine_low
    doc: Lower part of the fine frequency trim.
    source: Table 74
    reset: 0x00
    fields:
      - bits: 7..3
        name: value
        doc: Bits 4 to 0 of the fine trim.
      - { bits: 2..0, open: true }

words:
  - name: fine
    doc: Pulls the crystal in small steps around the coarse setting.
    source: Table 74
    slices:
      - { bits: 12..5, field: fine_high.value }
      - { bits: 4..0, field: fine_low.value }
