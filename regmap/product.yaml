block: product
doc: Identifies the chip.
source: Table 21

registers:
  - address: 0x037
    name: id
    doc: >-
      Product code and silicon revision. Read it to check that the chip answers: the top five bits are 00001.
    source: Table 21
    reset: unknown
    access: ro
    fields:
      - bits: 7..4
        name: family
        doc: Reads 0 on the AD9361, AD9363 and AD9364 alike, so it cannot tell them apart.
        origin: vendor
        erratum: >-
          The manual shows these bits as open, but the vendor's driver accepts a chip only when they read 0.
      - bits: 3
        fixed: 1
        doc: Reads 1 on every chip. A 0 means that no chip is answering on the bus.
      - { bits: 2..0, name: revision, doc: Revision of the silicon. }
