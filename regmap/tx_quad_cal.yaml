block: tx_quad_cal
doc: >-
  Set-up and outcome of the transmit quadrature calibration, which loops a test tone through the receiver to
  null LO leakage and the image.
source: Table 33

registers:
  - address: 0x0A0
    name: rx_nco
    doc: Frequency and phase of the oscillator that demodulates the test tone.
    source: Table 33
    reset: 0x0C
    fields:
      - { bits: 7, open: true }
      - bits: 6..5
        name: frequency
        doc: (code + 1)/32 of ClkRF, the clock going into the Rx FIR. Make it the frequency of the Tx tone.
        unit: ClkRF/32
        offset: 1
        erratum: >-
          The manual wants both NCOs at one frequency. That is not always one code: the codes differ when
          ClkRF is twice ClkTF.
      - bits: 4..0
        name: phase_offset
        doc: >-
          Makes up for the delay around the loop, which depends on the digital filters. The calibration
          converges only near the right value.

  - address: 0x0A1
    name: control
    doc: What the calibration corrects, and how it ends.
    source: Table 33
    reset: 0x78
    fields:
      - bits: 7
        name: free_run
        doc: >-
          Runs until the thresholds are met, however long that takes. Normally clear, so that the limit in
          0x0A9 ends the run.
      - { bits: 6, fixed: 1 }
      - { bits: 5, name: dc_offset_enable, doc: Corrects LO leakage. Normally set. }
      - { bits: 4, name: gain_enable, doc: Corrects I/Q gain imbalance. Normally set. }
      - { bits: 3, name: phase_enable, doc: Corrects I/Q phase imbalance. Normally set. }
      - bits: 2
        name: soft_reset
        doc: Resets the calibration logic. Set it and clear it again before each run.
        origin: vendor
        erratum: The manual requires 0; the vendor's driver pulses it before every calibration.
      - bits: 1..0
        name: decimation
        doc: "Decimation of the measured signal: 2 for a ClkTF of 4 MHz or less, otherwise 3."
        default: 3
        origin: vendor
        erratum: >-
          The manual fixes these bits at 3; the vendor's driver writes 2 at low clock rates. Reset leaves 0,
          so they need a write.

  - address: 0x0A2
    name: loop_gain
    doc: Internal constants of the calibration, called Kexp in the vendor's driver. Write 0x7F after reset.
    source: Table 33
    reset: 0x1F
    fields:
      - { bits: 7..0, fixed: 0x7F, erratum: "Reset leaves 0x1F here, so it needs a write." }

  - address: 0x0A3
    name: tx_nco
    doc: Frequency of the transmitted test tone.
    source: Table 33
    reset: 0x00
    fields:
      - bits: 7..6
        name: frequency
        doc: (code + 1)/32 of ClkTF, the clock coming out of the Tx FIR.
        unit: ClkTF/32
        offset: 1
        erratum: >-
          The manual wants both NCOs at one frequency. That is not always one code: the codes differ when
          ClkRF is twice ClkTF.
      - { bits: 5..0, fixed: 0 }

  - address: 0x0A4
    name: settle_count
    doc: The calibration's settling count, going by its name in the vendor's driver. Write 0xF0 after reset.
    source: Table 33
    reset: 0x10
    fields:
      - { bits: 7..0, fixed: 0xF0, erratum: "Reset leaves 0x10 here, so it needs a write." }

  - address: 0x0A5
    name: threshold1
    doc: First of two limits on the leakage and quadrature error left over.
    source: Table 33
    reset: 0x06
    fields:
      - bits: 7..0
        name: value
        doc: The calibration has converged once its error is below this.
        erratum: The manual advises 1. The vendor's driver writes 3, which is preferred.

  - address: 0x0A6
    name: threshold2
    doc: Second of two limits on the leakage and quadrature error left over.
    source: Table 33
    reset: 0x06
    fields:
      - bits: 7..0
        name: value
        doc: The calibration has converged once its error is below this. Give it the same value as 0x0A5.
        origin: vendor
        erratum: >-
          The manual's table has this row open, but its text uses it as a second threshold. The vendor's
          driver writes 3.

  - address: 0x0A7
    name: status
    doc: Outcome of the last calibration. It succeeded when both flags are set.
    source: Table 33
    reset: unknown
    access: ro
    fields:
      - bits: 7..2
        name: convergence_count
        doc: Grows with the time that the calibration took.
        volatile: true
      - { bits: 1, name: lo_converged, doc: The LO leakage correction settled., volatile: true }
      - { bits: 0, name: ssb_converged, doc: The image (single sideband) correction settled., volatile: true }

  - address: 0x0A8
    name: reserved_0a8
    doc: Unused on the AD9364.
    source: Table 33
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, open: true }

  - address: 0x0A9
    name: count
    doc: Time limit of a calibration. It needs a write of 0xFF after reset.
    source: Table 33
    reset: 0x20
    fields:
      - { bits: 7..0, fixed: 0xFF, erratum: "Reset leaves 0x20 here, so it needs a write." }

  - address: 0x0AA
    name: full_lmt_gain
    doc: Receiver gain during the calibration.
    source: Table 33
    reset: 0x0A
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: index
        doc: Index into the full gain table, or into the LMT table when the table is split.

  - address: 0x0AB
    name: reserved_0ab
    doc: Keep at zero.
    source: Table 33
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0 }

  - address: 0x0AC
    name: reserved_0ac
    doc: Keep at zero.
    source: Table 33
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows it running with 0x0B here, against the must-
      be bits.
    fields:
      - { bits: 7..0, fixed: 0 }

  - address: 0x0AD
    name: reserved_0ad
    doc: Keep at zero.
    source: Table 33
    reset: 0x00
    fields:
      - { bits: 7..0, fixed: 0 }

  - address: 0x0AE
    name: lpf_gain
    doc: Receive low-pass filter gain during the calibration.
    source: Table 33
    reset: 0x18
    fields:
      - { bits: 7..5, open: true }
      - { bits: 4..0, name: index, doc: LPF gain index. It counts only with a split gain table. }
