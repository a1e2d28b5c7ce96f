block: tx_filter
doc: >-
  Component codes of the analog transmit baseband filter. The tuning calibration sets them, unless they are
  overridden.
source: Table 34

registers:
  - address: 0x0C2
    name: r1
    doc: Resistor R1, and the override for the whole filter.
    source: Table 34
    reset: 0x1F
    erratum: >-
      The manual credits the vendor's bandwidth function with setting 0x0C2 to 0x0CB. That driver writes only
      0x0CA, and leaves the component codes to the chip's tuner.
    fields:
      - bits: 7
        name: override_enable
        doc: The filter takes the codes written to 0x0C2 to 0x0CB in place of the tuner's.
      - { bits: 6..5, open: true }
      - bits: 4..0
        name: value
        doc: Code of R1, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C3
    name: r2
    doc: Resistor R2 of the filter.
    source: Table 34
    reset: 0x1F
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Code of R2, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C4
    name: r3
    doc: Resistor R3 of the filter.
    source: Table 34
    reset: 0x1F
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Code of R3, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C5
    name: r4
    doc: Resistor R4 of the filter.
    source: Table 34
    reset: 0x1F
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Code of R4, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C6
    name: rp
    doc: Resistor of the filter's real pole.
    source: Table 34
    reset: 0x1F
    fields:
      - { bits: 7..5, open: true }
      - bits: 4..0
        name: value
        doc: Code of RP, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C7
    name: c1
    doc: Capacitor C1 of the filter.
    source: Table 34
    reset: 0x2A
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Code of C1, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C8
    name: c2
    doc: Capacitor C2 of the filter.
    source: Table 34
    reset: 0x2A
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Code of C2, as tuned, or as written under the override.
        volatile: true

  - address: 0x0C9
    name: cp
    doc: Capacitor of the filter's real pole.
    source: Table 34
    reset: 0x2A
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Code of CP, as tuned, or as written under the override.
        volatile: true

  - address: 0x0CA
    name: tuner
    doc: "Power of the tuning circuit: 0x22 while tuning, 0x26 afterwards."
    source: Table 34
    reset: 0x20
    fields:
      - bits: 7..4
        fixed: 2
        erratum: >-
          The manual's text puts this 2 in D7:D3, which would make the byte 0x12. It belongs in D7:D4, as in
          its table.
      - { bits: 3, fixed: 0 }
      - bits: 2
        name: power_down
        doc: Turns the tuner off. Clear it for a filter calibration and set it again when that is done.
      - { bits: 1..0, fixed: 2, erratum: "Reset leaves 0 here, so it needs a write." }

  - address: 0x0CB
    name: r2b
    doc: Resistor R2b, which has an override of its own.
    source: Table 34
    reset: 0x00
    erratum: >-
      The manual's heading runs this section to 0x0CC, but its table ends here. The vendor's header defines
      0x0CC.
    fields:
      - { bits: 7, fixed: 0 }
      - { bits: 6, open: true }
      - bits: 5
        name: override_enable
        doc: Forces R2b alone to the written code. For manual calibration only.
      - bits: 4..0
        name: value
        doc: Code of R2b, as tuned, or as written under the override.
        volatile: true
