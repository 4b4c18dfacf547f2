# The table's values are examples. Put in those of your wire before you use this method.
format: 1
decimal_sign: point
title:
  en: Helical compression spring
  de: Schraubendruckfeder
  sv: Tryckfjäder
  cs: Tlačná šroubovitá pružina
  fi: Puristusjousi
description:
  en: The force twists the wire. The stress follows the deflection, and the wire's strength its diameter.
  de: Die Kraft beansprucht den Draht auf Torsion. Die Spannung hängt vom Federweg ab, die Festigkeit des Drahts von seinem Durchmesser.
  sv: Kraften vrider tråden. Spänningen beror på fjädringen och trådens hållfasthet på dess diameter.
  cs: Síla drát zkrucuje. Napětí závisí na stlačení a pevnost drátu na jeho průměru.
  fi: Voima vääntää lankaa. Jännitys riippuu joustosta ja langan lujuus sen halkaisijasta.
source:
  en: Torsion of a round wire, with its direct shear. The table's values are examples.
  de: Torsion eines runden Drahts, mit seinem Querkraftschub. Die Tabellenwerte sind Beispiele.
  sv: Vridning av en rund tråd, med dess tvärkraftsskjuvning. Tabellens värden är exempel.
  cs: Krut drátu kruhového průřezu se smykem od posouvající síly. Hodnoty v tabulce jsou příklady.
  fi: Pyöreän langan vääntö ja leikkausvoiman aiheuttama leikkaus. Taulukon arvot ovat esimerkkejä.

inputs:
  d:
    text: {en: Wire diameter, de: Drahtdurchmesser, sv: Tråddiameter, cs: Průměr drátu, fi: Langan halkaisija}
    unit: mm
    above: 0
  D:
    text:
      en: Mean coil diameter
      de: Mittlerer Windungsdurchmesser
      sv: Medeldiameter
      cs: Střední průměr závitu
      fi: Jousen keskihalkaisija
    unit: mm
    above: 0
  n:
    text: {en: Active coils, de: Federnde Windungen, sv: Verksamma varv, cs: Činné závity, fi: Joustavat kierrokset}
    above: 0
  G:
    text: {en: Shear modulus, de: Schubmodul, sv: Skjuvmodul, cs: Modul pružnosti ve smyku, fi: Liukukerroin}
    unit: N/mm^2
    above: 0
  s_1:
    text:
      en: Deflection as fitted
      de: Federweg im Einbauzustand
      sv: Fjädring i monterat läge
      cs: Stlačení v zamontovaném stavu
      fi: Jousto asennettuna
    unit: mm
    min: 0
  s_2:
    text: {en: Largest deflection, de: Größter Federweg, sv: Största fjädring, cs: Největší stlačení, fi: Suurin jousto}
    unit: mm
    above: 0

tables:
  wire:
    title:
      en: Wire (example values)
      de: Draht (Beispielwerte)
      sv: Tråd (exempelvärden)
      cs: Drát (příklady hodnot)
      fi: Lanka (esimerkkiarvot)
    rows:
      - ["over [mm]", "up_to [mm]", "tau_lim [N/mm^2]"]
      - [0.5, 2, 900]
      - [2, 5, 750]
      - [5, 10, 650]

steps:
  - require: D > d and s_2 > s_1
    text:
      en: The coil must be wider than the wire, and `s_2` greater than `s_1`.
      de: Der Windungsdurchmesser muss größer als der Drahtdurchmesser sein und `s_2` größer als `s_1`.
      sv: Medeldiametern måste vara större än tråddiametern och `s_2` större än `s_1`.
      cs: Střední průměr závitu musí být větší než průměr drátu a `s_2` větší než `s_1`.
      fi: Jousen keskihalkaisijan on oltava suurempi kuin langan halkaisija ja arvon `s_2` suurempi kuin `s_1`.
  - name: R
    text: {en: Spring rate, de: Federrate, sv: Fjäderkonstant, cs: Tuhost pružiny, fi: Jousivakio}
    formula: G*d^4/(8*D^3*n)
    unit: N/mm
    general: true
    result: true
  - name: F(s)
    text: {en: Spring force, de: Federkraft, sv: Fjäderkraft, cs: Síla pružiny, fi: Jousivoima}
    formula: R*s
    unit: N
  - name: tau(s)
    text: {en: Shear stress, de: Schubspannung, sv: Skjuvspänning, cs: Smykové napětí, fi: Leikkausjännitys}
    formula: 8*F(s)*D/(pi*d^3)*(1 + d/(2*D))
    unit: N/mm^2
    general: true
  - name: tau_2
    text:
      en: Stress at the largest deflection
      de: Spannung beim größten Federweg
      sv: Spänning vid största fjädring
      cs: Napětí při největším stlačení
      fi: Jännitys suurimmalla joustolla
    formula: tau(s_2)
  - name: tau_lim
    text:
      en: Allowed shear stress
      de: Zulässige Schubspannung
      sv: Tillåten skjuvspänning
      cs: Dovolené smykové napětí
      fi: Sallittu leikkausjännitys
    lookup: wire
    by: {d: band}
  - name: shear
    text:
      en: Shear stress in the wire
      de: Schubspannung im Draht
      sv: Skjuvspänning i tråden
      cs: Smykové napětí v drátu
      fi: Langan leikkausjännitys
    check: tau_2 <= tau_lim
  - {chart: tau(s), over: s, between: [0 mm, s_2], limit: tau_lim, beside: true}
  - name: W
    text:
      en: Work over the stroke
      de: Arbeit über den Hub
      sv: Arbete över slaglängden
      cs: Práce během zdvihu
      fi: Työ iskun aikana
    formula: integral(F(s), s, s_1, s_2)
    unit: J
    result: true
  - name: n_min
    text:
      en: Fewest coils for this deflection
      de: Kleinste Windungszahl für diesen Federweg
      sv: Minsta antal varv för denna fjädring
      cs: Nejmenší počet závitů pro toto stlačení
      fi: Pienin kierrosmäärä tälle joustolle
    solve: tau_2 = tau_lim
    vary: n
    between: [0.01, 1000]
    decimals: 1
    round: up
    result: true

limits:
  - en: The load is static. Fatigue, buckling and the solid length are not checked.
    de: Die Last ist ruhend. Ermüdung, Knicken und die Blocklänge werden nicht untersucht.
    sv: Lasten är statisk. Utmattning, knäckning och blocklängd kontrolleras inte.
    cs: Zatížení je statické. Únava, vzpěr a délka při dosednutí závitů se neověřují.
    fi: Kuorma on staattinen. Väsymistä, nurjahdusta ja pohjaanpuristuspituutta ei tarkastella.

examples:
  # By hand: R = 80 000 · 256 / (8 · 32 768 · 8) = 9.766, and with 390.6 N, 8 · 390.6 · 32 / (π · 64) · 1.0625 = 528.4.
  # W = R · (40² − 10²)/2 = 7324 Nmm, and 8 · 528.4 / 750 = 5.64.
  - title: Worked by hand
    inputs: {d: 4 mm, D: 32 mm, n: 8, G: 80000 N/mm^2, s_1: 10 mm, s_2: 40 mm}
    expect: {R: 9.766 N/mm, tau_2: 528.4 N/mm^2, tau_lim: 750 N/mm^2, W: 7.324 J, n_min: 5.7}
    checks: {shear: true}
