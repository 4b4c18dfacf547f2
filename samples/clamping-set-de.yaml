# The example on the German edition of the clamping sets' sheet: DM = 90 mm · 1,88 = 169,2 mm.
# The sheet has no example of a hollow shaft and no shaft pressure, so those values are assumed.
language: de
decimal_sign: comma
document:
  title: Spannsatz 23360-4090, Nabe und Hohlwelle
  number: BR-2026-001
  revision: A
  date: 2026-03-09
  owner: Beispiel Maschinenbau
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
