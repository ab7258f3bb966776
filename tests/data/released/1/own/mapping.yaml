version: 1
columns: {time: Logged, signal: Input, state: Level}
dates: dmy
channels:
  DXT: {signal: train, states: {0: approaching, 1: clear}}
  HER: {signal: amber, states: {1: on, 0: off}}
  RER: {signal: red, states: {1: on, 0: off}}
