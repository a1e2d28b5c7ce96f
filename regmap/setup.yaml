block: setup
doc: >-
  Chip-level set-up: SPI format, multichip sync, digital filter chains, RF ports, LO dividers and data port
  timing.
source: Table 1

enums:
  - name: hb3_mode
    doc: >-
      Rate change in the filter stage next to the converter: interpolation for Tx, decimation for Rx. Code 3
      is invalid.
    source: Table 2, Table 4
    values:
      - { code: 0, name: bypass, doc: No filter and no rate change. }
      - { code: 1, name: by2, doc: "A factor of 2, through a half-band filter." }
      - { code: 2, name: by3, doc: "A factor of 3, filtered." }

  - name: fir_mode
    doc: "Use of a programmable FIR and its rate change: interpolation for Tx, decimation for Rx."
    source: Table 3, Table 5
    values:
      - { code: 0, name: bypass, doc: The filter is out of the path; the rate is unchanged. }
      - { code: 1, name: by1, doc: Filters without changing the rate. }
      - { code: 2, name: by2, doc: Filters and changes the rate by 2. }
      - { code: 3, name: by4, doc: Filters and changes the rate by 4. }

  - name: tx_port
    doc: An RF output of the transmitter.
    source: Table 1
    values:
      - { code: 0, name: a, doc: The TxA pins. }
      - { code: 1, name: b, doc: The TxB pins. }

  - name: rx_port
    doc: An RF input of the receiver. Each bit enables one pin; only these combinations are valid.
    source: Table 6
    values:
      - { code: 0b000001, name: a_n, doc: "Single-ended, on RxA_N." }
      - { code: 0b000010, name: a_p, doc: "Single-ended, on RxA_P." }
      - { code: 0b000011, name: a_balanced, doc: "Differential, across RxA_P and RxA_N." }
      - { code: 0b000100, name: b_n, doc: "Single-ended, on RxB_N." }
      - { code: 0b001000, name: b_p, doc: "Single-ended, on RxB_P." }
      - { code: 0b001100, name: b_balanced, doc: "Differential, across RxB_P and RxB_N." }
      - { code: 0b010000, name: c_n, doc: "Single-ended, on RxC_N." }
      - { code: 0b100000, name: c_p, doc: "Single-ended, on RxC_P." }
      - { code: 0b110000, name: c_balanced, doc: "Differential, across RxC_P and RxC_N." }

  - name: vco_divider
    doc: Ratio of an RF VCO to its LO.
    source: Table 7
    values:
      - { code: 0, name: div2, doc: "VCO / 2, for an LO of 3000 to 6000 MHz." }
      - { code: 1, name: div4, doc: "VCO / 4, for an LO of 1500 to 3000 MHz." }
      - { code: 2, name: div8, doc: "VCO / 8, for an LO of 750 to 1500 MHz." }
      - { code: 3, name: div16, doc: "VCO / 16, for an LO of 375 to 750 MHz." }
      - { code: 4, name: div32, doc: "VCO / 32, for an LO of 187.5 to 375 MHz." }
      - { code: 5, name: div64, doc: "VCO / 64, for an LO of 93.75 to 187.5 MHz." }
      - { code: 6, name: div128, doc: "VCO / 128, for an LO of 70 to 93.75 MHz." }
      - code: 7
        name: external
        doc: Half the frequency at the external LO pin, for an LO of 70 MHz to 4 GHz.

