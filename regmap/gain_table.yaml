block: gain_table
doc: >-
  Indirect access to the receive gain table, whose rows give the setting of every stage for one gain index.
source: Table 47

enums:
  - name: tia_gain
    doc: Gain of the receive transimpedance amplifier.
    source: Table 47
    values:
      - { code: 0, name: minus_6_db, doc: "The lower setting, -6 dB." }
      - { code: 1, name: zero_db, doc: "The higher setting, 0 dB." }

registers:
  - address: 0x130
    name: address
    doc: Picks the row to write or read.
    source: Table 47
    reset: unknown
    fields:
      - { bits: 7, open: true }
      - bits: 6..0
        name: value
        doc: "Gain index: up to 90 in a full table, up to 40 in a split one."
        range: 0..90

  - address: 0x131
    name: write_data1
    doc: LNA and mixer settings of the row to store.
    source: Table 47
    reset: unknown
    fields:
      - bits: 7
        name: external_lna
        doc: >-
          Level of the GPO that switches an external LNA at this index, once `gpo.control.external_lna` hands the
          pin over.
        erratum: The manual points to 0x026 D6 and D5. Only D5 applies to an AD9364.
      - { bits: 6..5, name: lna, doc: Internal LNA gain index; 3 is the most gain. }
      - { bits: 4, fixed: 0 }
      - { bits: 3..0, name: mixer, doc: Index into the mixer table; 15 is the most gain. }

  - address: 0x132
    name: write_data2
    doc: Transimpedance amplifier and low-pass filter settings of the row to store.
    source: Table 47
    reset: unknown
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, name: tia, doc: Gain of the transimpedance amplifier., enum: tia_gain }
      - bits: 4..0
        name: lpf
        doc: Gain of the low-pass filter.
        range: 0..24
        unit: dB
        erratum: >-
          The manual limits this to the full table; the vendor's split tables set it too. Load it in both
          modes.

  - address: 0x133
    name: write_data3
    doc: DC calibration flag and digital gain of the row to store.
    source: Table 47
    reset: unknown
    fields:
      - { bits: 7..6, open: true }
      - bits: 5
        name: rf_dc_cal
        doc: The initial RF DC offset calibration measures at this index.
        erratum: >-
          The manual limits this to the full table; the vendor's split tables set it too. Load it in both
          modes.
      - { bits: 4..0, name: digital, doc: Gain applied after the ADC., unit: dB }

  - address: 0x134
    name: read_data1
    doc: LNA and mixer settings of the addressed row.
    source: Table 47
    reset: unknown
    access: ro
    erratum: The vendor's driver writes 0 to this read-only register, only to pass time after a strobe.
    fields:
      - bits: 7
        name: external_lna
        doc: >-
          Level of the GPO that switches an external LNA at this index, once `gpo.control.external_lna` hands the
          pin over.
        volatile: true
      - { bits: 6..5, name: lna, doc: Internal LNA gain index; 3 is the most gain., volatile: true }
      - bits: 4
        fixed: 0
        erratum: The manual demands a value of a read-only bit. It only reads back what 0x131 D4 stored.
      - { bits: 3..0, name: mixer, doc: Index into the mixer table; 15 is the most gain., volatile: true }

  - address: 0x135
    name: read_data2
    doc: Transimpedance amplifier and low-pass filter settings of the addressed row.
    source: Table 47
    reset: unknown
    access: ro
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, name: tia, doc: Gain of the transimpedance amplifier., enum: tia_gain, volatile: true }
      - { bits: 4..0, name: lpf, doc: Gain of the low-pass filter., volatile: true, unit: dB }

  - address: 0x136
    name: read_data3
    doc: DC calibration flag and digital gain of the addressed row.
    source: Table 47
    reset: unknown
    access: ro
    fields:
      - { bits: 7..6, open: true }
      - bits: 5
        name: rf_dc_cal
        doc: The initial RF DC offset calibration measures at this index.
        volatile: true
      - { bits: 4..0, name: digital, doc: Gain applied after the ADC., volatile: true, unit: dB }

  - address: 0x137
    name: config
    doc: The controls that load the table.
    source: Table 47
    reset: 0x08
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..3
        name: channels
        doc: Which receiver's table the data registers reach.
        enum: table_channels
        default: 1
        erratum: >-
          The manual fixes these two bits at 01. They select channels: 01 is the AD9364's only one, and the
          vendor's driver also writes other codes.
        origin: vendor
      - bits: 2
        name: write_strobe
        doc: Stores the three write registers in the addressed row. Allow four Rx sample periods afterwards.
        self_clearing: true
      - bits: 1
        name: start_clock
        doc: >-
          Runs the table clock during a load. After the last row, write once with only the strobe clear, then
          clear this bit.
      - { bits: 0, open: true }
