format: 1
device:
  name: chip
  doc: A chip with a patchy manual.
  register_bits: 8
  address_bits: 10
  origins:
    manual: { title: The manual }
    driver: { title: The driver, mark: Not in the manual. }
  default_origin: manual
blocks:
  - block: main
    registers:
      - address: 0x0A
        name: gain
        doc: Takes bits [9:5] of <K>, as `gain_word` does at http://example.com.
        source: Table 3
        erratum: The manual has the bits reversed.
        reset: 0x10
        reset_mask: 0xF0
        fields:
          - { bits: 7..4, name: coarse, doc: The coarse step. }
          - { bits: 3..0, name: fine, doc: The fine step., origin: driver }