registers:
  - address: 0x000
    name: spi_config
    doc: >-
      SPI wiring and bit order. The byte is a palindrome, so it means the same in either bit order; a bit and
      its mirror are ORed.
    source: Table 1
    reset: 0x00
    fields:
      - bits: 7
        fixed: 0
        erratum: >-
          The vendor's driver pulses bits 7 and 0 together as a soft reset, which it calls unreliable. They
          stay 0 here: use the RESETB pin.
      - bits: 6
        name: three_wire
        doc: 1 makes SPI_DI carry data both ways and floats SPI_DO; 0 is four-wire SPI.
      - bits: 5
        name: lsb_first
        doc: 1 shifts the least significant bit first, and bursts then climb in address; 0 is MSB first.
      - { bits: 4..3, open: true }
      - { bits: 2, name: lsb_first_mirror, doc: Mirror of `lsb_first`. Give both the same value. }
      - { bits: 1, name: three_wire_mirror, doc: Mirror of `three_wire`. Give both the same value. }
      - bits: 0
        fixed: 0
        erratum: >-
          The vendor's driver pulses bits 7 and 0 together as a soft reset, which it calls unreliable. They
          stay 0 here: use the RESETB pin.

  - address: 0x001
    name: multichip_sync
    doc: >-
      Steps for aligning several chips with SYNC_IN pulses, and the switch that forces the Tx monitor path on.
    source: Table 1
    reset: 0x00
    fields:
      - { bits: 7..6, open: true }
      - bits: 5
        name: tx_monitor_enable
        doc: >-
          1 puts the Tx monitor input on the Rx data port as I/Q samples. The normal receiver stays off, even
          in the Rx state. Power monitoring is set up in 0x057 and 0x06E instead.
      - { bits: 4, open: true }
      - bits: 3
        name: rf_enable
        doc: >-
          1 leaves the LO dividers running in Alert, and while a path is off in FDD independent mode, so that
          chips hold their relative RF phase. 0 lets them power down.
      - bits: 2
        name: bbpll_enable
        doc: 1 lets the next SYNC_IN pulse align the BBPLL. This is the first step.
      - bits: 1
        name: digital_clock_enable
        doc: 1 lets the next SYNC_IN pulse align the digital clocks. Do this once the BBPLLs are aligned.
      - bits: 0
        name: baseband_enable
        doc: 1 arms baseband synchronization. Keep it set through both SYNC_IN steps.

  - address: 0x002
    name: tx_filters
    doc: Switches the transmitter on and sets the interpolation of each stage in its digital filter chain.
    source: Table 1
    reset: 0x5F
    fields:
      - bits: 7
        name: channel2_enable
        doc: >-
          Runs the second transmitter of an AD9361. Keep it 0 on an AD9364. It may not read back as written.
        volatile: true
        origin: vendor
        erratum: The manual shows this bit as open; the vendor's driver uses it for channel 2.
      - bits: 6
        name: enable
        doc: 1 runs the Tx signal path, 0 stops it. It may not read back as written.
        volatile: true
        erratum: >-
          The manual's heading indexes this as two bits. It is one; the other belongs to the AD9361's second
          channel.
      - { bits: 5..4, name: hb3, doc: "Rate change of THB3, the stage next to the DAC.", enum: hb3_mode }
      - bits: 3
        name: hb2_enable
        doc: 1 interpolates by 2 in half-band filter THB2; 0 bypasses the stage.
      - bits: 2
        name: hb1_enable
        doc: 1 interpolates by 2 in half-band filter THB1; 0 bypasses the stage.
      - bits: 1..0
        name: fir
        doc: Whether the programmable Tx FIR is in the path, and its interpolation.
        enum: fir_mode

  - address: 0x003
    name: rx_filters
    doc: Switches the receiver on and sets the decimation of each stage in its digital filter chain.
    source: Table 1
    reset: 0x5F
    fields:
      - bits: 7
        name: channel2_enable
        doc: Runs the second receiver of an AD9361. Keep it 0 on an AD9364. It may not read back as written.
        volatile: true
        origin: vendor
        erratum: The manual shows this bit as open; the vendor's driver uses it for channel 2.
      - bits: 6
        name: enable
        doc: 1 runs the Rx signal path, 0 stops it. It may not read back as written.
        volatile: true
        erratum: >-
          The manual's heading indexes this as two bits. It is one; the other belongs to the AD9361's second
          channel.
      - { bits: 5..4, name: hb3, doc: "Rate change of RHB3, the stage next to the ADC.", enum: hb3_mode }
      - { bits: 3, name: hb2_enable, doc: 1 decimates by 2 in half-band filter RHB2; 0 bypasses the stage. }
      - { bits: 2, name: hb1_enable, doc: 1 decimates by 2 in half-band filter RHB1; 0 bypasses the stage. }
      - bits: 1..0
        name: fir
        doc: Whether the programmable Rx FIR is in the path, and its decimation.
        enum: fir_mode

  - address: 0x004
    name: rf_ports
    doc: Chooses the RF pins that the transmitter drives and the receiver listens to.
    source: Table 1
    reset: 0x00
    fields:
      - { bits: 7, fixed: 0 }
      - { bits: 6, name: tx_output, doc: The output that carries the Tx signal., enum: tx_port }
      - bits: 5..0
        name: rx_input
        doc: The LNA input in use, balanced or single-ended.
        enum: rx_port
        erratum: The reset value, 0, is not among the valid codes. Choose an input before receiving.

  - address: 0x005
    name: vco_dividers
    doc: Dividers from the 6 to 12 GHz VCOs down to the two LOs.
    source: Table 1
    reset: 0x00
    fields:
      - bits: 7..4
        name: tx
        doc: "Divider from the Tx VCO to the Tx LO: 2^(code + 1), or the external LO."
        enum: vco_divider
        erratum: The prose and Table 7 index this as three bits. The field is four bits wide and holds 0 to 7.
      - bits: 3..0
        name: rx
        doc: "Divider from the Rx VCO to the Rx LO: 2^(code + 1), or the external LO."
        enum: vco_divider
        erratum: The prose and Table 7 index this as three bits. The field is four bits wide and holds 0 to 7.

  - address: 0x006
    name: rx_delay
    doc: Skews the Rx clock against the Rx data, to meet the set-up and hold times of the baseband processor.
    source: Table 1
    reset: 0x00
    fields:
      - bits: 7..4
        name: clock
        doc: Delay added to DATA_CLK. The step is a typical figure.
        unit: ns
        step: 0.3
      - bits: 3..0
        name: data
        doc: Delay added to the Rx data lines and Rx_FRAME. The step is a typical figure.
        unit: ns
        step: 0.3

  - address: 0x007
    name: tx_delay
    doc: Skews the Tx clock against the Tx data, to meet the chip's own set-up and hold times.
    source: Table 1
    reset: 0x00
    fields:
      - bits: 7..4
        name: clock
        doc: Delay added to FB_CLK. The step is a typical figure.
        unit: ns
        step: 0.3
      - bits: 3..0
        name: data
        doc: Delay added to the Tx data lines and Tx_FRAME. The step is a typical figure.
        unit: ns
        step: 0.3
