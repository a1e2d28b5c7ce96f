block: rx_quad_cal
doc: Tracking and correction of the receiver's I/Q phase and gain imbalance.
source: Table 54

registers:
  - address: 0x169
    name: config1
    doc: Switches for Rx quadrature correction and tracking.
    source: Table 54
    reset: 0xC0
    fields:
      - bits: 7
        name: phase_correction
        doc: Applies the phase correction. Clear it only for tests.
      - bits: 6
        name: gain_correction
        doc: Applies the gain correction. Clear it only for tests.
      - { bits: 5..4, fixed: 0 }
      - bits: 3
        name: free_run
        doc: Lets the algorithm run without stopping, which tracking needs.
      - bits: 2
        name: decimate_correction
        doc: Decimates the correction word on its way to the data path.
      - bits: 1
        name: rx2_tracking
        doc: Tracking for the AD9361's second receiver. Leave 0 on an AD9364.
        origin: vendor
        erratum: Open in the manual. The vendor's driver uses it for the second channel.
      - bits: 0
        name: tracking
        doc: Keeps adjusting the quadrature correction while receiving.

  - address: 0x16A
    name: config2
    doc: >-
      Loop gain of the phase tracking. The required value is not the reset value, so write it at
      start-up.
    source: Table 54
    reset: 0x08
    fields:
      - { bits: 7..5, fixed: 3 }
      - bits: 4..0
        name: phase_exponent
        doc: Exponent of the tracking loop's gain for phase. Users report that less makes the loop faster.
        default: 21
        origin: vendor
        erratum: >-
          The manual fixes the whole byte, with 21 in these bits. The header of the vendor's driver names them as a
          loop exponent.

  - address: 0x16B
    name: config3
    doc: >-
      Loop gain of the amplitude tracking. The required value is not the reset value, so write it at
      start-up.
    source: Table 54
    reset: 0x08
    erratum: The manual's access cell is blank. The register can be read and written.
    fields:
      - { bits: 7..5, fixed: 4 }
      - bits: 4..0
        name: amplitude_exponent
        doc: Exponent of the tracking loop's gain for amplitude. Users report that less makes the loop faster.
        default: 21
        origin: vendor
        erratum: >-
          The manual fixes the whole byte, with 21 in these bits. The header of the vendor's driver names them as a
          loop exponent.

  - address: 0x16F
    name: decimation
    doc: Decimation of the tracking correction.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: The manual has no row for this address, but the vendor's driver writes it when it sets up tracking.
    fields:
      - bits: 7..5
        name: value
        doc: >-
          How strongly the correction word is decimated when `decimate_correction` is set. The vendor uses 0 unless
          slow tracking is wanted.
      - { bits: 4..0, open: true }
