version: 1
corrections:
  - {fact: county, value: Tyrone, reason: The county is not printed.}
  - {clause: Sch. 2 para. 2(c), words: 4 to 6 seconds, min: 4, max: 7, reason: Correction slip.}
  - {clause: schedule-2-paragraph-1, words: shall be kept in good repair, kinds: [device], reason: We track the surface as an asset.}
