block: gain
doc: >-
  Receive gain control common to every mode: the mode itself, overload detectors, step sizes and the manual
  gain. LMT stands for the LNA, mixer and transimpedance amplifier; LPF for the low-pass filter.
source: Table 42

enums:
  - name: gain_mode
    doc: What controls the receive gain.
    source: Table 43
    values:
      - { code: 0, name: manual, doc: "The host sets the gain, by SPI or by the CTRL_IN pins." }
      - { code: 1, name: fast_attack, doc: "The AGC settles quickly at the start of a burst, then locks." }
      - code: 2
        name: slow_attack
        doc: The AGC keeps the average power inside a window, for continuous signals.
      - { code: 3, name: hybrid, doc: The hybrid form of the slow AGC. Also set `config1.hybrid_enable`. }

registers:
  - address: 0x0FA
    name: config1
    doc: Selects the gain control mode.
    source: Table 42
    reset: 0xE0
    fields:
      - { bits: 7..5, fixed: 7 }
      - { bits: 4, name: hybrid_enable, doc: "Set together with the hybrid mode, and clear in every other." }
      - bits: 3..2
        name: rx2_mode
        doc: Gain control mode of an AD9361's second receiver.
        enum: gain_mode
        origin: vendor
        erratum: Open in the manual; the vendor's driver writes it in one-channel mode too.
      - { bits: 1..0, name: mode, doc: "Manual gain, or one of the three kinds of AGC.", enum: gain_mode }

  - address: 0x0FB
    name: config2
    doc: Kind of gain table, digital gain, and the source of manual gain changes.
    source: Table 42
    reset: 0x08
    fields:
      - { bits: 7, fixed: 0 }
      - bits: 6
        name: gain_unlock_control
        doc: >-
          Fast AGC: lets the gain stay locked through some overloads. Needed for the EN_AGC options of 0x110.
      - { bits: 5..4, open: true }
      - bits: 3
        name: full_table
        doc: >-
          One table sets every stage. When clear, the LMT and LPF gains have separate indices (the split
          table).
      - bits: 2
        name: digital_gain_enable
        doc: Brings the digital gain index into use with a split table.
      - bits: 1
        name: rx2_pin_control
        doc: The CTRL_IN pins step the manual gain of an AD9361's second receiver.
        origin: vendor
        erratum: Open in the manual; the vendor's driver uses it for the second channel.
      - bits: 0
        name: pin_control
        doc: >-
          The CTRL_IN pins step the manual gain, in place of SPI writes. Setting it sends the gain to its
          maximum.

  - address: 0x0FC
    name: config3
    doc: Pin control of manual gain, and the window of the ADC overload detector.
    source: Table 42
    reset: 0x03
    fields:
      - bits: 7..5
        name: pin_increment_step
        doc: How far a rising edge on the increment pin raises the manual gain.
        unit: gain indices
        offset: 1
        erratum: The manual makes this depend on 0x0FB D1 and D0. Only D0 matters on an AD9364.
      - bits: 4
        name: pins_change_lmt
        doc: >-
          With a split table, the pins step the LMT gain; when clear, the LPF gain. Ignored while
          `agc_picks_stage` is set.
        erratum: The manual makes this depend on 0x0FB D1 and D0. Only D0 matters on an AD9364.
      - bits: 3
        name: agc_picks_stage
        doc: With a split table, the chip decides whether a pin step goes to the LMT or the LPF gain.
        erratum: The manual makes this depend on 0x0FB D1 and D0. Only D0 matters on an AD9364.
      - bits: 2..0
        name: adc_overload_samples
        doc: How many ADC samples are judged together for an overload.
        unit: samples
        offset: 1

  - address: 0x0FD
    name: max_index
    doc: Where the gain table ends.
    source: Table 42
    reset: 0x4C
    fields:
      - { bits: 7, open: true }
      - { bits: 6..0, name: value, doc: Last index of the full or LMT table that is loaded. }

  - address: 0x0FE
    name: peak_wait
    doc: Blanking of the peak detectors, and the pin step downwards.
    source: Table 42
    reset: 0x44
    fields:
      - bits: 7..5
        name: pin_decrement_step
        doc: How far a rising edge on the decrement pin lowers the manual gain.
        unit: gain indices
        offset: 1
        erratum: The manual makes this depend on 0x0FB D1 and D0. Only D0 matters on an AD9364.
      - bits: 4..0
        name: time
        doc: How long the peak detectors ignore the signal after each gain change, in any mode.
        unit: ClkRF cycles

  - address: 0x0FF
    name: reserved_0ff
    doc: Unused on the AD9364.
    source: Table 42
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x100
    name: digital_gain
    doc: Step and ceiling of the digital gain, once enabled in 0x0FB.
    source: Table 42
    reset: 0x6F
    fields:
      - bits: 7..5
        name: step
        doc: "AGC with a split table: how much digital gain is taken off on saturation."
        unit: dB
        offset: 1
      - { bits: 4..0, name: maximum, doc: The most digital gain that any mode may use., unit: dB }

  - address: 0x101
    name: lock_level
    doc: The power that the AGC aims for.
    source: Table 42
    reset: 0x0A
    fields:
      - bits: 7
        name: digital_saturation_enable
        doc: "Fast AGC with a full table: digital saturation counts as an overload and lowers the gain."
      - bits: 6..0
        name: level
        doc: The fast AGC's lock level, which is also the slow AGC's inner high threshold.
        unit: dBFS
        step: -1

  - address: 0x102
    name: reserved_102
    doc: Unused on the AD9364.
    source: Table 42
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x103
    name: step1
    doc: The AGC's step down for a large LMT overload or, with a full table, a small ADC overload.
    source: Table 42
    reset: 0x08
    fields:
      - { bits: 7..5, fixed: 0 }
      - bits: 4..2
        name: large_lmt_step
        doc: >-
          Split table: the cut after a large LMT overload. Full table: the cut after a small ADC overload
          (case 3).
        unit: gain indices
      - { bits: 1..0, open: true }

  - address: 0x104
    name: adc_small_overload
    doc: Lower threshold of the ADC overload detector.
    source: Table 42
    reset: 0x2F
    fields:
      - bits: 7..0
        name: value
        doc: ADC output above this is a small overload. Keep it under the large threshold.

  - address: 0x105
    name: adc_large_overload
    doc: Upper threshold of the ADC overload detector.
    source: Table 42
    reset: 0x3A
    fields:
      - bits: 7..0
        name: value
        doc: ADC output above this is a large overload. Keep it over the small threshold.

  - address: 0x106
    name: step2
    doc: The AGC's steps down for large ADC overloads and, with a full table, large LMT overloads.
    source: Table 42
    reset: 0x25
    fields:
      - { bits: 7, open: true }
      - bits: 6..4
        name: small_lpf_step
        doc: >-
          Fast AGC only. Split table: the small cut in LPF gain. Full table: the cut after a large LMT or a
          large ADC overload (case 2).
        unit: gain indices
        erratum: >-
          The manual's text describes the large LPF change here. This is the small one, as its name says.
      - bits: 3..0
        name: large_lpf_step
        doc: >-
          Split table: the large cut in LPF gain. Full table: the cut when large LMT and ADC overloads come
          together (case 1).
        unit: gain indices

  - address: 0x107
    name: lmt_small_overload
    doc: Lower threshold of the LMT overload detector, and the reset of the peak detectors.
    source: Table 42
    reset: 0x3F
    fields:
      - bits: 7
        name: rx2_detector_reset
        doc: Holds the peak detectors of an AD9361's second receiver in reset.
        origin: vendor
        erratum: Open in the manual; the vendor's driver uses it for the second channel.
      - bits: 6
        name: detector_reset
        doc: Holds the ADC and LMT peak detectors in reset, so that they report no overload.
        erratum: The manual's table prints "For PD Reset"; "Force" is meant.
      - bits: 5..0
        name: threshold
        doc: >-
          Peak voltage at the LPF input that counts as a small overload. Keep it under the large threshold.
        unit: mV
        step: 16
        offset: 16
        erratum: >-
          The manual allows codes 7 to 49 with the small threshold under the large one, yet the small one
          resets to 63 and the large to 31. Program both; the vendor's driver accepts 0 to 63.

  - address: 0x108
    name: lmt_large_overload
    doc: Upper threshold of the LMT overload detector.
    source: Table 42
    reset: 0x1F
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: threshold
        doc: >-
          Peak voltage at the LPF input that counts as a large overload. Keep it over the small threshold.
        unit: mV
        step: 16
        offset: 16
        erratum: >-
          The manual allows codes 7 to 49 with the small threshold under the large one, yet the small one
          resets to 63 and the large to 31. Program both; the vendor's driver accepts 0 to 63.

  - address: 0x109
    name: manual_index
    doc: "The gain table index: written in manual mode, reported under AGC."
    source: Table 42
    reset: 0x4C
    fields:
      - bits: 7
        name: locked_power_duration_high
        doc: Bit 3 of the fast AGC's measurement length while locked.
      - bits: 6..0
        name: index
        doc: Index into the full table, or the LMT table when split. The AGC overwrites it.
        volatile: true

  - address: 0x10A
    name: manual_lpf
    doc: "A split table's LPF gain: written in manual mode, reported under AGC."
    source: Table 42
    reset: 0x58
    fields:
      - bits: 7..5
        name: locked_power_duration_low
        doc: Bits 2 to 0 of the fast AGC's measurement length while locked.
      - { bits: 4..0, name: index, doc: LPF gain index. The AGC overwrites it., volatile: true }

  - address: 0x10B
    name: manual_digital
    doc: "A split table's digital gain: written in manual mode, reported under AGC."
    source: Table 42
    reset: 0x00
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: index, doc: Digital gain. The AGC overwrites it., volatile: true, unit: dB }

  - address: 0x10C
    name: rx2_manual_index
    doc: Gain table index of an AD9361's second receiver.
    reset: unknown
    origin: vendor
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: index
        doc: Index into the full or LMT table of the second channel.
        volatile: true

  - address: 0x10D
    name: rx2_manual_lpf
    doc: LPF gain of an AD9361's second receiver.
    reset: unknown
    origin: vendor
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: index, doc: LPF gain index of the second channel., volatile: true }

  - address: 0x10E
    name: rx2_manual_digital
    doc: Digital gain of an AD9361's second receiver.
    reset: unknown
    origin: vendor
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: index, doc: Digital gain of the second channel., volatile: true, unit: dB }

words:
  - name: locked_power_duration
    doc: >-
      Once the fast AGC has locked (state 5) it measures power over 16 x 2^code Rx samples, in place of the
      length in 0x15C.
    source: Table 42
    slices:
      - { bits: 3, field: manual_index.locked_power_duration_high }
      - { bits: 2..0, field: manual_lpf.locked_power_duration_low }
