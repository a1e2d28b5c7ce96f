block: bbpll
doc: >-
  The baseband PLL, source of the converter and data clocks. It runs at the scaled reference x (integer +
  fraction / 2088960).
source: Table 25

enums:
  - name: reference_scale
    doc: Factor between the reference clock and the input of a PLL.
    source: Table 25, Table 79
    erratum: Table 79 heads these factors as divider ratios. They multiply the reference.
    values:
      - { code: 0, name: x1, doc: The reference as it is. }
      - { code: 1, name: half, doc: Half the reference frequency. }
      - { code: 2, name: quarter, doc: A quarter of the reference frequency. }
      - { code: 3, name: x2, doc: Twice the reference frequency. }

registers:
  - address: 0x03F
    name: control1
    doc: Reset, VCO calibration trigger and modulator test modes.
    source: Table 25
    reset: 0x01
    fields:
      - { bits: 7..4, fixed: 0 }
      - bits: 3
        name: sdm_disable
        doc: 1 stops the sigma-delta modulator's clock. A test mode, used with `sdm_bypass`; normally 0.
      - bits: 2
        name: start_vco_cal
        doc: >-
          Write 1 and then 0, after the frequency words, to calibrate the VCO; no wait is needed between the
          two. The chip does not clear it. Needs `cal_enable` in 0x04B.
      - bits: 1
        name: sdm_bypass
        doc: >-
          1 leaves the sigma-delta modulator out, for integer-N operation. A test mode, used with
          `sdm_disable`; normally 0.
      - bits: 0
        name: run
        doc: >-
          Active-low reset: 0 holds the PLL off, 1 lets it run. Set it once the frequency words are in place.

  - address: 0x040
    name: reserved_040
    doc: No documented function. Keep it 0.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0 }

  - address: 0x041
    name: fraction_high
    doc: Top of the fractional part of the feedback divider.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..5, fixed: 0 }
      - { bits: 4..0, name: value, doc: Bits 20 to 16 of `fraction`. }

  - address: 0x042
    name: fraction_mid
    doc: Middle byte of the fractional part of the feedback divider.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of `fraction`. }

  - address: 0x043
    name: fraction_low
    doc: Low byte of the fractional part of the feedback divider.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of `fraction`. }

  - address: 0x044
    name: integer
    doc: Whole part of the feedback divider.
    source: Table 25
    reset: 0x10
    fields:
      - { bits: 7..0, name: value, doc: "The BBPLL frequency over the scaled reference, rounded down." }

  - address: 0x045
    name: reference
    doc: Scales the reference clock on its way into the PLL.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..2, fixed: 0 }
      - { bits: 1..0, name: scale, doc: Factor applied to the reference., enum: reference_scale }

  - address: 0x046
    name: charge_pump
    doc: Charge pump strength, which sets the loop gain.
    source: Table 25
    reset: 0x09
    fields:
      - { bits: 7..6, fixed: 0 }
      - bits: 5..0
        name: current
        doc: Current of the main charge pump.
        unit: uA
        step: 25
        offset: 25
        erratum: >-
          The manual calls this a bleed current and ends its range at 1575 uA. It is the main pump current,
          and code 63 gives 1600 uA.

  - address: 0x047
    name: multichip_sync
    doc: The clock that samples SYNC_IN.
    source: Table 25
    reset: 0x00
    fields:
      - bits: 7
        name: use_scaled_reference
        doc: 1 detects SYNC_IN edges with the PLL's scaled reference. Matters only for multichip sync.
      - { bits: 6..0, fixed: 0 }

  - address: 0x048
    name: loop_filter1
    doc: Loop filter parts R1 and the low bits of C1.
    source: Table 25
    reset: 0xC5
    fields:
      - { bits: 7..5, name: c1_low, doc: Bits 2 to 0 of `c1`. }
      - { bits: 4..0, name: r1, doc: Code for loop filter resistor R1. }

  - address: 0x049
    name: loop_filter2
    doc: Loop filter parts C2, the high bits of C1 and the low bit of R2.
    source: Table 25
    reset: 0xB8
    fields:
      - { bits: 7, name: r2_low, doc: Bit 0 of `r2`. }
      - { bits: 6..2, name: c2, doc: Code for loop filter capacitor C2. }
      - { bits: 1..0, name: c1_high, doc: Bits 4 and 3 of `c1`. }

  - address: 0x04A
    name: loop_filter3
    doc: Loop filter parts C3 and the high bits of R2, and their bypasses.
    source: Table 25
    reset: 0x2E
    fields:
      - { bits: 7, name: c3_bypass, doc: 1 takes C3 out of the loop filter. }
      - { bits: 6, name: r2_bypass, doc: 1 takes R2 out of the loop filter. }
      - { bits: 5..2, name: c3, doc: Code for loop filter capacitor C3. }
      - { bits: 1..0, name: r2_high, doc: Bits 2 and 1 of `r2`. }

  - address: 0x04B
    name: vco_control
    doc: Allows VCO calibration, and shows or overrides the band that it chose.
    source: Table 25
    reset: 0xC0
    fields:
      - bits: 7
        name: cal_enable
        doc: 1 allows `start_vco_cal` in 0x03F to calibrate the VCO.
        erratum: The manual points here to an "Init BB VCO Cal" bit. It means Start BB VCO Cal, 0x03F bit 2.
      - { bits: 6..5, fixed: 3, erratum: "Reset leaves 2 here, so it needs a write." }
      - { bits: 4, fixed: 0 }
      - { bits: 3, name: force_band, doc: 1 uses the value written to `band` in place of the calibrated one. }
      - bits: 2..0
        name: band
        doc: >-
          Which of the five VCO bands is in use: the result of calibration, or your choice under `force_band`.
        volatile: true
        range: 0..4

  - address: 0x04C
    name: vco_program
    doc: >-
      Internal VCO settings, going by the name in the vendor's driver. Write this before the sequence in
      `control2`.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0x86, erratum: "Reset leaves 0 here, so it needs a write." }

  - address: 0x04D
    name: control2
    doc: Internal PLL settings, written in two steps at start-up.
    source: Table 25
    reset: 0x00
    fields:
      - bits: 7..3
        fixed: 0
        erratum: The prose ends this span at bit 6 and says nothing of bit 7. All five bits are 0.
      - bits: 2..0
        name: sequence
        doc: Write 1 and then 5, once 0x04C holds 0x86.
        erratum: The manual prints the value 0x86 as if it were a register address.

  - address: 0x04E
    name: control3
    doc: Internal PLL settings. Write 0x10 at start-up.
    source: Table 25
    reset: 0x00
    fields:
      - { bits: 7..5, fixed: 0 }
      - { bits: 4, fixed: 1, erratum: "Reset leaves this 0, so it needs a write." }
      - { bits: 3..0, fixed: 0 }

words:
  - name: fraction
    doc: Fractional part of the feedback divider, in units of 1 / 2088960.
    source: Table 25
    erratum: The manual truncates the fraction and the vendor's driver rounds it, so the two can differ by 1.
    slices:
      - { bits: 20..16, field: fraction_high.value }
      - { bits: 15..8, field: fraction_mid.value }
      - { bits: 7..0, field: fraction_low.value }

  - name: c1
    doc: Code for loop filter capacitor C1.
    source: Table 25
    slices:
      - { bits: 4..3, field: loop_filter2.c1_high }
      - { bits: 2..0, field: loop_filter1.c1_low }

  - name: r2
    doc: Code for loop filter resistor R2.
    source: Table 25
    slices:
      - { bits: 2..1, field: loop_filter3.r2_high }
      - { bits: 0, field: loop_filter2.r2_low }
