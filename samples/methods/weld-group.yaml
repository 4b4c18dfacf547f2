format: 1
decimal_sign: point
title:
  en: Weld group under shear and torsion
  de: Schweißnahtgruppe unter Querkraft und Torsion
  sv: Svetsgrupp med tvärkraft och vridning
  cs: Skupina svarů ve smyku a krutu
  fi: Hitsiryhmä leikkauksessa ja väännössä
description:
  en: Straight fillet welds in one plane carry a force in the direction of y. It turns the group about its centroid, so the stress is highest at an end of a weld.
  de: Gerade Kehlnähte in einer Ebene tragen eine Kraft in y-Richtung. Sie dreht die Gruppe um ihren Schwerpunkt, daher ist die Spannung an einem Nahtende am größten.
  sv: Raka kälsvetsar i ett plan bär en kraft i y-riktningen. Den vrider gruppen kring tyngdpunkten, så spänningen är störst i en svetsände.
  cs: Přímé koutové svary v jedné rovině nesou sílu ve směru y. Ta otáčí skupinou kolem těžiště, proto je napětí největší na konci některého svaru.
  fi: Samassa tasossa olevat suorat pienahitsit kantavat y-suuntaisen voiman. Se kiertää ryhmää painopisteen ympäri, joten jännitys on suurin jonkin hitsin päässä.
source:
  en: Elastic analysis, with each weld as a line of its throat's thickness.
  de: Elastische Rechnung, jede Naht als Linie mit ihrer Nahtdicke.
  sv: Elastisk beräkning, med varje svets som en linje med sitt a-mått.
  cs: Pružný výpočet, každý svar se uvažuje jako úsečka s účinnou tloušťkou svaru.
  fi: Kimmoteorian mukainen laskenta, jossa kukin hitsi on a-mittansa paksuinen viiva.

inputs:
  welds:
    text: {en: Welds, de: Nähte, sv: Svetsar, cs: Svary, fi: Hitsit}
    columns:
      x_1:
        unit: mm
        text: {en: Start, de: Anfang, sv: Början, cs: Začátek, fi: Alku}
      y_1:
        unit: mm
        text: {en: Start, de: Anfang, sv: Början, cs: Začátek, fi: Alku}
      x_2:
        unit: mm
        text: {en: End, de: Ende, sv: Slut, cs: Konec, fi: Loppu}
      y_2:
        unit: mm
        text: {en: End, de: Ende, sv: Slut, cs: Konec, fi: Loppu}
      a:
        unit: mm
        above: 0
        text: {en: Throat thickness, de: Nahtdicke, sv: a-mått, cs: Účinná tloušťka svaru, fi: a-mitta}
  F:
    text: {en: Force, de: Kraft, sv: Kraft, cs: Síla, fi: Voima}
    unit: kN
    work_unit: N
  x_F:
    text: {en: Place of the force, de: Lage der Kraft, sv: Kraftens läge, cs: Poloha síly, fi: Voiman paikka}
    unit: mm
  tau_lim:
    text:
      en: Allowed shear stress
      de: Zulässige Schubspannung
      sv: Tillåten skjuvspänning
      cs: Dovolené smykové napětí
      fi: Sallittu leikkausjännitys
    unit: N/mm^2
    above: 0

