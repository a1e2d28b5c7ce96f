format: 1
device:
  name: chip
  register_bits: 8
  address_bits: 8
  i2c: { address: 0xD0, increment: 0x80 }
  spi: { mode: 4, instruction_bits: 8, read: 7, write: 0x100 }
