# What the channels of the fictional logger at Aghlisk mean.
version: 1
channels:
  TRAIN: {signal: train, states: {STRUCK_IN: approaching, ON_CROSSING: arrived, CLEAR: clear}}
  AMBER: {signal: amber, states: {1: on, 0: off}}
  RED: {signal: red, states: {1: on, 0: off}}
  BELL: {signal: audible, states: {1: on, 0: off}}
  BOOM: {signal: barrier, states: {UP: raised, FALLING: lowering, DOWN: lowered, RISING: raising}}
  BOOM_LAMPS: {signal: barrier_lamps, states: {1: on, 0: off}}
  MAINS_OK: {signal: mains, states: {1: ok, 0: failed}}
