block: tx_correction
doc: >-
  Phase, gain and LO leakage corrections for the two transmit outputs. The quadrature calibration fills them
  in, unless they are forced.
source: Table 32

registers:
  - address: 0x08E
    name: tx_a_phase
    doc: I/Q phase correction for the TxA output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_a_phase_gain` is set.
        volatile: true

  - address: 0x08F
    name: tx_a_gain
    doc: I/Q gain correction for the TxA output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_a_phase_gain` is set.
        volatile: true

  - address: 0x090
    name: reserved_090
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x091
    name: reserved_091
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x092
    name: tx_a_offset_i
    doc: LO leakage correction in the I path for the TxA output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_a_offset` is set.
        volatile: true

  - address: 0x093
    name: tx_a_offset_q
    doc: LO leakage correction in the Q path for the TxA output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_a_offset` is set.
        volatile: true

  - address: 0x094
    name: reserved_094
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x095
    name: reserved_095
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x096
    name: tx_b_phase
    doc: I/Q phase correction for the TxB output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_b_phase_gain` is set.
        volatile: true

  - address: 0x097
    name: tx_b_gain
    doc: I/Q gain correction for the TxB output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_b_phase_gain` is set.
        volatile: true

  - address: 0x098
    name: reserved_098
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x099
    name: reserved_099
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x09A
    name: tx_b_offset_i
    doc: LO leakage correction in the I path for the TxB output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_b_offset` is set.
        volatile: true

  - address: 0x09B
    name: tx_b_offset_q
    doc: LO leakage correction in the Q path for the TxB output.
    source: Table 32
    reset: unknown
    fields:
      - bits: 7..0
        name: value
        doc: The calibration's result, or the value to apply while `force.tx_b_offset` is set.
        volatile: true

  - address: 0x09C
    name: reserved_09c
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x09D
    name: reserved_09d
    doc: Unused on the AD9364. It may read differently from one start-up to the next.
    source: Table 32
    reset: unknown
    fields:
      - { bits: 7..0, open: true }

  - address: 0x09E
    name: reserved_09e
    doc: Unused on the AD9364.
    source: Table 32
    reset: unknown
    erratum: The manual gives no access for this address. Read/write is assumed, as for its neighbours.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x09F
    name: force
    doc: Chooses written corrections over the calibration's results.
    source: Table 32
    reset: 0x00
    fields:
      - { bits: 7, open: true }
      - { bits: 6, name: tx_b_offset, doc: TxB uses the I and Q offsets written to 0x09A and 0x09B. }
      - { bits: 5, open: true }
      - { bits: 4, name: tx_b_phase_gain, doc: TxB uses the phase and gain written to 0x096 and 0x097. }
      - { bits: 3, open: true }
      - { bits: 2, name: tx_a_offset, doc: TxA uses the I and Q offsets written to 0x092 and 0x093. }
      - { bits: 1, open: true }
      - { bits: 0, name: tx_a_phase_gain, doc: TxA uses the phase and gain written to 0x08E and 0x08F. }
