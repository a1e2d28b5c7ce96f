block: fast_agc
doc: >-
  The fast attack AGC: how it reaches gain lock (state 5), what unlocks it, and the gain that it restarts
  from.
source: Table 44

registers:
  - address: 0x110
    name: config1
    doc: When the gain may rise or unlock, and where it then goes.
    source: Table 44
    reset: 0x02
    fields:
      - bits: 7
        name: increase_after_lock
        doc: Lets a weak signal raise the gain between the lock level adjustment and state 5. Needs `increase_enable`.
      - bits: 6
        name: optimized_gain_on_unlock
        doc: >-
          A locked AGC goes to the optimized gain when the energy is lost, or when EN_AGC rises with
          `gain.config2.gain_unlock_control`
          set.
      - bits: 5
        name: set_gain_on_en_agc
        doc: A locked AGC goes to the set gain when EN_AGC rises. Needs `gain.config2.gain_unlock_control`.
      - bits: 4
        name: set_gain_on_rx_exit
        doc: A locked AGC goes to the set gain on leaving the Rx state.
      - bits: 3
        name: ignore_energy_lost
        doc: Stays locked when the power drops by more than the energy lost threshold.
      - bits: 2
        name: optimized_gain_on_rx_exit
        doc: A locked AGC goes to the optimized gain on leaving the Rx state.
      - { bits: 1, name: ignore_large_overload, doc: Stays locked through large ADC and LMT overloads. }
      - bits: 0
        name: increase_enable
        doc: Lets the AGC raise the gain for a weak signal while it searches. When clear it never does.

  - address: 0x111
    name: config2
    doc: More restart options, and the settling delay of every gain mode.
    source: Table 44
    reset: 0xCA
    fields:
      - bits: 7
        name: set_gain_from_last_lock
        doc: The set gain is the previous burst's last index; when clear, its first.
      - bits: 6
        name: lmt_increase_enable
        doc: >-
          Split table: the move up to the lock level may use LMT gain, as far as the step in 0x103, with the
          LPF supplying the rest.
      - bits: 5
        name: max_or_optimized_gain_on_en_agc
        doc: >-
          EN_AGC rising sends the gain to the maximum, or to the optimized gain when
          `config1.optimized_gain_on_unlock` is set.
      - bits: 4..0
        name: settling_delay
        doc: Wait after a gain change before power is measured. It applies in all modes.
        unit: ClkRF cycles
        step: 2

  - address: 0x112
    name: energy_lost
    doc: The drop in power that unlocks the gain, and a step for late overloads.
    source: Table 44
    reset: 0x4A
    fields:
      - bits: 7..6
        name: post_lock_step
        doc: >-
          Cut in the full table or LPF index for a large overload between the lock level adjustment and state
          5.
        unit: gain indices
      - bits: 5..0
        name: threshold
        doc: A fall of this much, lasting for the exit count (0x119), can unlock the gain.
        unit: dB

  - address: 0x113
    name: stronger_signal
    doc: The rise in power that unlocks the gain, and a step for late overloads.
    source: Table 44
    reset: 0x4A
    fields:
      - bits: 7..6
        name: post_lock_lmt_step
        doc: >-
          Cut in a split table's LMT index for a large overload between the lock level adjustment and state 5.
        unit: gain indices
      - bits: 5..0
        name: threshold
        doc: A rise of this much, lasting for the exit count (0x119), can unlock the gain.
        unit: dB

  - address: 0x114
    name: low_power
    doc: What counts as a weak signal.
    source: Table 44
    reset: 0x80
    fields:
      - { bits: 7, name: ignore_adc_overload, doc: Stays locked through large ADC overloads. }
      - bits: 6..0
        name: threshold
        doc: >-
          Below this power the AGC raises the gain, if `config1.increase_enable` allows. In manual mode it can drive
          a CTRL_OUT
          pin.
        unit: dBFS
        step: -0.5

  - address: 0x115
    name: strong_signal_freeze
    doc: Whether a stronger signal unlocks the gain.
    source: Table 44
    reset: 0x64
    erratum: >-
      Bits 6, 5 and 2 are open in the manual, yet reset to 1. A write built up from zero would change them. A
      dump of one real chip of this family, not an AD9364, shows 0x00 here, unwritten. The map keeps the
      manual's reset.
    fields:
      - bits: 7
        name: ignore_stronger_signal
        doc: Stays locked when the power rises by more than the stronger signal threshold.
      - { bits: 6..0, open: true }

  - address: 0x116
    name: final_overrange
    doc: Overloads tolerated just before lock, and the optimized gain.
    source: Table 44
    reset: 0x65
    fields:
      - bits: 7..5
        name: count
        doc: More large overloads than this after the lock level adjustment restart the search.
      - { bits: 4, open: true }
      - bits: 3..0
        name: optimized_gain_offset
        doc: The optimized gain is the previous burst's locked index plus this.
        unit: gain indices

  - address: 0x117
    name: energy_detect
    doc: The step up for weak signals, and the quiet time that ends the peak search.
    source: Table 44
    reset: 0x08
    fields:
      - bits: 7..5
        name: increment_step
        doc: >-
          Sets how far the gain index rises when the power is under the low power threshold. Needs
          `config1.increase_enable`.
        unit: gain indices
        erratum: >-
          The manual makes the code the step itself, as recorded here. The vendor's driver writes the step
          less one.
      - bits: 4..0
        name: count
        doc: Time without a peak overload before the AGC goes from state 1 to state 2.
        unit: ClkRF cycles

  - address: 0x118
    name: max_increase
    doc: Limits the lock level adjustment.
    source: Table 44
    reset: 0x3F
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: The most that the gain may rise to reach the lock level.
        unit: gain indices

  - address: 0x119
    name: lock_exit_count
    doc: How long a change in power must last to unlock the gain.
    source: Table 44
    reset: 0x08
    fields:
      - { bits: 7..6, open: true }
      - bits: 5..0
        name: value
        doc: The power has to stay past the energy lost or stronger signal threshold for twice this count.

  - address: 0x11A
    name: initial_lmt_limit
    doc: Divides the LMT table in two, for every kind of AGC.
    source: Table 44
    reset: 0x1C
    fields:
      - { bits: 7, open: true }
      - { bits: 6..0, name: value, doc: LMT index that separates the upper part of the table from the lower. }

  - address: 0x11B
    name: increment_time
    doc: How long a signal must be weak before the gain rises.
    source: Table 44
    reset: 0x0A
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Time under the low power threshold before the AGC acts. It also times manual mode's low power flag.
        unit: ClkRF cycles
