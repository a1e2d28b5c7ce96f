block: tx_secondary_filter
doc: >-
  The RC stage after the transmit baseband filter, which cuts noise far from the channel. Its corner usually
  sits at five times the baseband bandwidth.
source: Table 35

enums:
  - name: secondary_compensation
    doc: Compensation of the secondary filter's amplifiers, chosen by RF bandwidth.
    source: Table 36
    values:
      - { code: 1, name: above_9_mhz, doc: For an RF bandwidth over 9 MHz. }
      - { code: 2, name: up_to_9_mhz, doc: For an RF bandwidth of 9 MHz or less. }
  - name: secondary_bias
    doc: Bias of the secondary filter's amplifiers, chosen by RF bandwidth.
    source: Table 36
    values:
      - { code: 1, name: up_to_9_mhz, doc: For an RF bandwidth of 9 MHz or less. }
      - { code: 2, name: up_to_24_mhz, doc: "For an RF bandwidth over 9 MHz, up to 24 MHz." }
      - { code: 3, name: above_24_mhz, doc: For an RF bandwidth over 24 MHz. }
  - name: secondary_resistance
    doc: Resistance of the secondary filter.
    source: Table 37
    erratum: The reset code, 15, is not in the manual's list.
    values:
      - { code: 1, name: ohms_800, doc: 800 ohms. }
      - { code: 3, name: ohms_400, doc: 400 ohms. }
      - { code: 4, name: ohms_200, doc: 200 ohms. }
      - { code: 12, name: ohms_100, doc: 100 ohms. }

registers:
  - address: 0x0D0
    name: config
    doc: Amplifier settings, which follow the RF bandwidth.
    source: Table 35
    reset: 0x55
    erratum: >-
      The reset pairs compensation 1 with bias 1, which is no row of the manual's Table 36. The resets of
      0x0D0 to 0x0D3 are printed with both a 0x and an h; they are plain hexadecimal.
    fields:
      - { bits: 7..4, fixed: 5 }
      - bits: 3..2
        name: compensation
        doc: Frequency compensation (Cc) of the amplifiers.
        enum: secondary_compensation
      - bits: 1..0
        name: bias
        doc: Amplifier current. More of it lowers noise and widens the response.
        enum: secondary_bias

  - address: 0x0D1
    name: resistor
    doc: The R of the RC corner.
    source: Table 35
    reset: 0x0F
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..0
        name: value
        doc: Use the lowest resistance with which the capacitor can reach the corner.
        enum: secondary_resistance

  - address: 0x0D2
    name: capacitor
    doc: The C of the RC corner.
    source: Table 35
    reset: 0x1F
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5..0, name: value, doc: Capacitor code. A larger one lowers the corner. }

  - address: 0x0D3
    name: reserved_0d3
    doc: Keep at its reset value, 0x60.
    source: Table 35
    reset: 0x60
    fields:
      - { bits: 7..0, fixed: 0x60 }
