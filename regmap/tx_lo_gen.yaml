block: tx_lo_gen
doc: Power of the transmitter's LO generator.
source: Table 76

enums:
  - name: tx_lo_power_mode
    doc: Tx LO generator setting for each source of the LO.
    source: Text of 0x2A1
    values:
      - { code: 0, name: internal, doc: For the chip's own VCO. }
      - { code: 15, name: external, doc: For an LO fed to the external pin. }

registers:
  - address: 0x2A1
    name: power_mode
    doc: Matches the Tx LO generator to its source.
    source: Table 76
    reset: 0x00
    erratum: >-
      The manual sends these values to 0x261, which is the Rx register. They belong here: 0xF0 for an external LO,
      0x00 for the internal one.
    fields:
      - bits: 7..4
        name: mode
        doc: Setting for an internal or an external LO.
        enum: tx_lo_power_mode
      - { bits: 3..0, open: true }
