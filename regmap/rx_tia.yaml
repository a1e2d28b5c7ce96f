block: rx_tia
doc: The receiver's transimpedance amplifier (TIA), whose feedback is set to suit the bandwidth.
source: Table 62

enums:
  - name: tia_compensation
    doc: TIA compensation for each span of baseband bandwidth, which is half the RF bandwidth.
    source: Table 63
    erratum: >-
      At exactly 10 MHz, the common 20 MHz channel, the manual asks for code 1 and the vendor's driver writes 3. Which
      is better is not known; these descriptions follow the driver.
    values:
      - { code: 1, name: wide, doc: For more than 10 MHz. }
      - { code: 3, name: medium, doc: "For more than 3 MHz, up to 10 MHz." }
      - { code: 7, name: narrow, doc: For 3 MHz or less. }
  - name: tia_resistor
    doc: Forced feedback resistor of the TIA.
    source: Table 64
    erratum: The reset code, 0, is missing from the manual's list.
    values:
      - { code: 1, name: ohm3500, doc: "3.5 kohm, for 0 dB of gain." }
      - { code: 3, name: ohm1750, doc: "1.75 kohm, for -6 dB of gain." }

registers:
  - address: 0x1DB
    name: config
    doc: TIA compensation and test overrides.
    source: Table 62
    reset: 0x60
    fields:
      - bits: 7..5
        name: compensation
        doc: Compensation capacitor, chosen by bandwidth.
        enum: tia_compensation
      - { bits: 4..2, open: true }
      - bits: 1
        name: override_capacitor
        doc: Takes the feedback capacitors away from automatic control, in favour of the written values. For test only.
      - bits: 0
        name: override_resistor
        doc: Takes the feedback resistor away from automatic control, in favour of `resistor`. For test only.

  - address: 0x1DC
    name: c_lsb
    doc: Fine feedback capacitor and forced feedback resistor.
    source: Table 62
    reset: 0x03
    fields:
      - bits: 7..6
        name: resistor
        doc: Feedback resistor while `override_resistor` is set.
        enum: tia_resistor
        default: 1
        erratum: >-
          By the manual this matters only under the override. The vendor's driver always writes 1, with the override
          off; do the same.
      - bits: 5..0
        name: capacitor
        doc: Fine bank of the feedback capacitor; the vendor's formula counts 40 fF a step.

  - address: 0x1DD
    name: c_msb
    doc: Coarse feedback capacitor.
    source: Table 62
    reset: 0x0B
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: capacitor
        doc: Coarse bank of the feedback capacitor; the vendor's formula counts 320 fF a step.

  - address: 0x1DE
    name: rx2_c_lsb
    doc: Twin of `c_lsb` for the AD9361's second receiver. The vendor writes both alike on every part.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: The manual has no row for this address, but the vendor's driver writes it at each bandwidth change.
    fields:
      - bits: 7..6
        name: resistor
        doc: Forced feedback resistor of the second TIA.
        enum: tia_resistor
        default: 1
      - bits: 5..0
        name: capacitor
        doc: Fine feedback capacitor of the second TIA.

  - address: 0x1DF
    name: rx2_c_msb
    doc: Twin of `c_msb` for the AD9361's second receiver. The vendor writes both alike on every part.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: The manual has no row for this address, but the vendor's driver writes it at each bandwidth change.
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: capacitor
        doc: Coarse feedback capacitor of the second TIA.
