block: synthesizer
doc: >-
  A fractional-N RF synthesizer. Its VCO runs from 6 to 12 GHz and is divided down to the LO. The receiver and the
  transmitter each have one.
source: Tables 67 and 73
instances: { rx_synth: 0x230, tx_synth: 0x270 }

enums:
  - name: dither_sequence
    doc: Length of the pseudo-random sequence that dithers the sigma-delta modulator.
    source: Text of 0x23D
    values:
      - { code: 0, name: prbs17, doc: A 17-bit sequence. }
      - { code: 1, name: prbs23, doc: A 23-bit sequence. }
  - name: vco_cal_count
    doc: Length of each frequency measurement in a VCO calibration. A longer one makes the calibration slower.
    source: Text of 0x249
    values:
      - { code: 0, name: cycles128, doc: Count for 128 cycles. }
      - { code: 1, name: cycles256, doc: Count for 256 cycles. }
      - { code: 2, name: cycles512, doc: Count for 512 cycles. }
      - { code: 3, name: cycles1024, doc: Count for 1024 cycles. }
  - name: lock_detect_count
    doc: Window of the RF lock detector.
    source: Table 68
    values:
      - { code: 0, name: cycles256, doc: A window of 256 reference cycles. }
      - { code: 1, name: cycles512, doc: A window of 512 reference cycles. }
      - { code: 2, name: cycles1024, doc: A window of 1024 reference cycles. }
      - { code: 3, name: cycles2048, doc: A window of 2048 reference cycles. }
  - name: lock_detect_mode
    doc: When the RF lock detector runs. Code 3 is forbidden.
    source: Table 69
    values:
      - { code: 0, name: disabled, doc: "Never, so the lock flag means nothing." }
      - { code: 1, name: once, doc: "One time, as the synthesizer is switched on." }
      - { code: 2, name: continuous, doc: All the time. }

