# The words that make a figure a limit. Negation is worked out separately: "not LESS than" is a minimum.
vocabulary:
  LESS: >-
    less, fewer, nearer, closer, shorter, sooner, earlier, narrower, smaller, slower, shallower, thinner, lower than, <
  MORE: more, greater, further, farther, longer, later, higher, wider, faster, larger, deeper, bigger, >
  OVER: over, above, beyond, exceed, exceeding, exceeded, in excess of, outside
  MINIMUM: at {the |}least, minimum, min, ≥, > =, upwards of, least, shortest, at the earliest, at or above
  MAXIMUM: >-
    at {the |}most, maximum, max, up to, ≤, < =, {limited|restricted} to, {speed |}limit of, greatest, longest,
    at the latest, at or {below|under}
  ABOUT: >-
    approximately, approx, approximate, about, around, roughly, circa, nominally, some, ~, ≈, in the {region|order} of,
    of the order of, or thereabout, or so, nominal, {or |}as {near|nearly|closely} {thereto |}as may be
  TOLERANCE: >-
    ±, + / -, + -, plus or minus, give or take, tolerance of {|±|plus or minus|+ / -}
  FILLER: >-
    a, an, the, of, further, distance, period, time, height, width, length, depth, speed, angle, rate, total, point,
    interval, clear, full, additional, diameter, duration, for, by, at, to, be, is, overall, continuous, rating,
    another, gap, margin, :, ., -, first, last
