block: reference_divider
doc: Scaling of the reference clock on its way to each RF synthesizer.
source: Table 78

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
    erratum: >-
      The vendor's driver sets the constant bits in three steps, so its traces show 0x10 and 0x13 on the way to 0x73.
    fields:
      - bits: 7
        name: rx_scale_low
        doc: Bit 0 of `rx_scale`.
      - { bits: 6..4, fixed: 7 }
      - bits: 3..2
        name: tx_scale
        doc: Reference scaling for the Tx synthesizer.
        enum: reference_scale
      - bits: 1..0
        fixed: 3
        erratum: >-
          The manual's text places this constant at D2:D1, across the Tx scale. It is at D1:D0, so the register's base
          value is 0x73.

words:
  - name: rx_scale
    doc: Reference scaling for the Rx synthesizer.
    source: Table 78
    enum: reference_scale
    slices:
      - { bits: 1, field: config1.rx_scale_high }
      - { bits: 0, field: config2.rx_scale_low }
