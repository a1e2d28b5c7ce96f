block: rx_filter
doc: Parts of the receiver's analog baseband filter, a biquad and a single pole. The filter tune sets most of them.
source: Table 65

registers:
  - address: 0x1E0
    name: r1a
    doc: Input resistor of the biquad.
    source: Table 65
    reset: 0x03
    fields:
      - bits: 7
        name: force_resistors
        doc: Makes the filter take its resistors from these registers. For test only.
      - { bits: 6, open: true }
      - bits: 5..0
        name: value
        doc: R1A; the gain of the biquad is R4 over R1A.

  - address: 0x1E1
    name: reserved_1e1
    doc: Unused on the AD9364.
    source: Table 65
    reset: 0x03
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1E2
    name: tune_control
    doc: Power of the tuning circuit. Bit 1 resets to the wrong value, so write this at start-up.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..3, open: true }
      - { bits: 2, fixed: 0 }
      - { bits: 1, fixed: 1 }
      - bits: 0
        name: power_down
        doc: Switches the tuner off. Hold it at 0 for a filter tune and return it to 1 afterwards.

  - address: 0x1E3
    name: rx2_tune_control
    doc: >-
      Twin of `tune_control` for the AD9361's second receiver. Bit 1 resets to the wrong value, so write this at
      start-up.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..3, open: true }
      - { bits: 2, fixed: 0 }
      - { bits: 1, fixed: 1 }
      - bits: 0
        name: power_down
        doc: Switches the second tuner off. The vendor moves it together with the first.
        default: 1
        origin: vendor
        erratum: >-
          The manual fixes this bit at 1. The vendor's driver clears it for each Rx filter tune, even with one
          channel; whether an AD9364 needs that is not known.

  - address: 0x1E4
    name: r5
    doc: Input resistor of the single pole.
    source: Table 65
    reset: 0x01
    erratum: The manual writes the gain as R6/F5. R5 is meant.
    fields:
      - bits: 7..0
        name: value
        doc: R5; the gain of the pole is R6 over R5. Only one of this and `r5_tune` may differ from zero.

  - address: 0x1E5
    name: reserved_1e5
    doc: Unused on the AD9364; the AD9361 keeps its second receiver's R5 here.
    source: Table 65
    reset: 0x01
    fields:
      - { bits: 7..0, open: true }

  - address: 0x1E6
    name: r2346
    doc: Shared setting of four filter resistors, and the override of the tune.
    source: Table 65
    reset: 0x01
    fields:
      - bits: 7
        name: tune_override
        doc: Makes the filter take the written resistor and capacitor codes in place of the tuned ones. Normally 0.
      - { bits: 6..3, open: true }
      - bits: 2..0
        name: value
        doc: Code for R2, R3, R4 and R6, as left by the filter tune.
        volatile: true

  - address: 0x1E7
    name: c1_msb
    doc: Coarse bank of filter capacitor C1.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Coarse code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1E8
    name: c1_lsb
    doc: Fine bank of filter capacitor C1.
    source: Table 65
    reset: 0x60
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Fine code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1E9
    name: c2_msb
    doc: Coarse bank of filter capacitor C2.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Coarse code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1EA
    name: c2_lsb
    doc: Fine bank of filter capacitor C2.
    source: Table 65
    reset: 0x60
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Fine code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1EB
    name: c3_msb
    doc: Coarse bank of filter capacitor C3.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Coarse code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1EC
    name: c3_lsb
    doc: Fine bank of filter capacitor C3.
    source: Table 65
    reset: 0x60
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Fine code left by the filter tune, usually the same for C1, C2 and C3.
        volatile: true

  - address: 0x1ED
    name: cc1
    doc: Frequency compensation of op amp 1.
    source: Table 65
    reset: 0x07
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Size of the Miller capacitor.

  - address: 0x1EE
    name: op_amp1
    doc: >-
      Power and compensation zero of op amp 1, to be left at the reset value. The manual gives only the value; the
      name and purpose come from the header of the vendor's driver.
    source: Table 65
    reset: 0x60
    fields:
      - { bits: 7..0, fixed: 0x60 }

  - address: 0x1EF
    name: cc2
    doc: Frequency compensation of op amp 2.
    source: Table 65
    reset: 0x07
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Size of the Miller capacitor.

  - address: 0x1F0
    name: op_amp23
    doc: Power and compensation zero of op amps 2 and 3.
    source: Table 65
    reset: 0xCC
    fields:
      - bits: 7..6
        name: power3
        doc: Power setting of op amp 3.
      - bits: 5..4
        name: rz3
        doc: Resistor that places the compensation zero of op amp 3.
      - bits: 3..2
        name: power2
        doc: Power setting of op amp 2.
      - bits: 1..0
        name: rz2
        doc: Resistor that places the compensation zero of op amp 2.

  - address: 0x1F1
    name: cc3
    doc: Frequency compensation of op amp 3.
    source: Table 65
    reset: 0x07
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: Size of the Miller capacitor.

  - address: 0x1F2
    name: r5_tune
    doc: Input resistor of the single pole during a tune.
    source: Table 65
    reset: 0x00
    erratum: >-
      The manual also wants 0x1E5 at zero when this is used, though it lists that address as open with a reset of 1.
      0x1E5 is the AD9361's second R5.
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Stands in for R5, and so fixes the pole's gain, while tuning. Only one of this and `r5` may differ from
          zero.

  - address: 0x1F3
    name: tune
    doc: Choice of R5 for tuning. This register is reported to read differently from one start-up to the next.
    source: Table 65
    reset: 0x20
    erratum: >-
      A dump of one real chip of this family, not an AD9364, has open bits at 1 here, so mask them before
      comparing.
    fields:
      - { bits: 7, fixed: 0 }
      - { bits: 6..5, fixed: 1 }
      - bits: 4
        name: use_r5_tune
        doc: >-
          Makes the tune work with `r5_tune`. Marked as updated by the chip because the register is reported to vary;
          which of its bits do is not known.
        volatile: true
      - { bits: 3..0, open: true }

  - address: 0x1F4
    name: manual_gain
    doc: Manual gain of the two filter stages.
    source: Table 65
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5
        name: force
        doc: Makes both stages take their gain from this register.
      - bits: 4..3
        name: biquad_gain
        doc: Gain code of the biquad while `force` is set.
      - bits: 2..0
        name: pole_gain
        doc: Gain code of the single pole while `force` is set.
        erratum: The manual's text indexes this as two bits and its table as three. It has three.