steps:
  - name: welds.l
    text: {en: Length, de: Länge, sv: Längd, cs: Délka, fi: Pituus}
    formula: sqrt((welds.x_2 - welds.x_1)^2 + (welds.y_2 - welds.y_1)^2)
  - require: welds.l > 0
    input: welds
    text:
      en: The two ends of a weld must differ.
      de: Anfang und Ende einer Naht müssen verschieden sein.
      sv: Svetsens två ändpunkter får inte sammanfalla.
      cs: Začátek a konec svaru se musí lišit.
      fi: Hitsin päiden on oltava eri kohdissa.
  - name: welds.A
    text:
      en: Area, and the middle of each weld
      de: Fläche und Mitte jeder Naht
      sv: Area och mittpunkt för varje svets
      cs: Plocha a střed každého svaru
      fi: Kunkin hitsin pinta-ala ja keskipiste
    formula: welds.a*welds.l
  - {name: welds.x_m, formula: (welds.x_1 + welds.x_2)/2}
  - {name: welds.y_m, formula: (welds.y_1 + welds.y_2)/2}
  - name: A
    text: {en: Area of the group, de: Fläche der Gruppe, sv: Gruppens area, cs: Plocha skupiny, fi: Ryhmän pinta-ala}
    formula: sum(welds.A)
  - name: x_S
    text: {en: Centroid, de: Schwerpunkt, sv: Tyngdpunkt, cs: Těžiště, fi: Painopiste}
    formula: sum(welds.A*welds.x_m)/A
  - {name: y_S, formula: sum(welds.A*welds.y_m)/A}
  - name: I_p
    text:
      en: Polar second moment of area
      de: Polares Flächenträgheitsmoment
      sv: Polärt yttröghetsmoment
      cs: Polární kvadratický moment průřezu
      fi: Polaarinen neliömomentti
    formula: sum(welds.A*(welds.l^2/12 + (welds.x_m - x_S)^2 + (welds.y_m - y_S)^2))
  - name: T
    text:
      en: Torque about the centroid
      de: Moment um den Schwerpunkt
      sv: Moment kring tyngdpunkten
      cs: Moment k těžišti
      fi: Momentti painopisteen suhteen
    formula: F*(x_F - x_S)
    unit: Nmm
  - name: tau(x, y)
    text:
      en: Shear stress at a point
      de: Schubspannung in einem Punkt
      sv: Skjuvspänning i en punkt
      cs: Smykové napětí v bodě
      fi: Leikkausjännitys pisteessä
    formula: sqrt((T*(y - y_S)/I_p)^2 + (F/A + T*(x - x_S)/I_p)^2)
    unit: N/mm^2
    general: true
  - name: welds.tau_1
    text:
      en: Stress at both ends of each weld
      de: Spannung an beiden Enden jeder Naht
      sv: Spänning i varje svets båda ändar
      cs: Napětí na obou koncích každého svaru
      fi: Jännitys kunkin hitsin molemmissa päissä
    formula: tau(welds.x_1, welds.y_1)
  - {name: welds.tau_2, formula: "tau(welds.x_2, welds.y_2)"}
  - name: shear
    text:
      en: Shear stress in the welds
      de: Schubspannung in den Nähten
      sv: Skjuvspänning i svetsarna
      cs: Smykové napětí ve svarech
      fi: Hitsien leikkausjännitys
    check: max(welds.tau_1, welds.tau_2) <= tau_lim
  - name: tau_max
    text:
      en: Largest shear stress
      de: Größte Schubspannung
      sv: Största skjuvspänning
      cs: Největší smykové napětí
      fi: Suurin leikkausjännitys
    formula: max(max(welds.tau_1), max(welds.tau_2))

limits:
  - en: The force lies in the plane of the welds. The parts that they join are taken as rigid.
    de: Die Kraft liegt in der Ebene der Nähte. Die verbundenen Teile gelten als starr.
    sv: Kraften ligger i svetsarnas plan. De sammanfogade delarna antas vara stela.
    cs: Síla leží v rovině svarů. Spojované díly se považují za tuhé.
    fi: Voima on hitsien tasossa. Liitettävät osat oletetaan jäykiksi.

examples:
  # By hand: A = 2 · 5 · 100, I_p = 1000 · (100²/12 + 40²) and T = 20 000 · 150. At (100, 80), the stress has the parts
  # 3 · 10⁶ · 40 / I_p = 49.32 and 20 + 3 · 10⁶ · 50 / I_p = 81.64.
  - title: Two parallel welds, worked by hand
    inputs:
      welds:
        - {x_1: 0 mm, y_1: 0 mm, x_2: 100 mm, y_2: 0 mm, a: 5 mm}
        - {x_1: 0 mm, y_1: 80 mm, x_2: 100 mm, y_2: 80 mm, a: 5 mm}
      F: 20 kN
      x_F: 200 mm
      tau_lim: 90 N/mm^2
    expect: {A: 1000 mm^2, x_S: 50 mm, I_p: 2433333 mm^4, tau_max: 95.38 N/mm^2}
    checks: {shear: false}
