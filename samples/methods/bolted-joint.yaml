# The table's values are examples. Put in those of your standard before you use this method.
format: 1
decimal_sign: point
title: {en: Bolted joint, de: Schraubenverbindung, sv: Skruvförband, cs: Šroubový spoj, fi: Ruuviliitos}
description:
  en: Preloaded bolts carry a shear force by friction, and a pull along their axis. The smallest bolt that is enough is taken.
  de: Vorgespannte Schrauben übertragen eine Querkraft durch Reibung und eine Zugkraft in Achsrichtung. Gewählt wird die kleinste Schraube, die genügt.
  sv: Förspända skruvar överför en tvärkraft genom friktion och en dragkraft längs sin axel. Den minsta skruv som räcker väljs.
  cs: Předepjaté šrouby přenášejí příčnou sílu třením a tahovou sílu ve své ose. Volí se nejmenší šroub, který postačuje.
  fi: Esikiristetyt ruuvit siirtävät leikkausvoiman kitkalla sekä akselinsa suuntaisen vetovoiman. Valitaan pienin riittävä ruuvi.
source:
  en: Equilibrium of the joint. The table's values are examples.
  de: Gleichgewicht der Verbindung. Die Tabellenwerte sind Beispiele.
  sv: Jämvikt för förbandet. Tabellens värden är exempel.
  cs: Rovnováha spoje. Hodnoty v tabulce jsou příklady.
  fi: Liitoksen tasapaino. Taulukon arvot ovat esimerkkejä.

inputs:
  F_Q:
    text: {en: Shear force, de: Querkraft, sv: Tvärkraft, cs: Příčná síla, fi: Leikkausvoima}
    unit: kN
    magnitude: true
  F_A:
    text: {en: Pull, de: Zugkraft, sv: Dragkraft, cs: Tahová síla, fi: Vetovoima}
    value: 0 kN
    min: 0
  z:
    text: {en: Number of bolts, de: Anzahl der Schrauben, sv: Antal skruvar, cs: Počet šroubů, fi: Ruuvien lukumäärä}
    min: 1
  mu:
    text: {en: Coefficient of friction, de: Reibungszahl, sv: Friktionstal, cs: Součinitel tření, fi: Kitkakerroin}
    above: 0
    max: 1
  S:
    text:
      en: Safety against slip
      de: Rutschsicherheit
      sv: Säkerhet mot glidning
      cs: Bezpečnost proti prokluzu
      fi: Varmuus luistoa vastaan
    min: 1
  alpha_A:
    text: {en: Tightening factor, de: Anziehfaktor, sv: Åtdragningsfaktor, cs: Součinitel utažení, fi: Kiristyskerroin}
    min: 1
  sigma_lim:
    text:
      en: Allowed stress
      de: Zulässige Spannung
      sv: Tillåten spänning
      cs: Dovolené napětí
      fi: Sallittu jännitys
    unit: N/mm^2
    above: 0
  t:
    text: {en: Thickness of a plate, de: Blechdicke, sv: Plåttjocklek, cs: Tloušťka desky, fi: Levyn paksuus}
    unit: mm
    above: 0

tables:
  bolts:
    title:
      en: Bolts (example values)
      de: Schrauben (Beispielwerte)
      sv: Skruvar (exempelvärden)
      cs: Šrouby (příklady hodnot)
      fi: Ruuvit (esimerkkiarvot)
    columns:
      size:
        symbol: {en: Size, de: Größe, sv: Storlek, cs: Velikost, fi: Koko}
      d:
        text: {en: Diameter, de: Durchmesser, sv: Diameter, cs: Průměr, fi: Halkaisija}
      A_s:
        text: {en: Stress area, de: Spannungsquerschnitt, sv: Spänningsarea, cs: Výpočtový průřez šroubu, fi: Jännityspinta-ala}
    rows:
      - [size, "d [mm]", "A_s [mm^2]"]
      - [M6, 6, 20.1]
      - [M8, 8, 36.6]
      - [M10, 10, 58]
      - [M12, 12, 84.3]
      - [M16, 16, 157]
      - [M20, 20, 245]

