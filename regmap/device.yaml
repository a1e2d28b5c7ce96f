format: 1
device:
  name: ad9364
  doc: Analog Devices' AD9364, a 70 MHz to 6 GHz radio with one receiver and one transmitter.
  register_bits: 8
  address_bits: 10
  burst: { max_registers: 8, order: descending }
  spi: { mode: 1, max_hz: 50_000_000, instruction_bits: 16, write: 0x8000, length: 14..12 }
  origins:
    manual: { title: "UG-672 Rev. 0, the AD9364 register map reference manual" }
    vendor:
      title: "Analog Devices' no-OS driver"
      mark: "Not in UG-672: this comes from the vendor's driver."
  default_origin: manual
