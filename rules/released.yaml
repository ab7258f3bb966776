# Tags that no built-in rule tests. They stay because a rule file written for a released lcx may name them.
vocabulary:
  UNDER: under, below, within, inside, fall {below|short of}
  OR_MORE: or {more|greater|longer|over|above|wider|higher}, and {over|above}
  OR_LESS: or {less|fewer|under|below|shorter|lower}
  CONTRARY: >-
    {is|are} out of the, other than, otherwise than, away from, out of the, anywhere but
  MIDDLE: centre, middle, mid point, mid length, mid span, half way, crown, central, midway
  EDGE: edge, kerb, side of the {carriageway|road|roadway}
  VERTICAL: vertical, upright, perpendicular
  FAR_SIDE: >-
    {offside|off side|far|opposite|further|right hand|other} {edge|kerb|side of the carriageway|side of the road}
  ONE_SIDE: >-
    {one|either|any|the same|a single} {direction|side|approach|road approach}, one way
  SOUND_LEVEL: sound {output|level}, volume, loudness, output, quieter
  CAUTION: caution, cautiously, walking {pace|speed}
  PREVENT: prevent, prevented, interrupt, inhibit, impossible
  WARNING_TIME: >-
    {' |}warning of {a|an|the|each|every|any} {approaching |}{train|approach}, ' warning
  WIDE: wide, width, breadth, broad, wider, narrower, from {kerb to kerb|edge to edge}
  DEEP: deep, depth, deeper, shallower, taper, tapering, from top to bottom, thick, thickness
  HIGH: lower than, high, height, higher
  BETWEEN: between, {gap|space|clearance} between
  SAME_CASE: >-
    in {this|that|such|those|these} {situation|case|event|circumstance}, in that case, in either case,
    in such an event, in which {event|case}
  MOVE: move, moving, movement, motion, moved
groups:
  EDGE: [FAR_SIDE]
