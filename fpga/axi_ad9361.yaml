# yaml-language-server: $schema=../regmap/schema.json
format: 1
device:
  name: axi_ad9361
  doc: Analog Devices' FPGA core for the data port, as far as one receiver and one transmitter use it.
  register_bits: 32
  address_bits: 16
  address_unit_bits: 8
  byte_order: little
  unlisted_bits: open
  origins:
    hdl: { title: "Analog Devices' hdl repository, library/axi_ad9361 and library/common" }
  default_origin: hdl

blocks:
  - block: half
    doc: What the receiving and the transmitting half of the core both have.
    instances: { rx_half: 0x0000, tx_half: 0x4000 }
    registers:
      - offset: 0x00
        name: version
        doc: The version of this half's registers.
        access: ro
        fields:
          - { bits: 31..16, name: major, doc: Changes when the registers do. }
          - { bits: 15..8, name: minor, doc: Counts additions. }
          - { bits: 7..0, name: patch, doc: Counts corrections. }
      - offset: 0x04
        name: number
        doc: Tells several cores apart. Only core 0 restarts its own generators; the others follow it.
        access: ro
      - { offset: 0x08, name: scratch, doc: "Keeps any value, to test the bus.", reset: 0 }
      - offset: 0x0C
        name: build
        doc: The options that the core was built with.
        access: ro
        fields:
          - { bits: 7, name: cmos, doc: "The port is CMOS, not LVDS." }
          - { bits: 6, name: no_dds, doc: The Tx half has no tone generators. }
          - { bits: 4, name: one_channel, doc: The AD9361's second pair of channels is left out. }
          - { bits: 2, name: no_formatter, doc: The Rx half cannot extend the sign. }
          - { bits: 1, name: no_dc_filter, doc: The Rx half has no DC filter. }
          - { bits: 0, name: no_iq_correction, doc: This half has no IQ correction. }
      - offset: 0x40
        name: enable
        doc: The resets of the logic that runs on DATA_CLK. Registers keep their values through them.
        reset: 0
        fields:
          - { bits: 1, name: clock_manager, doc: Lets the clock manager run. }
          - { bits: 0, name: data_path, doc: Lets the rest run. }
      - offset: 0x54
        name: clock_count
        doc: >-
          Cycles of the interface clock in 65,536 of the bus clock. After a reset, or a change or stop of the
          clock, it takes two such windows to be right.
        access: ro
      - { offset: 0x58, name: clock_ratio, doc: Cycles of DATA_CLK in one of the interface clock., access: ro }

  - block: rx
    doc: The receiving half's framing and status.
    registers:
      - address: 0x0044
        name: control
        doc: How frames are taken apart.
        reset: 0
        fields:
          - { bits: 2, name: one_channel, doc: A frame holds one sample. The chip must agree. }
      - address: 0x005C
        name: status
        doc: The state of the port. It keeps its last value while DATA_CLK is stopped.
        access: ro
        fields:
          - { bits: 3, name: sequence_error, doc: Some channel has this flag. }
          - { bits: 2, name: out_of_sync, doc: Some channel has this flag. }
          - { bits: 1, name: over_range, doc: Some channel has this flag. }
          - bits: 0
            name: framed
            doc: The input delays are locked, and RX_FRAME looked right at least once in 64 clocks.
      - address: 0x0800
        name: lane_delay
        count: 13
        doc: The FPGA's own delay of one input. LVDS has 7 lanes and CMOS 13, of which the last is the frame.
        fields:
          - { bits: 4..0, name: taps, doc: The delay., default: 0 }

  - block: rx_channel
    doc: I or Q of the received samples.
    instances: { rx_i: 0x0400, rx_q: 0x0440 }
    enums:
      - name: sequence
        doc: What a channel's monitor compares the samples with. It takes any other code for the chip's.
        values:
          - { code: 0, name: chip, doc: The chip's PRBS. }
          - { code: 9, name: own, doc: The sequence that the same Tx channel makes. }
    registers:
      - offset: 0x00
        name: control
        doc: The stages that the samples pass.
        reset: 0
        fields:
          - { bits: 9, name: iq_correction, doc: Applies the IQ coefficients. }
          - { bits: 8, name: dc_filter, doc: Removes DC. }
          - { bits: 6, name: sign_extension, doc: The formatter copies bit 11 into the bits above it. }
          - { bits: 4, name: formatter, doc: Runs the formatter. }
          - { bits: 0, name: enable, doc: Offers the channel to the DMA. The monitor runs either way. }
      - offset: 0x04
        name: flags
        doc: >-
          What has gone wrong since each flag was cleared. A cause that lasts keeps its flag set. The monitor
          judges only samples that arrive, so without frames or a clock nothing changes.
        reset: 0
        fields:
          - { bits: 2, name: sequence_error, write_one_to_clear: true, doc: A word was wrong while in sync. }
          - bits: 1
            name: out_of_sync
            write_one_to_clear: true
            doc: Sixteen wrong words in a row lose the sync, and sixteen right ones find it.
          - { bits: 0, name: over_range, write_one_to_clear: true, doc: The AD9364 has no signal for this. }
      - offset: 0x10
        name: dc
        doc: The correction of DC.
        reset: 0
        fields:
          - { bits: 31..16, name: offset, signed: true, doc: Is added to each sample. }
          - { bits: 15..0, name: coefficient, doc: Sets how fast the DC filter follows. }
      - offset: 0x14
        name: iq
        doc: The weights of I and Q in this channel, each as a sign and a magnitude in which 0x4000 is one.
        reset: 0
        fields:
          - { bits: 31..16, name: of_i, doc: The weight of I. }
          - { bits: 15..0, name: of_q, doc: The weight of Q. }
      - offset: 0x18
        name: monitor
        doc: The checker of test sequences.
        reset: 0
        fields:
          - { bits: 19..16, name: expects, enum: sequence, doc: The sequence. }

  - block: tx
    doc: The transmitting half's framing and timing.
    registers:
      - address: 0x4044
        name: sync
        doc: Starts the generators of all channels together.
        reset: 0
        fields:
          - bits: 0
            name: restart
            self_clearing: true
            doc: >-
              Acts only while Rx frames arrive. A write can be lost in the one bus clock of 64 in which the
              core takes its settings across. The test sequence is all zeros until the first restart.
      - address: 0x4048
        name: control
        doc: How frames are put together.
        reset: 0
        fields:
          - { bits: 5, name: one_channel, doc: A frame holds one sample. The chip must agree. }
      - address: 0x404C
        name: rate
        doc: How often a sample is sent.
        reset: 0
        fields:
          - { bits: 15..0, name: idle_clocks, doc: "Interface clocks for each sample, less one." }

  - block: tx_channel
    doc: I or Q of the transmitted samples.
    instances: { tx_i: 0x4400, tx_q: 0x4440 }
    enums:
      - name: tx_source
        doc: Where transmitted samples come from.
        values:
          - { code: 0, name: dds, doc: The core's tone generators. }
          - { code: 1, name: pattern, doc: The two samples of the `pattern` register in turn. }
          - { code: 2, name: dma, doc: The design's DMA. }
          - { code: 3, name: zeros, doc: Silence. }
          - { code: 8, name: rx, doc: The received samples. }
          - { code: 9, name: sequence, doc: "A pseudo-random test sequence, at full scale." }
    registers:
      - offset: 0x00
        name: tone_level
        count: 2
        stride: 8
        doc: The amplitude of one of the two tones.
        reset: 0
        fields:
          - { bits: 15..0, name: scale, doc: A sign and a magnitude in which 0x4000 is full scale. }
      - offset: 0x04
        name: tone_phase
        count: 2
        stride: 8
        doc: The phase of one of the two tones, in 65,536ths of a turn. It takes effect at a restart.
        reset: 0
        fields:
          - { bits: 31..16, name: start, doc: The first sample's phase. }
          - { bits: 15..0, name: step, doc: How far it moves with each sample. }
      - offset: 0x10
        name: pattern
        doc: Two samples, each in the top twelve bits of its field.
        reset: 0
        fields:
          - { bits: 31..16, name: second, signed: true, doc: The later sample. }
          - { bits: 15..0, name: first, signed: true, doc: The earlier sample. }
      - offset: 0x14
        name: control
        doc: The IQ correction, and two older switches, either of which overrules the source.
        reset: 0
        fields:
          - { bits: 2, name: iq_correction, doc: "Applies the IQ coefficients, to the test sequence too." }
          - { bits: 1, name: force_rx, doc: Sends the received samples. }
          - { bits: 0, name: force_sequence, doc: Sends the test sequence. }
      - offset: 0x18
        name: data
        doc: What the channel sends.
        reset: 0
        fields:
          - { bits: 3..0, name: source, enum: tx_source, doc: The source. }
      - offset: 0x1C
        name: iq
        doc: The weights of I and Q in this channel, each as a sign and a magnitude in which 0x4000 is one.
        reset: 0
        fields:
          - { bits: 31..16, name: of_i, doc: The weight of I. }
          - { bits: 15..0, name: of_q, doc: The weight of Q. }
