block: clock
doc: The reference clock source, the converter clocks and the CLK_OUT pin.
source: Table 8

enums:
  - name: clkout_source
    doc: A clock for the CLK_OUT pin.
    source: Table 9
    values:
      - { code: 0, name: reference, doc: A buffered copy of the reference (XTALN or the DCXO). }
      - { code: 1, name: adc_div2, doc: The ADC clock divided by 2. }
      - { code: 2, name: adc_div3, doc: The ADC clock divided by 3. }
      - { code: 3, name: adc_div4, doc: The ADC clock divided by 4. }
      - { code: 4, name: adc_div8, doc: The ADC clock divided by 8. }
      - { code: 5, name: adc_div16, doc: The ADC clock divided by 16. }
      - { code: 6, name: adc_div32, doc: The ADC clock divided by 32. }
      - { code: 7, name: adc_div64, doc: The ADC clock divided by 64. }

registers:
  - address: 0x009
    name: enable
    doc: Chooses the reference and starts the BBPLL and the digital clocks. Both are off after reset.
    source: Table 8
    reset: 0x10
    fields:
      - { bits: 7..6, open: true }
      - { bits: 5, fixed: 0 }
      - bits: 4
        name: xo_bypass
        doc: 1 takes an external reference clock; 0 runs a crystal with the DCXO. The unused path powers down.
        erratum: >-
          The prose calls the DCXO the default, but reset sets this bit and so selects the external clock.
          Clear it for a crystal.
      - { bits: 3, fixed: 0 }
      - bits: 2
        name: digital_power_up
        doc: >-
          1 runs the digital clocks. At 0 they stop, though directly addressed registers can still be written.
      - bits: 1
        fixed: 1
        erratum: >-
          Reset leaves this 0, so it needs a write. The vendor's driver clears it for sleep; it stays 1 here,
          as the manual asks.
      - { bits: 0, name: bbpll_enable, doc: 1 runs the baseband PLL; 0 stops it. }

  - address: 0x00A
    name: dividers
    doc: Derives the ADC clock, the DAC clock and CLK_OUT from the BBPLL.
    source: Table 8
    reset: 0x03
    fields:
      - bits: 7..5
        name: clkout_select
        doc: The clock that CLK_OUT carries while `clkout_enable` is set.
        enum: clkout_source
      - { bits: 4, name: clkout_enable, doc: 1 drives the chosen clock on CLK_OUT; 0 holds the pin low. }
      - { bits: 3, name: dac_div2, doc: 1 clocks the DAC at half the ADC rate; 0 at the full rate. }
      - { bits: 2..0, name: bbpll_divider, doc: The ADC clock is the BBPLL frequency / 2^code., range: 1..6 }
