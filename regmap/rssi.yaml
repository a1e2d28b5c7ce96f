block: rssi
doc: How and when received signal strength is measured, and the power measurement that gain control uses.
source: Table 51

enums:
  - name: rssi_restart
    doc: Event that starts the RSSI measurement afresh.
    source: Table 52
    values:
      - { code: 0, name: gain_lock, doc: The fast AGC locks. }
      - { code: 1, name: en_agc_pin, doc: The EN_AGC pin rises. }
      - { code: 2, name: rx_entry, doc: The chip begins to receive. }
      - { code: 3, name: gain_change, doc: The gain moves. }
      - { code: 4, name: spi_write, doc: The host sets the `start` bit. }
      - { code: 5, name: gain_change_or_en_agc_pin, doc: The gain moves or the EN_AGC pin rises. }

registers:
  - address: 0x150
    name: duration01
    doc: Lengths of the first two of the four parts of the RSSI window.
    source: Table 51
    reset: 0x08
    fields:
      - bits: 7..4
        name: duration1
        doc: Part 1 of the window lasts 2 to the power of this many Rx samples.
        range: 0..14
      - bits: 3..0
        name: duration0
        doc: >-
          Part 0 of the window lasts 2 to the power of this many Rx samples. With `single_duration` it is the whole
          window.
        range: 0..14

  - address: 0x151
    name: duration23
    doc: Lengths of the last two of the four parts of the RSSI window.
    source: Table 51
    reset: unknown
    fields:
      - bits: 7..4
        name: duration3
        doc: Part 3 of the window lasts 2 to the power of this many Rx samples.
        range: 0..14
      - bits: 3..0
        name: duration2
        doc: Part 2 of the window lasts 2 to the power of this many Rx samples.
        range: 0..14

  - address: 0x152
    name: weight0
    doc: Weight of part 0 of the RSSI window. Not used with `single_duration`.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: "255 times this part's share of the window. The four weights have to add up to 255."

  - address: 0x153
    name: weight1
    doc: Weight of part 1 of the RSSI window. Not used with `single_duration`.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: "255 times this part's share of the window. The four weights have to add up to 255."

  - address: 0x154
    name: weight2
    doc: Weight of part 2 of the RSSI window. Not used with `single_duration`.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: "255 times this part's share of the window. The four weights have to add up to 255."

  - address: 0x155
    name: weight3
    doc: Weight of part 3 of the RSSI window. Not used with `single_duration`.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: "255 times this part's share of the window. The four weights have to add up to 255."

  - address: 0x156
    name: delay
    doc: Pause between a restart and the first RSSI measurement.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Length of the pause in Rx samples. Use 0 when the EN_AGC pin gives the restart.
        unit: samples
        step: 8

  - address: 0x157
    name: wait
    doc: Pause between one RSSI measurement and the next.
    source: Table 51
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Length of the pause in Rx samples.
        unit: samples
        step: 4

  - address: 0x158
    name: config
    doc: RSSI trigger, window style and filtering.
    source: Table 51
    reset: 0x01
    fields:
      - bits: 7..6
        name: fir
        doc: Lets the RSSI use the Rx FIR even though the data path bypasses it.
        enum: fir_mode
      - bits: 5
        name: start
        doc: Restarts the measurement when `restart` selects the SPI write.
        erratum: The manual's table says Start and its text says Enable. The bit starts a measurement.
      - bits: 4..2
        name: restart
        doc: What starts the measurement afresh.
        enum: rssi_restart
      - { bits: 1, fixed: 0 }
      - bits: 0
        name: single_duration
        doc: At 1 the window is `duration0` alone; at 0 it is the weighted sum of all four parts.

  - address: 0x159
    name: reserved_159
    doc: Unused on the AD9364.
    source: Table 51
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x15A
    name: reserved_15a
    doc: Unused on the AD9364.
    source: Table 51
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - address: 0x15B
    name: reserved_15b
    doc: Unused on the AD9364.
    source: Table 51
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - address: 0x15C
    name: decimated_power
    doc: >-
      Tap point and length of the power measurement for gain control. RSSI does not use it. Bit 5 resets to the wrong
      value, so write this at start-up.
    source: Table 51
    reset: 0x15
    erratum: >-
      The vendor's driver changes this register one field at a time, so its traces show bit 5 still at 0 at first.
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: use_hb1
        doc: At 1 power is taken after HB1; at 0, after the Rx FIR.
      - { bits: 5, fixed: 1 }
      - { bits: 4, open: true }
      - bits: 3..0
        name: duration
        doc: The measurement spans 16 Rx samples times 2 to the power of this.

  - address: 0x15D
    name: lna_gain
    doc: Largest LNA gain, which the RSSI allows for.
    source: Table 51
    reset: 0xB1
    erratum: The vendor's IIO oscilloscope map has a reset of 0. The manual's 0xB1 is kept.
    fields:
      - bits: 7..1
        name: max_gain
        doc: Gain of the LNA at its highest setting.
        unit: dB
        step: 0.25
        erratum: >-
          The manual's "decibels times 4" is the value of this field, not of the byte: 24 dB makes the byte 0xC0.
      - bits: 0
        name: readback_channel
        doc: >-
          Picks the receiver whose gain is read back on the two-channel AD9361. It resets to 1, and the vendor's
          driver puts 0 here whenever it writes `max_gain`.
        origin: vendor
        erratum: Open in the manual, although it resets to 1. The vendor's header names it a channel select.
