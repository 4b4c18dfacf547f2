description: Cross-section of the polygon profile, with its dimensions.
values: {outer: d_1, inner: d_2, eccentricity: e, wall: s}
frame: [0, -146, 245, 0]
parts:
  - profile: p4c
