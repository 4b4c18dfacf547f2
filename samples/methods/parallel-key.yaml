format: 1
decimal_sign: point
title: {en: Parallel key, de: Passfeder, sv: Plattkil, cs: Těsné pero, fi: Tasakiila}
source:
  en: Equilibrium of the key, with even pressure on its flank and the force at the shaft's surface.
  de: Gleichgewicht an der Passfeder, mit gleichmäßiger Flankenpressung und der Kraft am Wellenumfang.
  sv: Jämvikt för kilen, med jämnt flanktryck och kraften vid axelns yta.
  cs: Rovnováha pera s rovnoměrným tlakem na boku a silou na povrchu hřídele.
  fi: Kiilan tasapaino, kun kylkipaine on tasainen ja voima vaikuttaa akselin pinnalla.

inputs:
  T:
    text: {en: Torque, de: Drehmoment, sv: Vridmoment, cs: Točivý moment, fi: Vääntömomentti}
    unit: Nm
    work_unit: Nmm
    magnitude: true
  d:
    text: {en: Shaft diameter, de: Wellendurchmesser, sv: Axeldiameter, cs: Průměr hřídele, fi: Akselin halkaisija}
    unit: mm
    above: 0
  b:
    text: {en: Width of the key, de: Breite der Passfeder, sv: Kilens bredd, cs: Šířka pera, fi: Kiilan leveys}
    unit: mm
    above: 0
  h:
    text: {en: Bearing height, de: Tragende Höhe, sv: Bärande höjd, cs: Nosná výška, fi: Kantava korkeus}
    unit: mm
    above: 0
  l:
    text: {en: Length of the key, de: Länge der Passfeder, sv: Kilens längd, cs: Délka pera, fi: Kiilan pituus}
    unit: mm
    above: 0
  ends:
    text: {en: Ends, de: Stirnform, sv: Ändar, cs: Konce, fi: Päät}
    value: round
    choices:
      round: {en: Round, de: Rundstirnig, sv: Runda, cs: Zaoblené, fi: Pyöreät}
      square: {en: Square, de: Geradstirnig, sv: Raka, cs: Rovné, fi: Suorat}
  p_lim:
    text: {en: Allowed pressure, de: Zulässige Flankenpressung, sv: Tillåtet yttryck, cs: Dovolený tlak, fi: Sallittu pintapaine}
    unit: N/mm^2
    above: 0
  tau_lim:
    text:
      en: Allowed shear stress
      de: Zulässige Scherspannung
      sv: Tillåten skjuvspänning
      cs: Dovolené smykové napětí
      fi: Sallittu leikkausjännitys
    unit: N/mm^2
    above: 0
    optional: true

steps:
  - require: l > b
    input: l
    text:
      en: The key must be longer than it is wide.
      de: Die Passfeder muss länger als breit sein.
      sv: Kilen måste vara längre än den är bred.
      cs: Délka pera musí být větší než jeho šířka.
      fi: Kiilan pituuden on oltava leveyttä suurempi.
  - name: F
    text: {en: Force on the key, de: Umfangskraft, sv: Kraft på kilen, cs: Síla na pero, fi: Kiilaan kohdistuva voima}
    formula: 2*T/d
    unit: N
    general: true
  - name: l_t
    text: {en: Bearing length, de: Tragende Länge, sv: Bärande längd, cs: Nosná délka, fi: Kantava pituus}
    unit: mm
    choose:
      - when: ends = "round"
        formula: l - b
      - formula: l
  - name: p
    text: {en: Pressure on the flank, de: Flankenpressung, sv: Flanktryck, cs: Tlak na bok pera, fi: Kylkipaine}
    formula: F/(h*l_t)
    unit: N/mm^2
    general: true
    result: true
  - name: pressure
    text: {en: Pressure on the flank, de: Flankenpressung, sv: Flanktryck, cs: Tlak na bok pera, fi: Kylkipaine}
    check: p <= p_lim
  - name: tau
    text: {en: Shear stress, de: Scherspannung, sv: Skjuvspänning, cs: Smykové napětí, fi: Leikkausjännitys}
    formula: F/(b*l_t)
    unit: N/mm^2
    general: true
    result: true
  - name: shear
    text: {en: Shear stress, de: Scherspannung, sv: Skjuvspänning, cs: Smykové napětí, fi: Leikkausjännitys}
    check: tau <= tau_lim

examples:
  # 2 · 200 000/30 = 13 333 N on 48 − 8 = 40 mm: 13 333/(3 · 40) = 111.1 and 13 333/(8 · 40) = 41.67.
  - title: Worked by hand
    inputs: {T: 200 Nm, d: 30 mm, b: 8 mm, h: 3 mm, l: 48 mm, p_lim: 120 N/mm^2, tau_lim: 60 N/mm^2}
    expect: {p: 111.1 N/mm^2, tau: 41.67 N/mm^2}
