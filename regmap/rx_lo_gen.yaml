block: rx_lo_gen
doc: Power of the receiver's LO generator.
source: Table 72

enums:
  - name: rx_lo_power_mode
    doc: Rx LO generator setting for each source of the LO.
    source: Text of 0x261
    values:
      - { code: 0, name: internal, doc: For the chip's own VCO. }
      - { code: 3, name: external, doc: For an LO fed to the external pin. }

registers:
  - address: 0x261
    name: power_mode
    doc: Matches the Rx LO generator to its source.
    source: Table 72
    reset: 0x00
    erratum: The manual prints 0x00 and 0x30 as if they were register addresses. They are the values to write here.
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..4
        name: mode
        doc: Setting for an internal or an external LO.
        enum: rx_lo_power_mode
      - { bits: 3..0, open: true }
