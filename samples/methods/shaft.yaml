format: 1
decimal_sign: point
title:
  en: Shaft in bending and torsion
  de: Welle unter Biegung und Torsion
  sv: Axel utsatt för böjning och vridning
  cs: Hřídel v ohybu a krutu
  fi: Akselin taivutus ja vääntö
source:
  en: Elastic beam theory for a solid round section, with the von Mises criterion.
  de: Elastische Balkentheorie für den Vollkreisquerschnitt, Vergleichsspannung nach von Mises.
  sv: Elastisk balkteori för ett massivt runt tvärsnitt, med von Mises flytvillkor.
  cs: Nosníková teorie pro plný kruhový průřez, podmínka HMH (von Mises).
  fi: Umpinaisen pyöreän poikkileikkauksen kimmoinen palkkiteoria ja von Misesin ehto.

inputs:
  M_b:
    text: {en: Bending moment, de: Biegemoment, sv: Böjmoment, cs: Ohybový moment, fi: Taivutusmomentti}
    unit: Nm
    work_unit: Nmm
    magnitude: true
  T:
    text: {en: Torque, de: Drehmoment, sv: Vridmoment, cs: Točivý moment, fi: Vääntömomentti}
    unit: Nm
    work_unit: Nmm
    magnitude: true
  d:
    text: {en: Shaft diameter, de: Wellendurchmesser, sv: Axeldiameter, cs: Průměr hřídele, fi: Akselin halkaisija}
    unit: mm
    above: 0
  sigma_lim:
    text: {en: Allowed stress, de: Zulässige Spannung, sv: Tillåten spänning, cs: Dovolené napětí, fi: Sallittu jännitys}
    unit: N/mm^2
    above: 0

steps:
  - name: sigma_b
    text: {en: Bending stress, de: Biegespannung, sv: Böjspänning, cs: Napětí v ohybu, fi: Taivutusjännitys}
    formula: 32*M_b/(pi*d^3)
    unit: N/mm^2
    general: true
  - name: tau_t
    text: {en: Torsional stress, de: Torsionsspannung, sv: Torsionsspänning, cs: Napětí v krutu, fi: Vääntöjännitys}
    formula: 16*T/(pi*d^3)
    unit: N/mm^2
    general: true
  - name: sigma_v
    text: {en: Equivalent stress, de: Vergleichsspannung, sv: Effektivspänning, cs: Redukované napětí, fi: Vertailujännitys}
    formula: sqrt(sigma_b^2 + 3*tau_t^2)
    unit: N/mm^2
    general: true
    result: true
  - name: stress
    text: {en: Equivalent stress, de: Vergleichsspannung, sv: Effektivspänning, cs: Redukované napětí, fi: Vertailujännitys}
    check: sigma_v <= sigma_lim
  - name: d_min
    text: {en: Smallest diameter, de: Mindestdurchmesser, sv: Minsta diameter, cs: Nejmenší průměr, fi: Pienin halkaisija}
    when: M_b + T > 0
    solve: 32*sqrt(M_b^2 + 0.75*T^2)/(pi*d_min^3) = sigma_lim
    between: [0.1 mm, 2000 mm]
    unit: mm
    decimals: 1
    round: up
    result: true
  - chart: sigma_v
    over: d
    limit: sigma_lim

limits:
  - en: The stresses are static and nominal. Notches and fatigue are not considered.
    de: Die Spannungen sind statische Nennspannungen. Kerbwirkung und Ermüdung sind nicht berücksichtigt.
    sv: Spänningarna är statiska och nominella. Anvisningsverkan och utmattning beaktas inte.
    cs: Napětí jsou statická a jmenovitá. Vruby a únava se neuvažují.
    fi: Jännitykset ovat staattisia nimellisjännityksiä. Lovivaikutusta ja väsymistä ei oteta huomioon.

examples:
  # π · 35³ = 134 696, so σ = 95.03 and τ = 35.64. √(95.03² + 3 · 35.64²) = 113.3, and 35 · ∛(113.3/140) = 32.62.
  - title: Worked by hand
    inputs: {M_b: 400 Nm, T: 300 Nm, d: 35 mm, sigma_lim: 140 N/mm^2}
    expect: {sigma_v: 113.3 N/mm^2, d_min: 32.7 mm}
    checks: {stress: true}
