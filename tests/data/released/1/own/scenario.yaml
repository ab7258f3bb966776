version: 1
about: The mains fails as the barriers start down.
steps:
  - {at: 10, do: train}
  - {when: lowering, after: 1, do: fail mains}
  - {at: 90, do: restore mains}
