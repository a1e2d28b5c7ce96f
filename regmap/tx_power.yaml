block: tx_power
doc: Transmit attenuation, and when a new value takes effect.
source: Table 31

registers:
  - address: 0x073
    name: attenuation_low
    doc: Low byte of the transmit attenuation.
    source: Table 31
    reset: 0x00
    fields:
      - { bits: 7..0, name: value, doc: Bits 7 to 0 of the attenuation. }

  - address: 0x074
    name: attenuation_high
    doc: Top bit of the transmit attenuation.
    source: Table 31
    reset: 0x00
    fields:
      - { bits: 7..1, open: true }
      - { bits: 0, name: value, doc: Bit 8 of the attenuation. }

  - address: 0x075
    name: tx2_attenuation_low
    doc: Low byte of the attenuation of an AD9361's second transmitter.
    source: Table 31
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Bits 7 to 0 of the second attenuation.
        origin: vendor
        erratum: >-
          Open in the manual. The vendor's driver keeps the second channel's attenuation here, at the maximum
          in one-channel mode.

  - address: 0x076
    name: tx2_attenuation_high
    doc: Top bit of the attenuation of an AD9361's second transmitter.
    source: Table 31
    reset: 0x00
    fields:
      - { bits: 7..1, open: true }
      - bits: 0
        name: value
        doc: Bit 8 of the second attenuation.
        origin: vendor
        erratum: >-
          Open in the manual. The vendor's driver keeps the second channel's attenuation here, at the maximum
          in one-channel mode.

  - address: 0x077
    name: attenuation_offset
    doc: Extra attenuation, and how the update bit behaves.
    source: Table 31
    reset: 0x40
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: hold_update
        doc: Keeps the update bit (`update.immediate`) set once written. While this is clear, that bit clears itself.
      - { bits: 5..0, name: offset, doc: Added to the attenuation word., unit: dB, step: 0.25 }

  - address: 0x078
    name: attenuation_threshold
    doc: Where the transmit monitor switches between its two gains.
    source: Table 31
    reset: 0x3C
    fields:
      - bits: 7..0
        name: value
        doc: Above this attenuation the monitor uses its high gain (0x068), otherwise its low gain (0x067).
        unit: dB
        step: 0.25

  - address: 0x079
    name: reserved_079
    doc: Unused on the AD9364.
    source: Table 31
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows 0x0F here, unwritten. The map keeps the
      manual's reset.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x07A
    name: reserved_07a
    doc: Unused on the AD9364.
    source: Table 31
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows 0xFF here, unwritten. The map keeps the
      manual's reset.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x07B
    name: reserved_07b
    doc: Unused on the AD9364.
    source: Table 31
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, shows 0x08 here, unwritten. The map keeps the
      manual's reset.
    fields:
      - { bits: 7..0, open: true }

  - address: 0x07C
    name: update
    doc: Applies a new attenuation.
    source: Table 31
    reset: 0x00
    erratum: >-
      A dump of one real chip of this family, not an AD9364, has open bits 3 to 0 at 1 here, so mask them before
      comparing.
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: immediate
        doc: >-
          Puts the attenuation word into effect now. It clears itself only while `attenuation_offset.hold_update` is
          0, which is not
          so after reset. With that bit 0, clear this one, write both bytes, then set it, so that no
          half-written value goes on air.
        self_clearing: true
      - { bits: 5, fixed: 0 }
      - { bits: 4..0, open: true }

  - address: 0x081
    name: symbol_attenuation
    doc: Per-symbol attenuation. The vendor's driver writes 0 to keep it off.
    reset: unknown
    origin: vendor
    fields:
      - { bits: 7..4, open: true }
      - { bits: 3, name: use_tx1_pin, doc: Uses the first channel's pin and per-symbol attenuation. }
      - { bits: 2, open: true }
      - { bits: 1, name: use_control_input, doc: Lets a CTRL_IN pin switch the per-symbol attenuation. }
      - { bits: 0, name: enable, doc: Turns per-symbol attenuation on. }

words:
  - name: attenuation
    doc: Attenuation of the transmit path, from 0 (full power) to 89.75 dB.
    source: Table 31
    range: 0..359
    unit: dB
    step: 0.25
    slices:
      - { bits: 8, field: attenuation_high.value }
      - { bits: 7..0, field: attenuation_low.value }
  - name: tx2_attenuation
    doc: Attenuation of an AD9361's second transmitter. The vendor's driver sets 89.75 dB on an AD9364.
    range: 0..359
    unit: dB
    step: 0.25
    origin: vendor
    slices:
      - { bits: 8, field: tx2_attenuation_high.value }
      - { bits: 7..0, field: tx2_attenuation_low.value }
