version: 1
corrections:
  - clause: Sch. 1 para. 3
    words: nowhere pinch
    reads_as: The carriageway shall be at least 6 m wide.
    reason: Agreed with the road authority.
  - clause: Sch. 2 para. 3
    words: keep the reds going
    reads_as:
      - If any barrier fails to rise, while all power does not fail, the red lights shall continue to show.
      - When the barriers start to rise, the barriers shall be fully raised after 4 to 10 s.
    reason: As the other Orders have it.
  - clause: Sch. 2 para. 4
    words: No opening while trains remain
    reads_as: When each train has passed the crossing, the barriers shall start to rise as soon as possible.
    reason: As the other Orders have it.
  - clause: Sch. 2 para. 5
    words: shut betimes
    reads_as: When the crossing is clear, the gates shall be closed.
    reason: The keeper's instructions.
