block: rx_correction
doc: >-
  Rx phase, gain and RF DC offset corrections: one set for input A and one for inputs B and C. Each holds a
  calibration result, or a value from the host when forced.
source: Table 55

registers:
  - address: 0x170
    name: a_phase
    doc: Quadrature phase correction for input A.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibrated correction, or the one to apply while `a_phase_gain` is forced.
        signed: true
        volatile: true

  - address: 0x171
    name: a_gain
    doc: Quadrature gain correction for input A.
    source: Table 55
    reset: unknown
    erratum: The manual calls the forced value a phase word. It is the gain word.
    fields:
      - bits: 7..0
        name: value
        doc: The calibrated correction, or the one to apply while `a_phase_gain` is forced.
        signed: true
        volatile: true

  - address: 0x172
    name: reserved_172
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x173
    name: reserved_173
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x174
    name: a_offset_low
    doc: Low byte of the Q offset correction for input A.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the Q offset.
        volatile: true

  - address: 0x175
    name: a_offset_mid
    doc: Bottom of the I and top of the Q offset correction for input A.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..2
        name: i_low
        doc: Bits 5 to 0 of the I offset.
        volatile: true
      - bits: 1..0
        name: q_high
        doc: Bits 9 and 8 of the Q offset.
        volatile: true

  - address: 0x176
    name: a_offset_high
    doc: Top of the I offset correction for input A.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..0
        name: i_high
        doc: Bits 9 to 6 of the I offset.
        volatile: true

  - address: 0x177
    name: reserved_177
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x178
    name: reserved_178
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x179
    name: bc_phase
    doc: Quadrature phase correction for inputs B and C.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibrated correction, or the one to apply while `bc_phase_gain` is forced.
        signed: true
        volatile: true

  - address: 0x17A
    name: bc_gain
    doc: Quadrature gain correction for inputs B and C.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibrated correction, or the one to apply while `bc_phase_gain` is forced.
        signed: true
        volatile: true

  - address: 0x17B
    name: reserved_17b
    doc: Unused on the AD9364.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x17C
    name: reserved_17c
    doc: Unused on the AD9364.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x17D
    name: bc_offset_low
    doc: Low byte of the Q offset correction for inputs B and C.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the Q offset.
        volatile: true

  - address: 0x17E
    name: bc_offset_mid
    doc: Bottom of the I and top of the Q offset correction for inputs B and C.
    source: Table 55
    reset: unknown
    fields:
      - bits: 7..2
        name: i_low
        doc: Bits 5 to 0 of the I offset.
        volatile: true
      - bits: 1..0
        name: q_high
        doc: Bits 9 and 8 of the Q offset.
        volatile: true

  - address: 0x17F
    name: bc_offset_high
    doc: Top of the I offset correction for inputs B and C.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..4, open: true }
      - bits: 3..0
        name: i_high
        doc: Bits 9 to 6 of the I offset.
        volatile: true

  - address: 0x180
    name: reserved_180
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x181
    name: reserved_181
    doc: Unused on the AD9364, though its content can change with calibration.
    source: Table 55
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x182
    name: force
    doc: Chooses the host's correction words over the calibrated ones.
    source: Table 55
    reset: 0x00
    erratum: The manual's text gives D7:D4 as the force bits of inputs B and C. Only D6 and D4 are; the others are open.
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: bc_offset
        doc: Applies the written DC offsets on inputs B and C.
      - { bits: 5, open: true }
      - bits: 4
        name: bc_phase_gain
        doc: Applies the written phase and gain on inputs B and C.
      - { bits: 3, open: true }
      - bits: 2
        name: a_offset
        doc: Applies the written DC offsets on input A.
      - { bits: 1, open: true }
      - bits: 0
        name: a_phase_gain
        doc: Applies the written phase and gain on input A.

words:
  - name: a_i_offset
    doc: >-
      DC correction of the I path for input A at the present gain index, or the one to apply while `a_offset` is
      forced.
    source: Table 55
    signed: true
    slices:
      - { bits: 9..6, field: a_offset_high.i_high }
      - { bits: 5..0, field: a_offset_mid.i_low }
  - name: a_q_offset
    doc: >-
      DC correction of the Q path for input A at the present gain index, or the one to apply while `a_offset` is
      forced.
    source: Table 55
    signed: true
    slices:
      - { bits: 9..8, field: a_offset_mid.q_high }
      - { bits: 7..0, field: a_offset_low.value }
  - name: bc_i_offset
    doc: >-
      DC correction of the I path for inputs B and C at the present gain index, or the one to apply while `bc_offset`
      is forced.
    source: Table 55
    signed: true
    slices:
      - { bits: 9..6, field: bc_offset_high.i_high }
      - { bits: 5..0, field: bc_offset_mid.i_low }
  - name: bc_q_offset
    doc: >-
      DC correction of the Q path for inputs B and C at the present gain index, or the one to apply while `bc_offset`
      is forced.
    source: Table 55
    signed: true
    slices:
      - { bits: 9..8, field: bc_offset_mid.q_high }
      - { bits: 7..0, field: bc_offset_low.value }
