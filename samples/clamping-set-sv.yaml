# The example on the Swedish edition of the clamping sets' sheet: DM = 90 mm · 1,88 = 169,2 mm.
# The sheet has no example of a hollow shaft and no shaft pressure, so those values are assumed.
language: sv
decimal_sign: comma
document:
  title: Spännsats 23360-4090, nav och hålaxel
  number: BR-2026-002
  revision: A
  date: 2026-03-09
  owner: Exempel Mekanik AB
  prepared_by: AB
inputs:
  product: 23360-4090
calculations:
  - method: clamping-set-hub
    inputs:
      hub_material: GGG40
      hub_form: 1
      hub_diameter: 175 mm
  - method: clamping-set-hollow-shaft
    inputs:
      shaft_pressure: 150 N/mm²
      shaft_material: C60
      shaft_bore: 24 mm
