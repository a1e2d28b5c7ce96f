block: tx_fir
doc: >-
  The programmable transmit FIR filter: up to 128 signed 16-bit taps, loaded and read one at a time through an
  address and a data word.
source: Table 28

enums:
  - name: fir_taps
    doc: "Length of a programmable FIR filter: 16 x (code + 1) taps."
    source: Table 40, Equation 11
    values:
      - { code: 0, name: taps_16, doc: 16 taps. }
      - { code: 1, name: taps_32, doc: 32 taps. }
      - { code: 2, name: taps_48, doc: 48 taps. }
      - { code: 3, name: taps_64, doc: 64 taps. }
      - { code: 4, name: taps_80, doc: 80 taps. }
      - { code: 5, name: taps_96, doc: 96 taps. }
      - { code: 6, name: taps_112, doc: 112 taps. }
      - { code: 7, name: taps_128, doc: 128 taps. }
  - name: table_channels
    doc: >-
      Which channels an indirect table access reaches. The AD9364 has only the first; the others exist for the
      two-channel AD9361.
    origin: vendor
    values:
      - { code: 0, name: none, doc: "No channel, as the vendor's driver leaves the gain tables." }
      - { code: 1, name: first, doc: "Channel 1, the AD9364's own." }
      - { code: 2, name: second, doc: Channel 2 of an AD9361. }
      - { code: 3, name: both, doc: "Both channels at once, as the vendor's driver loads its tables." }

registers:
  - address: 0x060
    name: address
    doc: Picks the tap that the data registers write or read.
    source: Table 28
    reset: unknown
    fields:
      - { bits: 7..0, name: value, doc: "Tap number, counted from 0." }

  - address: 0x061
    name: write_data_low
    doc: Low byte of the coefficient to store.
    source: Table 28
    reset: unknown
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the coefficient. }

  - address: 0x062
    name: write_data_high
    doc: High byte of the coefficient to store.
    source: Table 28
    reset: unknown
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of the coefficient. }

  - address: 0x063
    name: read_data_low
    doc: Low byte of the addressed coefficient.
    source: Table 28
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the stored coefficient., volatile: true }

  - address: 0x064
    name: read_data_high
    doc: High byte of the addressed coefficient.
    source: Table 28
    reset: unknown
    access: ro
    erratum: The vendor's driver writes 0 to this read-only register, only to pass time after a strobe.
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of the stored coefficient., volatile: true }

  - address: 0x065
    name: config
    doc: Length and gain of the filter, and the controls that load its taps.
    source: Table 28
    reset: 0x00
    erratum: >-
      The manual's sequence for ending a load treats D0 as the clock. The clock is D1; D0 is the -6 dB gain.
    fields:
      - bits: 7..5
        name: taps
        doc: Length of the filter, which has to match the coefficients loaded.
        enum: fir_taps
      - bits: 4..3
        name: channels
        doc: Which Tx filter the coefficient registers reach.
        enum: table_channels
        default: 1
        erratum: >-
          The manual fixes these two bits at 01. They select channels: 01 is the AD9364's only one, and the
          vendor's driver also writes other codes. Reset leaves 00, so they need a write.
        origin: vendor
      - bits: 2
        name: write_strobe
        doc: >-
          Stores the write data at the addressed tap. Set it for every tap, then allow four Tx sample periods.
        self_clearing: true
      - bits: 1
        name: start_clock
        doc: >-
          Runs the clock of the coefficient memory. After the last tap, write once with only the strobe clear,
          then clear this bit.
      - { bits: 0, name: attenuate_6db, doc: Halves the samples (-6 dB); clear for 0 dB. }

words:
  - name: write_data
    doc: The coefficient that the next write strobe stores at the addressed tap.
    source: Table 28
    signed: true
    slices:
      - { bits: 15..8, field: write_data_high.value }
      - { bits: 7..0, field: write_data_low.value }
  - name: read_data
    doc: The coefficient held at the addressed tap.
    source: Table 28
    signed: true
    slices:
      - { bits: 15..8, field: read_data_high.value }
      - { bits: 7..0, field: read_data_low.value }
