version: 1
vocabulary:
  BARRIER: drop arm, {lifting|swinging} pole
  SKIRT_GAP: gap below the skirt
  HUT: lineside hut
  FEEDER: feeder
  TRIP: trip, tripped
groups:
  DEVICE: [HUT]
units:
  - {id: cubit, words: cubit, unit: m, factor: 0.4572}
patterns:
  - {id: feeder-trips, tag: FAIL, match: "FEEDER TRIP"}
parameters:
  skirt.gap: {unit: m, means: bottom of a skirt to the road}
links:
  - {id: skirt-gap, parameter: skirt.gap, before: SKIRT_GAP}
kinds:
  - {id: general.whitewash, kind: general, predicate: whitewashed}
devices:
  - {id: hut, words: HUT}
diagrams:
  "9001": {means: a stop line of our own, device: stop line}
events:
  - {id: feeder-trips, fact: mains.failed, words: FEEDER TRIP}
provisions:
  - {id: Lineside hut, device: hut}
