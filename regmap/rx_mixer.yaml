block: rx_mixer
doc: Rx mixer settings that the vendor's driver writes ahead of each Rx filter tune.
source: ad9361.h and ad9361.c

registers:
  - address: 0x1C0
    name: gm_config
    doc: Load and common mode of the mixer's transconductance stage.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: The manual has no row for this address, but the vendor writes 0x03 here before every Rx filter tune.
    fields:
      - bits: 7..5
        name: common_mode
        doc: Output common-mode level. The vendor writes 0.
      - { bits: 4..2, open: true }
      - bits: 1..0
        name: load
        doc: Load of the stage. The vendor writes 3.

  - address: 0x1D5
    name: lo_common_mode
    doc: Common mode of the mixer's LO drive.
    source: ad9361.h and ad9361.c
    reset: unknown
    origin: vendor
    erratum: The manual has no row for this address, but the vendor writes 0x3F here before every Rx filter tune.
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: Common-mode level. The vendor writes 63.
