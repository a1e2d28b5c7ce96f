# Like a packet radio: commands beside the registers, and payloads behind opcodes.
format: 1
device:
  name: radio
  register_bits: 8
  address_bits: 5
  byte_order: little
  spi: { mode: 0, instruction_bits: 8, write: 0x20 }
blocks:
  - block: link
    registers:
      - { address: 0x05, name: channel, reset: 2 }
      - { address: 0x0A, name: pipe, bits: 40, reset: 0xE7_E7E7_E7E7 }
    fifos:
      - { opcode: 0x61, name: received, access: ro, max_bytes: 32 }
      - { opcode: 0xA0, name: to_send, access: wo, max_bytes: 32 }
    commands:
      - { opcode: 0xE1, name: flush, doc: Drops what is yet to be sent. }
