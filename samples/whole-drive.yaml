# From the motor to the hubs: shared inputs, a value from an earlier calculation, load cases and a picked product.
# Loads and allowed stresses are assumed.
language: en
decimal_sign: point
document:
  title: {en: Mixer drive, de: Mischerantrieb, sv: Drivning för blandare, cs: Pohon míchačky, fi: Sekoittimen voimansiirto}
  number: BR-2026-021
  revision: B
  date: 2026-04-20
  owner: Example Engineering
  logo: logo.svg
  accent: "#1f5f5b"
  customer: Esimerkki Oy
  drawing: Z-4820
  prepared_by: AB
  checked_by: CD
  approved_by: EF
  revisions:
    - revision: A
      date: 2026-03-09
      by: AB
      description: {en: First issue, de: Erstausgabe, sv: Första utgåvan, cs: První vydání, fi: Ensimmäinen versio}
    - revision: B
      date: 2026-04-20
      by: AB
      description: {en: Larger motor, de: Größerer Motor, sv: Större motor, cs: Větší motor, fi: Suurempi moottori}
inputs:
  shaft_diameter: 25 mm
calculations:
  - id: drive
    method: drive-torque
    inputs: {power: 11 kW, speed: 1450 rpm, service_factor: 1.5}
  - id: sprocket
    method: combined-load
    title:
      en: Sprocket, torque and axial force
      de: Kettenrad, Drehmoment und Axialkraft
      sv: Kedjehjul, vridmoment och axialkraft
      cs: Řetězové kolo, točivý moment a axiální síla
      fi: Ketjupyörä, vääntömomentti ja aksiaalivoima
    inputs: {product: auto, torque: drive.torque, safety_factor: 2}
    load_cases:
      - name: {en: Running, de: Betrieb, sv: Drift, cs: Provoz, fi: Käynti}
        axial_force: 2 kN
      - name: {en: Start, de: Anlauf, sv: Start, cs: Rozběh, fi: Käynnistys}
        torque: 170 Nm
      - name: {en: Jam, de: Blockierung, sv: Blockering, cs: Zablokování, fi: Jumiutuminen}
        axial_force: 12 kN
  - id: pulley
    method: clamping-unit-hub
    title: {en: Pulley hub, de: Nabe der Riemenscheibe, sv: Remskivans nav, cs: Náboj řemenice, fi: Hihnapyörän napa}
    inputs: {product: 25050.0025, hub_material: GGG-40, hub_diameter: 70 mm}
  - id: coupling
    method: polygon-hub
    title: {en: Coupling hub, de: Kupplungsnabe, sv: Kopplingens nav, cs: Náboj spojky, fi: Kytkimen napa}
    inputs:
      outer_diameter: 25 mm
      inner_diameter: 21 mm
      torque: drive.torque
      hub_length: 30 mm
      allowed_tensile_stress: 120 N/mm^2
      allowed_pressure: 60 N/mm^2
      wall_thickness: 5 mm
