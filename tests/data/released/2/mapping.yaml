version: 2
columns: {time: Logged, ms: Thousandths, signal: Input, state: Level}
timezone: Europe/London
channels:
  HER: {signal: amber, states: {1: on, 0: off}, suggested: true}
  DOOR: {signal: null}
