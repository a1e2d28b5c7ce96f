block: reference_divider
doc: Scaling of the reference clock on its way to each RF synthesizer.
source: Table 78

enums:
  - name: synth_reference_scale
    doc: Factor between the reference clock and an RF synthesizer's comparison frequency.
    source: Table 79
    erratum: The manual calls these factors divider ratios. They multiply the reference.
    values:
      - { code: 0, name: x1, doc: The reference as it is. }
      - { code: 1, name: half, doc: Half the reference. }
      - { code: 2, name: quarter, doc: A quarter of the reference. }
      - { code: 3, name: x2, doc: Twice the reference. }

registers:
  - address: 0x2AB
    name: config1
    doc: Upper bit of the Rx reference scale. Its constant bits need writing at start-up.
    source: Table 78
    reset: 0x04
    fields:
      - { bits: 7..3, open: true }
      - { bits: 2..1, fixed: 3 }
      - bits: 0
        name: rx_scale_high
        doc: Bit 1 of `rx_scale`.

  - address: 0x2AC
    name: config2
    doc: Lower bit of the Rx reference scale, and the Tx scale. Its constant bits need writing at start-up.
    source: Table 78
    reset: 0x00
    fields:
      - bits: 7
        name: rx_scale_low
        doc: Bit 0 of `rx_scale`.
      - { bits: 6..4, fixed: 7 }
      - bits: 3..2
        name: tx_scale
        doc: Reference scaling for the Tx synthesizer.
        enum: synth_reference_scale
      - bits: 1..0
        fixed: 3
        erratum: >-
          The manual's text places this constant at D2:D1, across the Tx scale. It is at D1:D0, so the register's base
          value is 0x73.

words:
  - name: rx_scale
    doc: Reference scaling for the Rx synthesizer.
    source: Table 78
    enum: synth_reference_scale
    slices:
      - { bits: 1, field: config1.rx_scale_high }
      - { bits: 0, field: config2.rx_scale_low }
