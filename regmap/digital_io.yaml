block: digital_io
doc: Drive strength, slew and LVDS settings of the digital pins.
source: Table 23

enums:
  - name: slew_rate
    doc: Edge rate of a digital output. Only the two extremes are documented.
    source: Table 23
    values:
      - { code: 0, name: fastest, doc: The shortest rise and fall times. }
      - { code: 1, name: fast, doc: One step slower than the fastest. }
      - { code: 2, name: slow, doc: One step faster than the slowest. }
      - { code: 3, name: slowest, doc: The longest rise and fall times. }

registers:
  - address: 0x03B
    name: drive
    doc: Strength and edge rate of the digital outputs.
    source: Table 23
    reset: 0x00
    fields:
      - { bits: 7, name: clkout_boost, doc: 1 drives CLK_OUT about 20 % harder. }
      - { bits: 6, name: data_clock_boost, doc: 1 drives DATA_CLK about 20 % harder. }
      - bits: 5..4
        name: data_clock_slew
        doc: Edge rate of DATA_CLK.
        enum: slew_rate
        erratum: The manual writes these codes as one-bit literals. The field has two bits.
      - { bits: 3, fixed: 0 }
      - { bits: 2, name: data_boost, doc: 1 drives the data lines about 20 % harder. }
      - bits: 1..0
        name: data_slew
        doc: Edge rate of the data lines.
        enum: slew_rate
        erratum: The manual writes these codes as one-bit literals. The field has two bits.

  - address: 0x03C
    name: lvds_bias
    doc: LVDS swing and termination, and the edge rate of CLK_OUT.
    source: Table 23
    reset: 0x03
    fields:
      - bits: 7..6
        name: clkout_slew
        doc: Edge rate of CLK_OUT.
        enum: slew_rate
        erratum: The manual writes these codes as one-bit literals. The field has two bits.
      - bits: 5
        name: on_chip_termination
        doc: "1 puts 100 ohm across each LVDS input: data, Tx_FRAME and FB_CLK. Keep it 0 with CMOS."
      - bits: 4
        name: bypass_bias_resistor
        doc: 1 shorts out the bias resistor of the LVDS inputs' comparator.
      - { bits: 3, name: low_common_mode, doc: 1 drops the common mode of the LVDS outputs by 60 mV. }
      - bits: 2..0
        name: amplitude
        doc: Differential swing of the LVDS outputs.
        range: 0..5
        unit: mV
        step: 75
        offset: 75
        erratum: The manual's 75 to 450 mV takes only six of the eight codes. Codes 6 and 7 are undocumented.

  - address: 0x03D
    name: lvds_invert_low
    doc: Polarity of eight LVDS data pairs. They are inverted after reset; write 0xFF for true data.
    source: Table 23
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Bits 7 to 0 of `lvds_invert`. From bit 7 down: `P0[3:2]`, `P0[1:0]`, `P1[11:10]`, `P1[9:8]`,
          `P1[7:6]`, `P1[5:4]`, `P1[3:2]`, `P1[1:0]`.
        source: Table 24
        erratum: Table 24 gives bit 0 three pins, `P1[2:0]`. The pair is `P1[1:0]`.

  - address: 0x03E
    name: lvds_invert_high
    doc: >-
      Polarity of the LVDS clocks, the frames and four data pairs. Only the data is inverted after reset;
      write 0x0F for true signals.
    source: Table 23
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Bits 15 to 8 of `lvds_invert`. From bit 7 down: FB_CLK, Tx_FRAME, DATA_CLK, Rx_FRAME, `P0[11:10]`,
          `P0[9:8]`, `P0[7:6]`, `P0[5:4]`.
        source: Table 24

words:
  - name: lvds_invert
    doc: One bit for each LVDS pair; 1 flips it from its polarity at reset. 0x0FFF leaves every signal true.
    source: Table 23, Table 24
    slices:
      - { bits: 15..8, field: lvds_invert_high.value }
      - { bits: 7..0, field: lvds_invert_low.value }
