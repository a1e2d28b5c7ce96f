# Like a wideband PLL: write-only words of 32 bits, with the address in the lowest three.
format: 1
device:
  name: synth
  register_bits: 32
  address_bits: 3
  spi: { mode: 0, max_hz: 20_000_000, address_in_word: 2..0 }
  shadow: true
  unlisted_bits: open
blocks:
  - block: pll
    registers:
      - address: 0
        name: frequency
        access: wo
        fields:
          - { bits: 30..15, name: integer, range: 23..65535, default: 100 }
          - { bits: 14..3, name: fraction, default: 0 }
      - address: 1
        name: modulus
        access: wo
        reset: 0x0800_8011
        fields:
          - { bits: 27, name: prescaler }
          - { bits: 26..15, name: phase }
          - { bits: 14..3, name: modulus }
      - { address: 5, name: pins, access: wo }
    words:
      - { name: divisor, write_last: frequency, slices: [{ bits: 11..0, field: modulus.modulus }] }
