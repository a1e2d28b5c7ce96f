block: rx_fir
doc: >-
  The programmable receive FIR filter: up to 128 signed 16-bit taps, loaded and read one at a time through an
  address and a data word.
source: Table 39

enums:
  - name: rx_fir_gain
    doc: Digital gain that follows the receive FIR filter.
    source: Table 41
    erratum: The manual calls 0 dB the default, but the register resets to code 0, which is +6 dB.
    values:
      - { code: 0, name: plus_6_db, doc: "+6 dB, the state after reset." }
      - { code: 1, name: zero_db, doc: Unity gain. }
      - { code: 2, name: minus_6_db, doc: Half amplitude (-6 dB). }
      - { code: 3, name: minus_12_db, doc: Quarter amplitude (-12 dB). }

registers:
  - address: 0x0F0
    name: address
    doc: Picks the tap that the data registers write or read.
    source: Table 39
    reset: unknown
    fields:
      - { bits: 7..0, name: value, doc: "Tap number, counted from 0." }

  - address: 0x0F1
    name: write_data_low
    doc: Low byte of the coefficient to store.
    source: Table 39
    reset: unknown
    erratum: The manual names 0x0F5 D5 as the write strobe. The strobe is D2; D5 belongs to the tap count.
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the coefficient. }

  - address: 0x0F2
    name: write_data_high
    doc: High byte of the coefficient to store.
    source: Table 39
    reset: unknown
    erratum: The manual names 0x0F5 D5 as the write strobe. The strobe is D2; D5 belongs to the tap count.
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of the coefficient. }

  - address: 0x0F3
    name: read_data_low
    doc: Low byte of the addressed coefficient.
    source: Table 39
    reset: unknown
    access: ro
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the stored coefficient., volatile: true }

  - address: 0x0F4
    name: read_data_high
    doc: High byte of the addressed coefficient.
    source: Table 39
    reset: unknown
    access: ro
    erratum: The vendor's driver writes 0 to this read-only register, only to pass time after a strobe.
    fields:
      - { bits: 7..0, name: value, doc: Bits 15 to 8 of the stored coefficient., volatile: true }

  - address: 0x0F5
    name: config
    doc: Length of the filter, and the controls that load its taps.
    source: Table 39
    reset: 0x00
    erratum: >-
      The manual aims the writes that end a load at 0x0F6, and speaks of the Tx strobe and Tx samples. They
      belong here and concern Rx; at 0x0F6 they would change the gain.
    fields:
      - bits: 7..5
        name: taps
        doc: Length of the filter, which has to match the coefficients loaded.
        enum: fir_taps
      - bits: 4..3
        name: channels
        doc: Which Rx filter the coefficient registers reach.
        enum: table_channels
        default: 1
        erratum: >-
          The manual fixes these two bits at 01. They select channels: 01 is the AD9364's only one, and the
          vendor's driver also writes other codes. Reset leaves 00, so they need a write.
        origin: vendor
      - bits: 2
        name: write_strobe
        doc: >-
          Stores the write data at the addressed tap. Set it for every tap, then allow four Rx sample periods.
        self_clearing: true
      - bits: 1
        name: start_clock
        doc: >-
          Runs the clock of the coefficient memory. After the last tap, write once with only the strobe clear,
          then clear this bit.
      - { bits: 0, open: true }

  - address: 0x0F6
    name: gain
    doc: Scales the output of the filter.
    source: Table 39
    reset: 0x00
    fields:
      - { bits: 7..2, open: true }
      - bits: 1..0
        name: value
        doc: Gain applied to the filtered samples.
        enum: rx_fir_gain
        erratum: Reset gives +6 dB, not the 0 dB that the manual marks as default. Write code 1 for unity.

words:
  - name: write_data
    doc: The coefficient that the next write strobe stores at the addressed tap.
    source: Table 39
    signed: true
    slices:
      - { bits: 15..8, field: write_data_high.value }
      - { bits: 7..0, field: write_data_low.value }
  - name: read_data
    doc: The coefficient held at the addressed tap. Run the table clock while reading.
    source: Table 39
    signed: true
    slices:
      - { bits: 15..8, field: read_data_high.value }
      - { bits: 7..0, field: read_data_low.value }
