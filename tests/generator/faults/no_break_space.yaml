format: 1
device: { name: chip, register_bits: 8, address_bits: 8 }
