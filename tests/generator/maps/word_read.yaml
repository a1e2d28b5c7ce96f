# The address inside the word, on a chip that answers.
format: 1
device:
  name: chip
  register_bits: 16
  address_bits: 4
  spi: { mode: 1, address_in_word: 14..11, read: 0x8000 }
blocks:
  - block: gate
    registers:
      - { address: 3, name: drive, fields: [{ bits: 10..4, name: source }, { bits: 3..0, name: sink }] }
