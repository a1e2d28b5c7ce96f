block: overflow
doc: BBPLL lock, and overflow flags of the digital filters.
source: Table 27

registers:
  - address: 0x05E
    name: status
    doc: >-
      BBPLL lock and arithmetic overflows. The overflow flags latch, and start-up can set them: read twice for
      the present state.
    source: Table 27
    reset: unknown
    access: ro
    erratum: >-
      The manual's section runs to 0x05F, which has no row. The vendor's header defines it for the AD9361's
      second channel.
    fields:
      - { bits: 7, name: bbpll_locked, doc: 1 while the baseband PLL is in lock., volatile: true }
      - { bits: 6, name: tx_int3, doc: 1 after an overflow in the Tx interpolate-by-3 stage., volatile: true }
      - { bits: 5, name: tx_hb3, doc: 1 after an overflow in the Tx half-band filter THB3., volatile: true }
      - { bits: 4, name: tx_hb2, doc: 1 after an overflow in the Tx half-band filter THB2., volatile: true }
      - { bits: 3, name: tx_qec, doc: 1 after an overflow in the Tx quadrature correction., volatile: true }
      - { bits: 2, name: tx_hb1, doc: 1 after an overflow in the Tx half-band filter THB1., volatile: true }
      - { bits: 1, name: tx_fir, doc: 1 after an overflow in the programmable Tx FIR., volatile: true }
      - { bits: 0, name: rx_fir, doc: 1 after an overflow in the programmable Rx FIR., volatile: true }
