block: data_port
doc: Format of the parallel port that carries samples to and from the baseband processor.
source: Table 11

registers:
  - address: 0x010
    name: config1
    doc: I/Q order, framing and polarity of the data port.
    source: Table 11
    reset: 0xC0
    fields:
      - bits: 7
        name: tx_iq_unswapped
        doc: 1 is the normal order. 0 exchanges Tx I and Q, which mirrors the spectrum.
        erratum: >-
          The manual names this bit for swapping, yet the swap happens at 0. Reset and the vendor's example
          both use 1.
      - bits: 6
        name: rx_iq_unswapped
        doc: 1 is the normal order. 0 exchanges Rx I and Q, which mirrors the spectrum.
        erratum: >-
          The manual names this bit for swapping, yet the swap happens at 0. Reset and the vendor's example
          both use 1.
      - bits: 5..4
        fixed: 0
        erratum: >-
          The vendor's driver has options that set these to exchange an AD9361's two channels. They stay 0 on
          an AD9364.
      - bits: 3
        name: rx_frame_pulse
        doc: >-
          1 makes Rx_FRAME a square wave. 0 raises it with the first valid sample and holds it while the
          receiver runs.
      - bits: 2
        name: two_channel_timing
        doc: 1 uses the 2R2T port timing of an AD9361 running two channels; 0 uses 1R1T timing.
        erratum: The manual compares the AD9364 with itself here. The two-channel part is the AD9361.
      - bits: 1
        name: reverse_data_bus
        doc: 1 reverses the order of the 12 data lines, so that bit 11 and bit 0 trade places.
      - { bits: 0, name: invert_data_clock, doc: 1 inverts the DATA_CLK output. }

  - address: 0x011
    name: config2
    doc: Word order, Tx sign, and the timing of Rx_FRAME.
    source: Table 11
    reset: 0x00
    fields:
      - bits: 7
        name: fdd_alternate_word_order
        doc: >-
          1 splits each port into 6-bit halves and uses one of them, to suit a processor built for an AD9361's
          alternate word order. Only for full duplex, dual port, full port operation.
        erratum: The manual compares the AD9364 with itself here. The other part is the AD9361.
      - bits: 6..5
        fixed: 0
        erratum: >-
          The vendor's driver has an option that sets bit 5 to invert an AD9361's second receiver. It stays 0
          on an AD9364.
      - { bits: 4, name: invert_tx, doc: 1 negates the Tx samples. }
      - { bits: 3, open: true }
      - { bits: 2, name: invert_rx_frame, doc: 1 inverts the Rx_FRAME output. }
      - bits: 1..0
        name: rx_data_delay
        doc: >-
          How far the Rx data lags Rx_FRAME. A step is half a DATA_CLK cycle at double data rate, and a whole
          one at single.
        unit: clock edges

  - address: 0x012
    name: config3
    doc: Electrical standard, duplex and use of the two 12-bit ports, P0 and P1.
    source: Table 11
    reset: 0x04
    fields:
      - bits: 7
        name: fdd_rx_double_rate
        doc: 1 runs Rx samples at twice the Tx rate; 0 at the same rate. Only with `half_duplex` clear.
      - { bits: 6, name: swap_ports, doc: 1 exchanges the roles of P0 and P1. }
      - { bits: 5, name: single_data_rate, doc: 1 moves data on one edge of DATA_CLK; 0 on both. }
      - bits: 4
        name: lvds
        doc: >-
          1 selects LVDS, which needs `half_duplex`, `single_data_rate` and `single_port` clear. 0 selects
          CMOS.
      - bits: 3
        name: half_duplex
        doc: 1 moves data one way at a time; 0 both ways at once. Usually the opposite of `fdd` in 0x013.
      - { bits: 2, name: single_port, doc: 1 uses one port; 0 uses both. }
      - bits: 1
        name: full_port
        doc: >-
          1 gives Rx one port and Tx the other; 0 shares each port between them. Only for full duplex on two
          ports.
      - bits: 0
        name: full_duplex_swap
        doc: >-
          1 exchanges the lines used for Rx and Tx or, with `fdd_alternate_word_order`, the upper and lower
          six bits. Not valid in every mode.
