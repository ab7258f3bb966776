version: 1
lexicon:
  NOUN:
    skirt: apron
    klaxon: hooter
  VERB:
    blare: bellow
irregular:
  blare: blared blaring
grammar:
  place:
    "prep=on athwart object:<things>": athwart each approach
actors:
  klaxon: {is: klaxon, idle: at crossing}
happenings:
  - {id: the klaxon / sounds, fact: audible.on, actor: klaxon, does: [blare, start], example: the klaxon blares}
parameters:
  skirt.gap: {unit: m, means: bottom of a skirt to the road}
  amber.delay: {unit: s, means: sounder to the amber lights, from: audible.on, to: amber.on}
measures:
  - {id: skirt-gap, parameter: skirt.gap, thing: "skirt of barrier, skirt", relation: above, datum: "road surface, road, carriageway"}
times:
  - {id: amber-delay, parameter: amber.delay, from: audible.on, to: amber.on}
