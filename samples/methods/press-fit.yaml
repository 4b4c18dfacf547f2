format: 1
decimal_sign: point
title:
  en: Elastic press fit
  de: Elastischer Pressverband
  sv: Elastiskt pressförband
  cs: Nalisovaný spoj v pružné oblasti
  fi: Kimmoinen puristusliitos
source:
  en: Lamé's solution for thick cylinders in plane stress, Coulomb friction, and the Tresca criterion.
  de: Lösung von Lamé für dickwandige Zylinder im ebenen Spannungszustand, Coulombsche Reibung, Vergleichsspannung nach Tresca.
  sv: Lamés lösning för tjockväggiga cylindrar vid plant spänningstillstånd, Coulombs friktion och Trescas flytvillkor.
  cs: Lamého řešení pro tlustostěnné válce při rovinné napjatosti, Coulombovo tření a Trescova podmínka.
  fi: Lamén ratkaisu paksuseinäisille sylintereille tasojännitystilassa, Coulombin kitka ja Trescan ehto.

inputs:
  T:
    text: {en: Torque, de: Drehmoment, sv: Vridmoment, cs: Točivý moment, fi: Vääntömomentti}
    unit: Nm
    magnitude: true
  d:
    text: {en: Shaft diameter, de: Fugendurchmesser, sv: Axeldiameter, cs: Průměr hřídele, fi: Akselin halkaisija}
    unit: mm
    above: 0
  D:
    text: {en: Outer diameter of the hub, de: Nabenaußendurchmesser, sv: Navets ytterdiameter, cs: Vnější průměr náboje, fi: Navan ulkohalkaisija}
    unit: mm
    above: 0
  l:
    text: {en: Length of the fit, de: Fugenlänge, sv: Fogens längd, cs: Délka spoje, fi: Liitoksen pituus}
    unit: mm
    above: 0
  U_min:
    text: {en: Smallest interference, de: Kleinstes Übermaß, sv: Minsta grepp, cs: Nejmenší přesah, fi: Pienin ahdistus}
    unit: mm
    above: 0
  U_max:
    text: {en: Largest interference, de: Größtes Übermaß, sv: Största grepp, cs: Největší přesah, fi: Suurin ahdistus}
    unit: mm
    above: 0
  E_1:
    text: {en: Modulus of the shaft, de: E-Modul der Welle, sv: Axelns E-modul, cs: Modul pružnosti hřídele, fi: Akselin kimmokerroin}
    unit: N/mm^2
    above: 0
  E_2:
    text: {en: Modulus of the hub, de: E-Modul der Nabe, sv: Navets E-modul, cs: Modul pružnosti náboje, fi: Navan kimmokerroin}
    unit: N/mm^2
    above: 0
  nu_1:
    text:
      en: Poisson's ratio of the shaft
      de: Querkontraktionszahl der Welle
      sv: Axelns tvärkontraktionstal
      cs: Poissonovo číslo hřídele
      fi: Akselin Poissonin luku
    min: 0
    max: 0.5
  nu_2:
    text:
      en: Poisson's ratio of the hub
      de: Querkontraktionszahl der Nabe
      sv: Navets tvärkontraktionstal
      cs: Poissonovo číslo náboje
      fi: Navan Poissonin luku
    min: 0
    max: 0.5
  mu:
    text: {en: Coefficient of friction, de: Haftbeiwert, sv: Friktionskoefficient, cs: Součinitel tření, fi: Kitkakerroin}
    above: 0
  S:
    text: {en: Safety against slip, de: Rutschsicherheit, sv: Säkerhet mot glidning, cs: Bezpečnost proti prokluzu, fi: Varmuus luistoa vastaan}
    min: 1
  sigma_lim:
    text: {en: Allowed stress, de: Zulässige Spannung, sv: Tillåten spänning, cs: Dovolené napětí, fi: Sallittu jännitys}
    unit: N/mm^2
    above: 0

