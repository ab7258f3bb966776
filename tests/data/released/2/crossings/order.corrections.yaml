version: 1
corrections:
  - {crossing: osier-road-stage-2, fact: type, value: ABCL, reason: Site plan}