registers:
  - offset: 0x00
    name: pfd_config
    doc: Phase detector constants and the switch for automatic VCO calibration.
    source: Tables 67 and 73
    reset: 0x54
    erratum: >-
      The manual's table calls this register Disable VCO Cal and its text PFD Config. The vendor's header uses the
      second name. The manual also credits one function of the vendor's driver with setting up this whole block, which
      does not match that driver's code. Follow the code.
    fields:
      - bits: 7..4
        fixed: 5
        erratum: >-
          The Tx table prints this four-bit constant as the byte 0x05. It is 5 in the upper nibble, as on the Rx side.
      - { bits: 3..1, fixed: 2 }
      - bits: 0
        name: disable_vco_cal
        doc: >-
          Suppresses the automatic VCO calibrations, both on a new integer word and, in TDD, on returning to Alert
          from the opposite direction (from Tx for the Rx synthesizer).

  - offset: 0x01
    name: integer_low
    doc: Low byte of the integer divider. Writing it starts a VCO calibration.
    source: Tables 67 and 73
    reset: 0x00
    erratum: >-
      The manual gives no write order for the frequency words. The vendor writes all five bytes in one descending
      burst, so that this one, which starts the calibration, comes last.
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the integer word.

  - offset: 0x02
    name: integer_high
    doc: Top of the integer divider, and test switches for the sigma-delta modulator.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7
        name: sdm_bypass
        doc: Takes the sigma-delta modulator out of the loop. For test only.
      - bits: 6
        name: sdm_power_down
        doc: Switches the sigma-delta modulator off. For test only.
      - { bits: 5..3, open: true }
      - bits: 2..0
        name: value
        doc: Bits 10 to 8 of the integer word.

  - offset: 0x03
    name: fraction_low
    doc: Low byte of the fractional divider.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the fractional word.

  - offset: 0x04
    name: fraction_mid
    doc: Middle byte of the fractional divider.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Bits 15 to 8 of the fractional word.

  - offset: 0x05
    name: fraction_high
    doc: Top of the fractional divider.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Bits 22 to 16 of the fractional word.

  - offset: 0x06
    name: force_alc
    doc: The VCO's automatic level control (ALC) word and its override.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7
        name: force
        doc: Makes the level control take `word` in place of its calibrated value. Fast lock relies on this.
      - bits: 6..0
        name: word
        doc: VCO amplitude setting. Each VCO calibration leaves its result here.
        volatile: true

  - offset: 0x07
    name: vco_tune_low
    doc: Low byte of the VCO's capacitor bank setting.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the capacitor word, as left by a VCO calibration or a fast-lock recall.
        volatile: true

  - offset: 0x08
    name: vco_tune_high
    doc: Top bit of the VCO's capacitor bank setting, its override, and the calibration offset.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7, fixed: 0 }
      - bits: 6..3
        name: cal_offset
        doc: Offset applied in the VCO calibration. Take it from the vendor's VCO table at every retune.
        origin: vendor
        erratum: The manual requires zero here. The vendor's driver writes 11 to 15 at every retune, and never 0.
      - { bits: 2, fixed: 0 }
      - bits: 1
        name: force
        doc: Makes the VCO take the `vco_tune` word in place of its calibrated value. Fast lock relies on this.
      - bits: 0
        name: value
        doc: Bit 8 of the capacitor word.
        volatile: true

  - offset: 0x09
    name: alc_varactor
    doc: Starting level for calibration, and varactor size.
    source: Tables 67 and 73
    reset: 0x82
    fields:
      - bits: 7..4
        name: initial_alc
        doc: VCO bias DAC code from which a calibration begins.
      - bits: 3..0
        name: varactor
        doc: >-
          Varactor size; more gives a steeper tuning slope (Kv). It may share no set bit with `varactor_reference`,
          and the two may add up to 15 at most.

  - offset: 0x0A
    name: vco_output
    doc: VCO swing, and the reset of its calibration logic.
    source: Tables 67 and 73
    reset: 0x0A
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: cal_logic_enable
        doc: At 0 the VCO calibration logic is held in reset (PORb). Keep it at 1 to tune.
        default: 1
        erratum: >-
          The manual says to clear this ahead of a VCO calibration and never says to set it. It is an active-low
          reset: the vendor's driver only ever writes 1, before the frequency words.
      - { bits: 5..4, open: true }
      - bits: 3..0
        name: level
        doc: VCO output voltage, 0.5 to 1.5 V. It trades supply current against phase noise.
        unit: mV
        step: 67
        offset: 500

  - offset: 0x0B
    name: charge_pump
    doc: Charge pump current. Bit 7 resets to the wrong value, so write this at start-up.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7, fixed: 1 }
      - bits: 6
        name: vtune_out
        doc: Turns the external LO pin into an output that carries the tuning voltage. For test only.
      - bits: 5..0
        name: current
        doc: Pump current, 0.1 to 6.4 mA.
        unit: uA
        step: 100
        offset: 100

  - offset: 0x0C
    name: charge_pump_offset
    doc: Charge pump bleed current and recalibration request.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7
        name: recalibrate
        doc: >-
          Asks for a fresh charge pump calibration, run at the next power-up of the synthesizer or the next rising
          edge of `cal_enable`.
        self_clearing: true
      - { bits: 6, open: true }
      - bits: 5..0
        name: current
        doc: Bleed current, up to 787.5 uA. It flows only while `offset_off` is 0.
        unit: uA
        step: 12.5

  - offset: 0x0D
    name: charge_pump_config
    doc: >-
      Charge pump calibration and bleed switches, and the dither sequence. Bit 7 resets to the wrong value, so write
      this at start-up.
    source: Tables 67 and 73
    reset: 0x80
    fields:
      - { bits: 7, fixed: 0 }
      - bits: 6
        name: dither
        doc: Which pseudo-random sequence dithers the modulator.
        enum: dither_sequence
      - { bits: 5, open: true }
      - bits: 4
        name: offset_off
        doc: Turns the bleed current off.
      - bits: 3
        name: force_cal
        doc: Replaces the calibrated pump trim with `forced_cal_word`. Normally 0.
      - bits: 2
        name: cal_enable
        doc: Starts the charge pump calibration; none runs while this is 0.
      - { bits: 1..0, fixed: 0 }

  - offset: 0x0E
    name: loop_filter1
    doc: Loop filter capacitors C1 and C2.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..4
        name: c2
        doc: Capacitor that makes the second pole.
      - bits: 3..0
        name: c1
        doc: Main capacitor of the loop filter.

  - offset: 0x0F
    name: loop_filter2
    doc: Loop filter resistor R1 and capacitor C3.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..4
        name: r1
        doc: "Resistor that makes the zero: a bank of 16 in parallel, from 543 ohm at code 0 up to 8.68 kohm."
      - bits: 3..0
        name: c3
        doc: Capacitor that makes the third pole, as measured at 27 degrees Celsius.
        unit: pF
        step: 2.86
        offset: 2.86
        erratum: >-
          The manual ends the range at 47.4 pF, but sixteen of its steps make 45.8 pF. Which figure is right is not
          known.

  - offset: 0x10
    name: loop_filter3
    doc: Loop filter resistor R3 and the bypass switches.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7
        name: bypass_r3
        doc: Shorts R3.
      - bits: 6
        name: bypass_r1
        doc: Shorts R1.
      - bits: 5
        name: bypass_c2
        doc: Shorts one further unit of C2.
      - bits: 4
        name: bypass_c1
        doc: Shorts one further unit of C1.
      - bits: 3..0
        name: r3
        doc: "Resistor that makes the third pole: a bank of 16 in parallel, from 174 ohm at code 0 up to 2.79 kohm."

  - offset: 0x11
    name: dither_cal
    doc: Amount of dither, and the manual charge pump trim.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - bits: 7..4
        name: dither_bits
        doc: How many bits of dither go on top of the fractional word.
        unit: bits
      - bits: 3..0
        name: forced_cal_word
        doc: Charge pump trim in use while `force_cal` is set.

  - offset: 0x12
    name: vco_bias
    doc: VCO bias current and its temperature slope.
    source: Tables 67 and 73
    reset: 0x04
    fields:
      - { bits: 7, open: true }
      - { bits: 6..5, fixed: 0 }
      - bits: 4..3
        name: tcf
        doc: Temperature coefficient of the bias DAC.
      - bits: 2..0
        name: reference
        doc: Reference current of the bias DAC, 50 to 400 uA.
        unit: uA
        step: 50
        offset: 50

  - offset: 0x13
    name: vco_bias2
    doc: >-
      Further VCO bias settings, to be left at their reset value. The manual gives only the value; the name and
      purpose come from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x0D
    fields:
      - { bits: 7..0, fixed: 0x0D }

  - offset: 0x14
    name: cal_status
    doc: Progress of the charge pump and VCO calibrations.
    source: Tables 67 and 73
    reset: unknown
    access: ro
    fields:
      - bits: 7
        name: cp_cal_valid
        doc: >-
          A good charge pump calibration is on record, so no other will start. It survives a power-down; clearing
          `cal_enable` or setting `force_cal` drops it.
        volatile: true
      - { bits: 6, open: true }
      - bits: 5
        name: cp_cal_done
        doc: The charge pump calibration has succeeded. A power-down of the synthesizer, as in TDD, drops it.
        volatile: true
      - bits: 4
        name: vco_cal_busy
        doc: A VCO calibration is under way.
        volatile: true
      - bits: 3..0
        name: cp_cal_word
        doc: Charge pump trim in use, calibrated or forced.
        volatile: true

  - offset: 0x15
    name: vco_cal_reference
    doc: >-
      VCO calibration reference, to be left at zero. The manual gives only the value; the name and purpose come from
      the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0x00 }

  - offset: 0x16
    name: vco_power_overrides
    doc: >-
      VCO power-down overrides. The required value is not the reset value, so write it at start-up. The manual gives
      only the value; the name and purpose come from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0x02 }

  - offset: 0x17
    name: lock_status
    doc: Lock flag and charge pump range flags.
    source: Tables 67 and 73
    reset: unknown
    access: ro
    fields:
      - bits: 7
        name: cp_over_range_high
        doc: The charge pump output is over its upper limit.
        volatile: true
        erratum: >-
          The manual makes this flag depend on settings in the `charge_pump_level_detect` register, which it also
          fixes at 0x17. That value leaves the flag working.
      - bits: 6
        name: cp_over_range_low
        doc: The charge pump output is under its lower limit.
        volatile: true
        erratum: >-
          The manual makes this flag depend on settings in the `charge_pump_level_detect` register, which it also
          fixes at 0x17. That value leaves the flag working.
      - { bits: 5..2, open: true }
      - bits: 1
        name: locked
        doc: The loop has locked within the detector window. It means something only while lock detection is on.
        volatile: true
      - { bits: 0, open: true }

  - offset: 0x18
    name: vco_ldo
    doc: >-
      The VCO's regulator. The required value is not the reset value, so write it at start-up. The manual gives only
      the value; the name and purpose come from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x07
    fields:
      - { bits: 7..0, fixed: 0x0B }

  - offset: 0x19
    name: vco_cal
    doc: VCO calibration length. Bit 7 resets to the wrong value, so write this at start-up.
    source: Tables 67 and 73
    reset: 0x02
    fields:
      - { bits: 7, fixed: 1 }
      - { bits: 6..4, fixed: 0 }
      - bits: 3..2
        name: count
        doc: Length of the counter that measures the VCO frequency.
        enum: vco_cal_count
      - { bits: 1..0, fixed: 2 }

  - offset: 0x1A
    name: lock_detect
    doc: Lock detector set-up.
    source: Tables 67 and 73
    reset: 0x02
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..2
        name: count
        doc: Time within which the loop has to lock for `locked` to rise.
        enum: lock_detect_count
      - bits: 1..0
        name: mode
        doc: When the detector runs.
        enum: lock_detect_mode

  - offset: 0x1B
    name: charge_pump_level_detect
    doc: >-
      Limits behind the charge pump range flags. Write both copies at start-up. The name comes from the header
      of the vendor's driver.
    source: Tables 67 and 73
    reset: { rx_synth: 0x17, tx_synth: 0x40 }
    erratum: >-
      The manual calls the Rx and Tx banks identical, yet gives this register a reset of 0x17 in one and 0x40 in
      the other. A dump of one real chip of this family, not an AD9364, shows 0x40 in both, unwritten, so the Rx
      figure may be a misprint. The map keeps the manual's resets; write 0x17 to both.
    fields:
      - { bits: 7..0, fixed: 0x17 }

  - offset: 0x1C
    name: sdm_setup0
    doc: >-
      Sigma-delta modulator settings, to be left at zero. The manual gives only the value; the name and purpose come
      from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0x00 }

  - offset: 0x1D
    name: sdm_setup1
    doc: >-
      More sigma-delta modulator settings. Write both copies at start-up. The manual gives only the value; the
      name and purpose come from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: { rx_synth: 0x00, tx_synth: 0x80 }
    erratum: >-
      The manual calls the Rx and Tx banks identical, yet gives this register a reset of 0x00 in one and 0x80 in
      the other. A dump of one real chip of this family, not an AD9364, shows 0x80 in both, unwritten, so the Rx
      figure may be a misprint. The map keeps the manual's resets; write 0x00 to both.
    fields:
      - { bits: 7..0, fixed: 0x00 }

  - offset: 0x1E
    name: reserved_1e
    doc: Unused.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - offset: 0x1F
    name: reserved_1f
    doc: Unused.
    source: Tables 67 and 73
    reset: 0x00
    fields:
      - { bits: 7..0, open: true }

  - offset: 0x20
    name: varactor_control
    doc: >-
      Varactor reference settings. The required value is not the reset value, so write it at start-up. The manual
      gives only the value; the name and purpose come from the header of the vendor's driver.
    source: Tables 67 and 73
    reset: 0x63
    fields:
      - { bits: 7..0, fixed: 0x70 }

  - offset: 0x21
    name: varactor_reference
    doc: Varactors tied to the VCO's reference voltage.
    source: Tables 67 and 73
    reset: 0x08
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..0
        name: value
        doc: >-
          One bit for each of four varactor ports. No bit may also be set in `varactor`; valid (varactor, reference)
          pairs include (0, 0), (1, 0) and (2, 1).
        source: Table 70

words:
  - name: integer
    doc: >-
      Whole part of the VCO frequency divided by the scaled reference. Write it after `fraction`, since its low byte
      starts the VCO calibration.
    source: Tables 67 and 73
    write_last: integer_low
    erratum: >-
      The manual gives no write order. The low byte goes last, as in the vendor's driver, because it triggers the
      calibration.
    slices:
      - { bits: 10..8, field: integer_high.value }
      - { bits: 7..0, field: integer_low.value }
  - name: fraction
    doc: >-
      Fractional part of the VCO frequency divided by the scaled reference, in units of 1/8388593. Keep it below that
      modulus.
    source: Tables 67 and 73
    slices:
      - { bits: 22..16, field: fraction_high.value }
      - { bits: 15..8, field: fraction_mid.value }
      - { bits: 7..0, field: fraction_low.value }
  - name: vco_tune
    doc: "Setting of the VCO's capacitor bank: the last calibration's result, or the value to force."
    source: Tables 67 and 73
    slices:
      - { bits: 8, field: vco_tune_high.value }
      - { bits: 7..0, field: vco_tune_low.value }
