block: tx_monitor
doc: The transmit power monitor, which borrows the receive chain to measure the signal at the TX_MON pin.
source: Table 29

enums:
  - name: tx_monitor_gain
    doc: Gain of the transmit monitor's input stage.
    source: Table 30
    values:
      - { code: 0, name: open, doc: "Listed as open, with no gain figure." }
      - { code: 1, name: zero_db, doc: Unity gain. }
      - { code: 2, name: plus_6_db, doc: 6 dB of gain. }
      - { code: 3, name: plus_9p5_db, doc: 9.5 dB of gain. }

registers:
  - address: 0x067
    name: low_gain
    doc: Monitor gain for strong transmit signals, and DC tracking.
    source: Table 29
    reset: 0x13
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, name: dc_tracking, doc: Tracks out DC offset while monitoring. }
      - bits: 4..0
        name: lpf_index
        doc: >-
          Rx low-pass filter gain index used while the Tx attenuation is at or below the threshold in 0x078.

  - address: 0x068
    name: high_gain
    doc: Monitor gain for weak transmit signals.
    source: Table 29
    reset: 0x18
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: lpf_index
        doc: Rx low-pass filter gain index used while the Tx attenuation is above the threshold in 0x078.

  - address: 0x069
    name: delay_low
    doc: Low byte of the wait before a measurement.
    source: Table 29
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the delay. }

  - address: 0x06A
    name: level_threshold
    doc: The signal level that starts the delay, and the top of the delay.
    source: Table 29
    reset: 0x00
    fields:
      - bits: 7..2
        name: threshold
        doc: >-
          The delay starts once the top six bits of an I or Q sample exceed this. With 0 it starts on entering
          Tx.
      - { bits: 1..0, name: delay_high, doc: Bits 9 and 8 of the delay. }

  - address: 0x06B
    name: rssi1_high
    doc: Upper bits of the measured transmit power.
    source: Table 29
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, name: value, doc: Bits 8 to 1 of the reading., volatile: true }

  - address: 0x06C
    name: rssi2_high
    doc: Upper bits of a second transmitter's measured power.
    source: Table 29
    reset: unknown
    access: ro
    erratum: >-
      The manual lists a second Tx RSSI word although the AD9364 has one transmitter. It is left over from the
      AD9361, and kept as printed.
    fields:
      - { bits: 7..0, name: value, doc: Bits 8 to 1 of the second reading., volatile: true }

  - address: 0x06D
    name: rssi_low
    doc: Lowest bit of each transmit power reading.
    source: Table 29
    reset: unknown
    access: ro
    fields:
      - { bits: 7..2, open: true }
      - bits: 1
        name: rssi2
        doc: Bit 0 of the second reading.
        volatile: true
        erratum: >-
          The manual lists a second Tx RSSI word although the AD9364 has one transmitter. It is left over from
          the AD9361, and kept as printed.
      - { bits: 0, name: rssi1, doc: Bit 0 of the reading., volatile: true }

  - address: 0x06E
    name: mode
    doc: Turns the monitor on and sets how long it measures.
    source: Table 29
    reset: 0xA9
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows 0x08 here, unwritten. The map keeps the
      manual's reset.
    fields:
      - bits: 7
        name: tx2_enable
        doc: Enables an AD9361's second monitor. The vendor's driver clears it at start-up.
        origin: vendor
        erratum: Open in the manual, yet it resets to 1, so a read-modify-write leaves it set.
      - bits: 6
        name: one_shot
        doc: Takes a single measurement rather than repeating.
        origin: vendor
        erratum: The manual requires 0; the vendor's driver offers it as an option.
      - bits: 5
        name: enable
        doc: >-
          Routes the TX_MON pin to the power measurement during the Tx state; reception in the Rx state is
          unaffected. Set after reset. 0x001 and 0x057 hold related controls.
        erratum: Reset leaves the monitor enabled. The vendor's driver clears this bit at start-up.
      - { bits: 4, open: true }
      - { bits: 3..0, name: duration, doc: A measurement spans 16 x 2^code Tx samples. }

  - address: 0x06F
    name: temperature_coefficient
    doc: Compensates the monitor's gain drift with temperature.
    source: Table 29
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Gain change per degree, found by characterizing the board. Only needed for the best accuracy.
        signed: true
        unit: dB/degC
        step: 0.0078

  - address: 0x070
    name: config
    doc: Settings of the monitor's input stage.
    source: Table 29
    reset: 0xC1
    fields:
      - bits: 7..2
        name: lo_common_mode
        doc: Common-mode level of the monitor mixer's LO. Normally 48.
        origin: vendor
        erratum: >-
          The manual fixes these bits at 48. The vendor's driver makes them a parameter, with 48 in its
          example.
      - { bits: 1..0, name: gain, doc: Gain ahead of the low-pass filter., enum: tx_monitor_gain }

  - address: 0x071
    name: tx2_config
    doc: Input stage of an AD9361's second monitor. The vendor's driver gives it the same value as 0x070.
    reset: unknown
    origin: vendor
    fields:
      - { bits: 7..2, name: lo_common_mode, doc: Common-mode level of the second monitor's LO. Normally 48. }
      - { bits: 1..0, name: gain, doc: Gain of the second input stage., enum: tx_monitor_gain }

words:
  - name: delay
    doc: Wait between the trigger (entering Tx, or passing the level threshold) and the measurement.
    source: Table 29
    unit: ADC clock cycles
    step: 64
    slices:
      - { bits: 9..8, field: level_threshold.delay_high }
      - { bits: 7..0, field: delay_low.value }
  - name: rssi1
    doc: Measured transmit power. A larger code means a weaker signal.
    source: Table 29
    unit: dB
    step: -0.25
    slices:
      - { bits: 8..1, field: rssi1_high.value }
      - { bits: 0, field: rssi_low.rssi1 }
  - name: rssi2
    doc: Measured power of an AD9361's second transmitter.
    source: Table 29
    unit: dB
    step: -0.25
    erratum: >-
      The manual lists a second Tx RSSI word although the AD9364 has one transmitter. It is left over from the
      AD9361, and kept as printed.
    slices:
      - { bits: 8..1, field: rssi2_high.value }
      - { bits: 0, field: rssi_low.rssi2 }