steps:
  - name: F_K
    text:
      en: Clamp force that each bolt must keep
      de: Erforderliche Klemmkraft je Schraube
      sv: Erforderlig klämkraft per skruv
      cs: Potřebná svěrná síla na šroub
      fi: Tarvittava puristusvoima ruuvia kohti
    formula: S*F_Q/(z*mu)
    general: true
  - name: F_M
    text:
      en: Largest force in a bolt
      de: Größte Schraubenkraft
      sv: Största skruvkraft
      cs: Největší síla ve šroubu
      fi: Suurin ruuvivoima
    formula: alpha_A*(F_K + F_A/z)
    general: true
  - name: A_req
    text:
      en: Stress area that is needed
      de: Erforderlicher Spannungsquerschnitt
      sv: Erforderlig spänningsarea
      cs: Potřebný výpočtový průřez šroubu
      fi: Tarvittava jännityspinta-ala
    formula: F_M/sigma_lim
    unit: mm^2
    round: up
    general: true
  - name: bolt
    text: {en: Bolt, de: Schraube, sv: Skruv, cs: Šroub, fi: Ruuvi}
    select: bolts
    where: bolts.A_s >= A_req
    order_by: A_s
  - name: sigma
    text:
      en: Stress in the bolt
      de: Spannung in der Schraube
      sv: Spänning i skruven
      cs: Napětí ve šroubu
      fi: Ruuvin jännitys
    formula: F_M/bolt.A_s
    unit: N/mm^2
  - beside: true
    when: passed(bolt)
    figure:
      description:
        en: Section through a bolt and two plates.
        de: Schnitt durch eine Schraube und zwei Bleche.
        sv: Snitt genom en skruv och två plåtar.
        cs: Řez šroubem a dvěma deskami.
        fi: Ruuvin ja kahden levyn leikkauskuva.
      parts:
        - {turned: [[-t, 0.55*bolt.d], [0, 1.8*bolt.d]], look: cut}
        - {turned: [[0, 0.55*bolt.d], [t, 1.8*bolt.d]], look: cut-back}
        - {turned: [[-t, 0], [t + 1.3*bolt.d, bolt.d/2]]}
        - {turned: [[-t - 0.65*bolt.d, 0], [-t, 0.8*bolt.d]], look: light}
        - {turned: [[t, 0], [t + 0.8*bolt.d, 0.8*bolt.d]], look: light}
        - centre: [[-t - bolt.d, 0], [t + 1.6*bolt.d, 0]]
        - {diameter: bolt.d, at: t + 2.4*bolt.d, from: t + 1.3*bolt.d, value: bolt.d}
        - {length: [-t, 0], at: 2.2*bolt.d, from: 1.8*bolt.d, value: t}

limits:
  - en: All bolts carry the same share. Fatigue, embedding and the pressure under the head are not checked.
    de: Alle Schrauben tragen gleich viel. Ermüdung, Setzen und die Pressung unter dem Kopf werden nicht untersucht.
    sv: Alla skruvar bär lika mycket. Utmattning, sättning och yttrycket under huvudet kontrolleras inte.
    cs: Všechny šrouby nesou stejný díl. Únava, sedání a tlak pod hlavou se neověřují.
    fi: Kaikki ruuvit kantavat yhtä paljon. Väsymistä, asettumista ja kannan alla vaikuttavaa pintapainetta ei tarkastella.

examples:
  # By hand: 1.5 · 6 / (4 · 0.15) = 15 kN, 1.4 · (15 + 8/4) = 23.8 kN, and 23 800 / 480 = 49.6 mm². M8 has only 36.6.
  - title: Worked by hand
    inputs: {F_Q: 6 kN, F_A: 8 kN, z: 4, mu: 0.15, S: 1.5, alpha_A: 1.4, sigma_lim: 480 N/mm^2, t: 12 mm}
    expect: {F_M: 23.8 kN, A_req: 49.6 mm^2, bolt: M10, sigma: 410.3 N/mm^2}
    checks: {bolt: true}
