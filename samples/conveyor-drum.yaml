# The drive drum of a conveyor: the hub around a clamping set, and a sprocket on a shaft clamping unit.
language: en
decimal_sign: point
document:
  title:
    en: Drive drum, hub and sprocket
    de: Antriebstrommel, Nabe und Kettenrad
    sv: Drivtrumma, nav och kedjehjul
    cs: Hnací buben, náboj a řetězové kolo
    fi: Vetorumpu, napa ja ketjupyörä
  number: BR-2026-014
  revision: A
  date: 2026-03-09
  owner: Example Engineering
  project: {en: Conveyor 3, de: Förderer 3, sv: Transportör 3, cs: Dopravník 3, fi: Kuljetin 3}
  customer: Příklad s.r.o.
  drawing: Z-4711
  prepared_by: AB
  checked_by: CD
  approved_by: EF
calculations:
  - id: hub
    method: clamping-set-hub
    inputs:
      product: 23360-4090
      hub_material: GGG40
      hub_form: 1
      hub_diameter: 175 mm
  - id: sprocket
    method: combined-load
    inputs:
      product: 25050.0125
      torque: 150 Nm
      axial_force: 5 kN
      safety_factor: 2
