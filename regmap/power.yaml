block: power
doc: Received power as the gain control sees it.
source: Table 53

registers:
  - address: 0x161
    name: rx_filter
    doc: Power after the Rx FIR, or after HB1 when `use_hb1` is set.
    source: Table 53
    reset: unknown
    access: ro
    fields:
      - bits: 7..0
        name: value
        doc: Distance below full scale, so a larger code is a weaker signal.
        volatile: true
        unit: dBFS
        step: -0.25