steps:
  - require: D > d
    input: D
    text:
      en: The hub must be larger than the shaft.
      de: Die Nabe muss größer als die Welle sein.
      sv: Navet måste vara större än axeln.
      cs: Náboj musí být větší než hřídel.
      fi: Navan on oltava akselia suurempi.
  - require: U_max >= U_min
    input: U_max
    text:
      en: The largest interference must not be under the smallest.
      de: Das größte Übermaß darf nicht unter dem kleinsten liegen.
      sv: Största grepp får inte understiga minsta grepp.
      cs: Největší přesah nesmí být menší než nejmenší.
      fi: Suurin ahdistus ei saa olla pienintä pienempi.
  - name: Q
    text: {en: Ratio of diameters, de: Durchmesserverhältnis, sv: Diameterförhållande, cs: Poměr průměrů, fi: Halkaisijasuhde}
    formula: d/D
  - name: E_f
    text: {en: Stiffness of the fit, de: Steifigkeit des Verbands, sv: Förbandets styvhet, cs: Tuhost spoje, fi: Liitoksen jäykkyys}
    formula: 1/((1 - nu_1)/E_1 + ((1 + Q^2)/(1 - Q^2) + nu_2)/E_2)
    unit: N/mm^2
    general: true
  - name: p_min
    text: {en: Smallest pressure, de: Kleinster Fugendruck, sv: Minsta fogtryck, cs: Nejmenší tlak, fi: Pienin pintapaine}
    formula: E_f*U_min/d
    unit: N/mm^2
    general: true
  - name: T_s
    text: {en: Torque at which it slips, de: Rutschmoment, sv: Glidmoment, cs: Moment při prokluzu, fi: Luistomomentti}
    formula: mu*p_min*pi*d^2*l/2
    unit: Nm
    round: down
    general: true
    result: true
  - name: slip
    text: {en: Slip, de: Rutschen, sv: Glidning, cs: Prokluz, fi: Luisto}
    check: S*T <= T_s
  - name: p_max
    text: {en: Largest pressure, de: Größter Fugendruck, sv: Största fogtryck, cs: Největší tlak, fi: Suurin pintapaine}
    formula: E_f*U_max/d
    unit: N/mm^2
  - name: sigma_v
    text: {en: Equivalent stress, de: Vergleichsspannung, sv: Effektivspänning, cs: Redukované napětí, fi: Vertailujännitys}
    formula: 2*p_max/(1 - Q^2)
    unit: N/mm^2
    result: true
  - name: hub
    text: {en: Equivalent stress, de: Vergleichsspannung, sv: Effektivspänning, cs: Redukované napětí, fi: Vertailujännitys}
    check: sigma_v <= sigma_lim
  - chart: T_s
    over: U_min
    between: [0 mm, U_max]
    limit: S*T

limits:
  - en: The shaft is solid. The interference is what remains after the surfaces have been smoothed.
    de: Die Berechnung gilt für eine Vollwelle. Das Übermaß gilt nach Abzug der Glättung.
    sv: Axeln är massiv. Greppet är det som återstår när ytorna har jämnats ut.
    cs: Hřídel je plný. Přesah platí po odečtení ztráty vyhlazením nerovností.
    fi: Akseli on umpinainen. Ahdistuksesta on vähennetty pintojen tasoittuminen.

examples:
  # With one material, p = E · U/d · (1 − Q²)/2 = 210 000 · 0.04/50 · 0.375 = 63.
  # 0.12 · 63 · π · 50² · 60/2 = 1 781 283 Nmm, and the hub's stress is E · U/d = 210 000 · 0.06/50 = 252.
  - title: Worked by hand
    inputs:
      T: 800 Nm
      d: 50 mm
      D: 100 mm
      l: 60 mm
      U_min: 40 µm
      U_max: 60 µm
      E_1: 210 GPa
      E_2: 210 GPa
      nu_1: 0.3
      nu_2: 0.3
      mu: 0.12
      S: 2
      sigma_lim: 300 N/mm^2
    expect: {p_min: 63.0 N/mm^2, T_s: 1781 Nm, sigma_v: 252.0 N/mm^2}
