format: 1
device:
  name: chip
  register_bits: 8
  address_bits: 8
  unlisted_bits: open
  pages: { select: first.bank.number }
blocks:
  - block: first
    page: 0
    registers:
      - { address: 0xFF, name: bank, fields: [{ bits: 0, name: number }] }
      - { address: 0x100, name: spilt }
  - block: second
    page: 2
    registers: [{ address: 1, name: hidden }, { address: 2, name: placed, page: 1 }]
  - block: common
    registers: [{ address: 1, name: everywhere }]
