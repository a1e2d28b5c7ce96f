block: dc_offset
doc: Calibration and tracking of the receiver's DC offset, at RF and in baseband.
source: Table 56

enums:
  - name: dc_dac_range
    doc: Range and step of the DAC that cancels RF DC offset.
    source: Table 57
    values:
      - { code: 0, name: x1, doc: The basic range and step. }
      - { code: 1, name: x2, doc: Range and step 2 times the basic ones. }
      - { code: 2, name: x4, doc: Range and step 4 times the basic ones. }
      - { code: 3, name: x8, doc: Range and step 8 times the basic ones. }
  - name: dc_tracking_decimation
    doc: How often baseband DC tracking applies a new correction.
    source: Table 59
    erratum: The manual gives no meaning for code 3.
    values:
      - { code: 0, name: div1, doc: At every ClkRF cycle. }
      - { code: 1, name: div2, doc: At half of ClkRF. }
      - { code: 2, name: div4, doc: At a quarter of ClkRF. }

registers:
  - address: 0x185
    name: wait_count
    doc: Settling time that every calibration allows the Rx path after a gain change.
    source: Table 56
    reset: 0x10
    fields:
      - bits: 7..0
        name: value
        doc: Length of the wait.
        unit: ClkRF cycles

  - address: 0x186
    name: rf_count
    doc: Integration time of RF DC calibration and tracking.
    source: Table 56
    reset: 0xB4
    fields:
      - bits: 7..0
        name: value
        doc: Samples summed for one estimate. More also raises the loop gain.
        unit: ClkRF cycles
        step: 256

  - address: 0x187
    name: rf_config
    doc: Range of the RF offset DAC. Its constant bits need writing at start-up.
    source: Table 56
    reset: 0x1C
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..4
        name: dac_range
        doc: Full scale of the correction current. More also raises the loop gain.
        enum: dc_dac_range
      - { bits: 3..0, fixed: 4 }

  - address: 0x188
    name: rf_attenuation
    doc: Loop attenuation and table spread of RF DC calibration and tracking.
    source: Table 56
    reset: 0x05
    fields:
      - bits: 7..5
        name: table_update_count
        doc: How many gain indices above the present one also receive each new correction.
      - bits: 4..0
        name: attenuation
        doc: Shift applied to the integrated samples.
        signed: true
        unit: bits

  - address: 0x189
    name: invert
    doc: >-
      Polarity of the RF DC correction, to be left at its reset value. The manual gives only the value; the name and
      purpose come from the header of the vendor's driver.
    source: Table 56
    reset: 0x30
    erratum: The vendor's driver writes 0x10 when it inverts the AD9361's second receiver. An AD9364 always takes 0x30.
    fields:
      - { bits: 7..0, fixed: 0x30 }

  - address: 0x18A
    name: reserved_18a
    doc: Unused on the AD9364.
    source: Table 56
    reset: 0xFF
    fields:
      - { bits: 7..0, open: true }

  - address: 0x18B
    name: tracking
    doc: Switches for DC tracking, and when new RF corrections take effect.
    source: Table 56
    reset: 0x8D
    fields:
      - { bits: 7, fixed: 1 }
      - bits: 6
        name: fast_settle
        doc: >-
          After each gain change, baseband tracking runs with `bb_fast_settle` for a while and then goes back to
          `bb_shift`. Settling too quickly disturbs subcarriers close to DC. Needs `bb_tracking`.
      - bits: 5
        name: bb_tracking
        doc: Tracks the baseband DC offset while receiving.
      - bits: 4
        name: reset_on_gain_change
        doc: Empties the baseband tracking accumulator whenever the gain moves.
      - bits: 3
        name: rf_tracking
        doc: Tracks the RF DC offset while receiving.
      - bits: 2
        name: update_on_gain_change
        doc: A new RF correction takes effect as the gain moves.
        source: Table 58
        erratum: >-
          This follows the manual's Table 58. The documentation of the vendor's driver exchanges the meanings of bits
          2 and 0, and which is right is not known. The reset value and the vendor's example set both.
      - bits: 1
        name: update_below_threshold
        doc: A new RF correction takes effect while the signal is under `soi_threshold`.
        source: Table 58
      - bits: 0
        name: update_on_rx_exit
        doc: A new RF correction takes effect on leaving the Rx state.
        source: Table 58
        erratum: >-
          This follows the manual's Table 58. The documentation of the vendor's driver exchanges the meanings of bits
          2 and 0, and which is right is not known. The reset value and the vendor's example set both.

  - address: 0x18C
    name: rf_cal_gain_index
    doc: Where the RF DC calibration begins.
    source: Table 56
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Lowest gain to calibrate, made of two bits of LNA gain, four of mixer gain and one of TIA gain.

  - address: 0x18D
    name: soi_threshold
    doc: Signal-of-interest level for `update_below_threshold`.
    source: Table 56
    reset: 0x64
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Level under which no wanted signal is taken to be present.
        unit: dBFS
        step: -1

  - address: 0x18E
    name: reserved_18e
    doc: Unused on the AD9364.
    source: Table 56
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - address: 0x18F
    name: reserved_18f
    doc: Unused on the AD9364.
    source: Table 56
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x190
    name: bb_shift
    doc: Loop gain and update rate of baseband DC tracking.
    source: Table 56
    reset: 0x0D
    erratum: The vendor's IIO oscilloscope map has a reset of 0. The manual's 0x0D is kept.
    fields:
      - { bits: 7, fixed: 0 }
      - bits: 6..5
        name: decimation
        doc: Rate of new corrections.
        enum: dc_tracking_decimation
      - bits: 4..0
        name: shift
        doc: Shift applied to the integrated samples; more makes the loop slower.
        unit: bits
        offset: 1
        erratum: The manual gives this five-bit field a range of 1 to 32. That is the shift, which is the code plus one.

  - address: 0x191
    name: bb_fast_settle
    doc: Loop gain while settling fast, and read-back of the tracking words.
    source: Table 56
    reset: 0x06
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows 0x05 here, unwritten. The map keeps the
      manual's reset.
    fields:
      - bits: 7
        name: tracking_readback
        doc: Lets the baseband tracking words be read.
        erratum: >-
          The vendor's header calls this a channel select and its driver never writes it. The manual may only mean
          that 1 selects the first receiver.
      - bits: 6
        name: latch_tracking_words
        doc: A rising edge takes a steady copy of the tracking words for reading. The host has to clear it again.
      - bits: 5
        name: force_rx_null
        doc: Ties the input of the low-pass filter to ground. For test only.
      - bits: 4..0
        name: shift
        doc: Shift applied to the integrated samples during fast settling.
        unit: bits
        offset: 1
        erratum: >-
          The manual gives this five-bit field a range of 1 to 32, and reverses the bit range of its enables. The
          shift is presumably the code plus one, as in `bb_shift`.

  - address: 0x192
    name: bb_fast_settle_duration
    doc: How long fast settling lasts after a gain change.
    source: Table 56
    reset: 0x03
    fields:
      - bits: 7..0
        name: value
        doc: Time spent on the fast shift.
        unit: ClkRF cycles
        step: 8

  - address: 0x193
    name: bb_count
    doc: Integration count of the baseband DC calibration, to be left at its reset value.
    source: Table 56
    reset: 0x3F
    fields:
      - { bits: 7..0, fixed: 0x3F }

  - address: 0x194
    name: bb_attenuation
    doc: Loop attenuation of the one-time baseband DC calibration.
    source: Table 56
    reset: 0x01
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..0
        name: value
        doc: More lowers the loop gain.
        signed: true
