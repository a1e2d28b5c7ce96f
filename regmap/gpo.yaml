block: gpo
doc: >-
  What follows the state machine: the four general-purpose outputs, the AuxDAC enables, and delays for the AGC
  and the synthesizers.
source: Table 18

registers:
  - address: 0x020
    name: auto_toggle
    doc: Which GPOs leave their idle level in Rx and in Tx. Ignored under `gpo_manual` in 0x026.
    source: Table 18
    reset: 0x33
    fields:
      - { bits: 7..4, name: rx, doc: A 1 flips that pin during the Rx state. Bit n is GPO_n. }
      - { bits: 3..0, name: tx, doc: A 1 flips that pin during the Tx state. Bit n is GPO_n. }

  - address: 0x021
    name: agc_gain_lock_delay
    doc: Timing of the fast AGC's automatic gain lock.
    source: Table 18
    reset: 0x0A
    fields:
      - bits: 7..0
        name: value
        doc: >-
          Delay of the lock that holds the gain through some overloads. Used only with `ensm.config1.auto_gain_lock`
          and `gain.config2.gain_unlock_control` set. The manual gives no unit.

  - address: 0x022
    name: agc_attack_delay
    doc: Holds off the fast AGC while the receiver settles, and corrects the phase of a bypassed LNA.
    source: Table 18
    reset: 0x0A
    fields:
      - { bits: 7, open: true }
      - bits: 6
        name: invert_bypassed_lna
        doc: 1 undoes the phase turn of about 180 degrees that comes with LNA index 0, the bypass.
      - bits: 5..0
        name: delay
        doc: Wait from the start of the Rx state until the fast AGC begins. Needs 0x03A set.
        range: 0..31
        unit: us
        erratum: >-
          The field is six bits wide, although the stated range needs only five. The limit of 31 stands.

  - address: 0x023
    name: aux_dac_control
    doc: >-
      When each AuxDAC is on. Every bit is active low. `aux_dac_manual` in 0x026 chooses between `manual_off`
      and the other three fields.
    source: Table 18
    reset: 0x3F
    fields:
      - bits: 7..6
        name: manual_off
        doc: >-
          Under manual control, 1 turns the DAC off and 0 on. The low bit is AuxDAC 1, the high bit AuxDAC 2.
      - bits: 5..4
        name: tx_toggle_off
        doc: >-
          0 flips the DAC from its idle state during Tx; 1 leaves it. The low bit is AuxDAC 1, the high bit
          AuxDAC 2.
      - bits: 3..2
        name: rx_toggle_off
        doc: >-
          0 flips the DAC from its idle state during Rx; 1 leaves it. The low bit is AuxDAC 1, the high bit
          AuxDAC 2.
      - bits: 1..0
        name: idle_off
        doc: 1 has the DAC off in Alert; 0 has it on. The low bit is AuxDAC 1, the high bit AuxDAC 2.

  - address: 0x024
    name: rx_synth_load_delay
    doc: Internal delay in loading the Rx synthesizer. Keep the reset value.
    source: Table 18
    reset: 0x02
    fields:
      - { bits: 7..0, fixed: 0x02 }

  - address: 0x025
    name: tx_synth_load_delay
    doc: Internal delay in loading the Tx synthesizer. Keep the reset value.
    source: Table 18
    reset: 0x02
    fields:
      - { bits: 7..0, fixed: 0x02 }

  - address: 0x026
    name: control
    doc: "Who drives the GPOs and AuxDACs: the state machine, SPI or the gain table."
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7
        name: aux_dac_manual
        doc: 1 switches the AuxDACs by `manual_off` in 0x023; 0 has them follow the state machine.
      - bits: 6
        name: external_lna2
        doc: 1 lets the gain table drive GPO_1, for the external LNA of an AD9361's second receiver.
        origin: vendor
        erratum: The manual shows this bit as open; the vendor's driver uses it for channel 2.
      - { bits: 5, name: external_lna, doc: 1 lets the gain table's external LNA bit drive GPO_0. }
      - bits: 4
        name: gpo_manual
        doc: 1 sets the GPOs from `manual` in 0x027; 0 has them follow the state machine.
      - { bits: 3..0, open: true }

  - address: 0x027
    name: levels
    doc: Levels of the GPOs under manual control and at rest.
    source: Table 18
    reset: 0x03
    fields:
      - bits: 7..4
        name: manual
        doc: Pin levels while `gpo_manual` is set in 0x026; 1 is high. Bit n is GPO_n.
      - bits: 3..0
        name: idle
        doc: >-
          Pin levels in Sleep, Wait and Alert while the state machine has control; 1 is high. Bit n is GPO_n.

  - address: 0x028
    name: gpo0_rx_delay
    doc: Times the switching of GPO_0 on entering Rx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until GPO_0 changes. Needs 0x03A set.
        unit: us

  - address: 0x029
    name: gpo1_rx_delay
    doc: Times the switching of GPO_1 on entering Rx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until GPO_1 changes. Needs 0x03A set.
        unit: us

  - address: 0x02A
    name: gpo2_rx_delay
    doc: Times the switching of GPO_2 on entering Rx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until GPO_2 changes. Needs 0x03A set.
        unit: us

  - address: 0x02B
    name: gpo3_rx_delay
    doc: Times the switching of GPO_3 on entering Rx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until GPO_3 changes. Needs 0x03A set.
        unit: us

  - address: 0x02C
    name: gpo0_tx_delay
    doc: Times the switching of GPO_0 on entering Tx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until GPO_0 changes. Needs 0x03A set.
        unit: us
        erratum: The manual ties this delay to entering Rx. It applies on entering Tx.

  - address: 0x02D
    name: gpo1_tx_delay
    doc: Times the switching of GPO_1 on entering Tx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until GPO_1 changes. Needs 0x03A set.
        unit: us
        erratum: The manual ties this delay to entering Rx. It applies on entering Tx.

  - address: 0x02E
    name: gpo2_tx_delay
    doc: Times the switching of GPO_2 on entering Tx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until GPO_2 changes. Needs 0x03A set.
        unit: us
        erratum: The manual ties this delay to entering Rx. It applies on entering Tx.

  - address: 0x02F
    name: gpo3_tx_delay
    doc: Times the switching of GPO_3 on entering Tx, while the state machine controls it (`control.gpo_manual` clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until GPO_3 changes. Needs 0x03A set.
        unit: us
        erratum: The manual ties this delay to entering Rx. It applies on entering Tx.

  - address: 0x030
    name: aux_dac1_rx_delay
    doc: >-
      Times the switching of AuxDAC 1 on entering Rx, while the state machine controls it (`control.aux_dac_manual`
      clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until AuxDAC 1 changes. Needs 0x03A set.
        unit: us

  - address: 0x031
    name: aux_dac1_tx_delay
    doc: >-
      Times the switching of AuxDAC 1 on entering Tx, while the state machine controls it (`control.aux_dac_manual`
      clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until AuxDAC 1 changes. Needs 0x03A set.
        unit: us

  - address: 0x032
    name: aux_dac2_rx_delay
    doc: >-
      Times the switching of AuxDAC 2 on entering Rx, while the state machine controls it (`control.aux_dac_manual`
      clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Rx state until AuxDAC 2 changes. Needs 0x03A set.
        unit: us

  - address: 0x033
    name: aux_dac2_tx_delay
    doc: >-
      Times the switching of AuxDAC 2 on entering Tx, while the state machine controls it (`control.aux_dac_manual`
      clear).
    source: Table 18
    reset: 0x00
    fields:
      - bits: 7..0
        name: value
        doc: Wait from the start of the Tx state until AuxDAC 2 changes. Needs 0x03A set.
        unit: us
