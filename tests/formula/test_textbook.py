"""Textbook formulas, each in its right form and with its usual slip. The first is quiet, and the second in doubt."""

import math

import pytest

from tests.calculator import faulty_lines
from tests.specs import one, results

INPUTS = {
    "n": "1450 rpm", "n_2": "480 1/min", "n_max": "3000 rpm", "f": "25 Hz", "w": "150 rad/s", "z_h": "30 1/h",
    "P": "11 kW", "P_hp": "15 hp", "M": "72 Nm", "M_B": "40 Nm", "F": "5 kN", "C": "62 kN", "F_N": "800 N",
    "d": "60 mm", "D": "0.4 m", "r": "150 mm", "L": "800 mm", "b": "20 mm", "e": "0.05 mm", "s": "80 mm",
    "y": "0.3 mm", "d_in": "2.5 in", "lead": "5 mm/rev", "A": "20 cm^2", "V": "28 cm^3", "I": "40000 mm^4",
    "W": "12000 mm^3", "m": "12 kg", "J": "0.35 kg m^2", "rho": "7850 kg/m^3", "k": "400 N/mm", "k_t": "9000 Nm/rad",
    "mu_L": "0.5 kg/m", "E": "210 GPa", "G": "81 GPa", "p": "160 bar", "tau": "40 MPa", "eta_o": "30 mPa s",
    "v": "12 m/s", "v_c": "180 m/min", "v_k": "50 km/h", "Q": "40 l/min", "g": "9.81 m/s^2", "W_B": "3 kJ",
    "t": "4 s", "T_p": "0.04 s", "L_h": "20000 h", "alpha": "20°", "beta": "160°", "phi": "0.5°", "bare": "30",
    "mu": "0.3", "z": "19", "i": "4", "psi": "0.001", "eta": "92 %", "eps": "3 %", "slip": "2 %", "S": "1.5",
    "T_1": "20 °C", "T_2": "220 °C", "T_K": "293 K", "dT": "80 K", "a_T": "11e-6 1/K", "sb": "5.67e-8 W/(m^2 K^4)",
    "q_ft": "100 lbf/ft",
}  # fmt: skip

# What, the right form, the slip, the unit (none for a check), and the right value in that unit by Python's floats.
N, W, PI = 1450 / 60, 2 * math.pi * 1450 / 60, math.pi
TURNS = [
    ("power", "2*pi*n*M", "n*M", "kW", W * 72e-3),
    ("torque", "P/(2*pi*n)", "P/n", "Nm", 11000 / W),
    ("power with pi in digits", "2*3.1416*n*M", "2*n*M", "kW", 6.2832 * N * 72e-3),
    ("power from radians", "M*w", "2*pi*w*M", "kW", 10.8),
    ("torque from radians", "P/w", "P/(2*pi*w)", "Nm", 11000 / 150),
    ("angular velocity", "2*pi*n/i", "n/i", "rad/s", W / 4),
    ("speed", "w*i/(2*pi)", "w*i", "rpm", 600 / 2 / PI * 60),
    ("angular frequency", "2*pi/T_p", "1/T_p", "rad/s", 50 * PI),
    ("period", "2*pi/w", "1/w", "s", 2 * PI / 150),
    ("belt speed", "pi*D*n", "D*n", "m/s", PI * 0.4 * N),
    ("rim speed from radians", "w*d/2", "pi*d*w", "m/s", 4.5),
    ("speed of a drum", "v/(pi*D)", "v/r", "rpm", 12 / PI / 0.4 * 60),
    ("speed from a travel", "L/(2*pi*r*t)", "L/(r*t)", "rpm", 800 / 150 / 4 * 30 / PI),
    ("speed from power", "P/(2*pi*M)", "P/M", "rpm", 11000 / 72 / 2 / PI * 60),
    ("belt pull", "P/(pi*D*n)", "P/(D*n)", "N", 11000 / PI / 0.4 / N),
    ("centrifugal force", "m*r*(2*pi*n)^2", "m*r*n^2", "kN", 1.8e-3 * W**2),
    ("unbalance", "4*pi^2*m*e*n^2", "2*pi*m*e*n^2", "N", 6e-4 * W**2),
    ("hoop stress of a ring", "rho*(pi*D*n)^2", "rho*(D*n)^2", "MPa", 7850e-6 * (0.2 * W) ** 2),
    ("flywheel energy", "J*(2*pi*n)^2/2", "J*n^2/2", "kJ", 0.175e-3 * W**2),
    ("speed for an energy", "sqrt(2*W_B/J)/(2*pi)", "sqrt(2*W_B/J)", "rpm", (6000 / 0.35) ** 0.5 * 30 / PI),
    ("run-up time", "J*2*pi*n/M_B", "J*n/M_B", "s", 0.35 * W / 40),
    ("braking torque", "J*2*pi*(n - n_2)/t", "J*(n - n_2)/t", "Nm", 0.35 * 2 * PI * (N - 8) / 4),
    ("angular acceleration", "2*pi*n/t", "n/t", "rad/s^2", W / 4),
    ("angular momentum", "2*pi*n*J", "n*J", "Nm s", 0.35 * W),
    ("gyroscopic moment", "J*2*pi*n*w", "J*n*w", "Nm", 0.35 * W * 150),
    ("angle turned", "2*pi*n*t", "n*t", "rad", 4 * W),
    ("time for an angle", "beta/(2*pi*n)", "beta/n", "s", math.radians(160) / W),
    ("harmonic motion", "y*sin(2*pi*f*T_p/8)", "y*sin(f*T_p/8)", "mm", 0.3 * math.sin(PI / 4)),
    ("vibration acceleration", "y*(2*pi*f)^2", "y*f^2", "m/s^2", 3e-4 * (50 * PI) ** 2),
    ("natural frequency", "sqrt(k/m)/(2*pi)", "sqrt(k/m)", "Hz", (4e5 / 12) ** 0.5 / 2 / PI),
    ("natural frequency as a power", "(k/m)^0.5/(2*pi)", "(k/m)^0.5", "Hz", (4e5 / 12) ** 0.5 / 2 / PI),
    ("critical speed", "sqrt(g/y)/(2*pi)", "sqrt(g/y)", "1/min", (9.81 / 3e-4) ** 0.5 * 30 / PI),
    ("torsional frequency", "sqrt(pi*G*d^4/(32*J*L))/(2*pi)", "sqrt(pi*G*d^4/(32*J*L))", "Hz",
     (PI * 81e9 * 0.06**4 / 32 / 0.28) ** 0.5 / 2 / PI),
    ("beam frequency", "pi/2*sqrt(E*I/(mu_L*L^4))", "sqrt(E*I/(mu_L*L^4))", "Hz", PI / 2 * (8400 / 0.2048) ** 0.5),
    ("beam frequency by span", "pi/(2*L^2)*sqrt(E*I/mu_L)", "pi^2/L^2*sqrt(E*I/mu_L)", "Hz", PI / 1.28 * 16800**0.5),
    ("frequency ratio", "2*pi*n/sqrt(k/m)", "n/sqrt(k/m)", "1", W / (4e5 / 12) ** 0.5),
    ("speed ratio", "w/(2*pi*n)", "w/n", "1", 150 / W),
    ("efficiency", "2*pi*n*M/P", "n*M/P", "%", W * 72 / 110),
    ("Sommerfeld number", "p*psi^2/(eta_o*2*pi*n)", "p*psi^2/(eta_o*n)", "1", 16 / 0.03 / W),
    ("friction power", "mu*F*pi*d*n", "mu*F*d*n", "kW", 1.5 * PI * 0.06 * N),
    ("torsion from power", "16*P/(2*pi*n*pi*d^3)", "P/(n*W)", "MPa", 0.176 / W / PI / 0.06**3),
    ("power of a shaft", "tau*W*2*pi*n", "tau*W*n", "kW", 0.48 * W),
    ("lead screw", "lead*n", "lead*w", "mm/s", 5 * N),
    ("pump flow", "V*n", "V*w", "l/min", 0.028 * 1450),
    ("speed from a period", "1/t", "2*pi/t", "rpm", 60 / 4),
    ("speed of a lead screw", "2*pi*v/lead", "v/lead", "rad/s", 4800 * PI),
    ("travel of a lead screw", "lead*beta/(2*pi)", "lead*beta", "mm", 5 * 160 / 360),
    ("thrust of a lead screw", "2*pi*M/lead", "M/lead", "kN", 28.8 * PI),
    ("torque of a lead screw", "F*lead/(2*pi)", "F*lead", "Nm", 12.5 / PI),
    ("torsional frequency from Nm/rad", "sqrt(k_t/J)/(2*pi)", "sqrt(k_t/J)", "Hz", (9000 / 0.35) ** 0.5 / 2 / PI),
    ("critical speed of a shaft", "(pi/L)^2*sqrt(E*I/mu_L)/(2*pi)", "(pi/L)^2*sqrt(E*I/mu_L)", "rpm",
     30 * PI / 0.64 * 16800**0.5),
    ("power in a check", "2*pi*n*M <= P", "n*M <= P", None, True),
    ("rim speed in a check", "pi*D*n <= v", "D*n <= v", None, False),
    ("speed in a check", "v/(2*pi*r) <= n_max", "v/r <= n_max", None, True),
    ("sum of powers", "P + 2*pi*n*M_B", "P + n*M_B", "kW", 11 + 0.04 * W),
]  # fmt: skip
CONVERSIONS = [
    ("torque with 9550", "P/(2*pi*n)", "9550*P/n", "Nm", 11000 / W),
    ("torque with 5252", "P_hp/(2*pi*n)", "5252*P_hp/n", "lbf ft", 15 * 550 / W),
    ("torque with 7024", "P/(2*pi*n)", "7024*P/n", "Nm", 11000 / W),
    ("angular velocity with 30", "2*pi*n", "pi*n/30", "rad/s", W),
    ("angular velocity with 0.1047", "2*pi*n", "0.1047*n", "rad/s", W),
    ("belt speed with 60000", "pi*d*n", "pi*d*n/60000", "m/s", PI * 0.06 * N),
    ("belt speed with 19.1", "pi*D*n", "D*n/19.1", "m/s", PI * 0.4 * N),
    ("belt speed with 19100", "pi*d*n", "d*n/19100", "m/s", PI * 0.06 * N),
    ("cutting speed", "v_c/(pi*d)", "318*v_c/d", "rpm", 3000 / PI),
    ("bearing life", "(C/F)^3*10^6/n", "(C/F)^3*10^6/(60*n)", "h", 12.4**3 * 1e6 / 87000),
    ("bearing life, folded", "(C/F)^(10/3)*10^6/n", "16666/n*(C/F)^(10/3)", "h", 12.4 ** (10 / 3) * 1e6 / 87000),
    ("needed load rating", "F*(n*L_h/10^6)^(1/3)", "F*(60*n*L_h/10^6)^(1/3)", "kN", 5 * 1740 ** (1 / 3)),
    ("load cycles", "n*L_h", "60*n*L_h", "1", 1.74e9),
    ("mesh frequency", "z*n", "z*n/60", "Hz", 19 * N),
    ("synchronous speed", "2*f/i", "120*f/i", "rpm", 750),
    ("belt's bending frequency", "2*v/L", "2000*v/L", "Hz", 30),
    ("bending frequency from the speed", "2*pi*d*n/L", "2*pi*d*n/(60*L)", "Hz", 0.15 * PI * N),
    ("hydraulic power", "p*Q", "p*Q/600", "kW", 160 * 40 / 600),
    ("power of a pump", "p*V*n", "p*V*n/60000", "kW", 0.448 * N),
    ("speed of a hydraulic motor", "Q/V", "1000*Q/V", "rpm", 40 / 0.028),
    ("piston pump", "A*s*n", "A*s*n/1000", "l/min", 0.16 * 1450),
    ("cylinder force", "p*A", "10*p*A", "N", 32000),
    ("cylinder force in kN", "p*pi*d^2/4", "p*pi*d^2/40", "kN", 14.4 * PI),
    ("wall of a pipe", "d*p/(2*tau + p)", "d*p/(20*tau + p)", "mm", 10),
    ("flow velocity", "4*Q/(pi*d^2)", "21.2*Q/d^2", "m/s", 40 / 60000 / PI / 9e-4),
    ("twist of a round shaft", "32*M*L/(pi*G*d^4)", "584*M*L/(G*d^4)", "°", math.degrees(1843.2 / PI / 81e9 / 0.06**4)),
    ("torque for a twist", "pi*alpha*G*d^4/(32*L)", "alpha*G*d^4/(584*L)", "Nm", PI * PI / 9 * 81e9 * 0.06**4 / 25.6),
    ("torsion spring", "E*d^4*alpha/(64*D*z)", "E*d^4*alpha/(3667*D*z)", "Nm", 210e9 * 0.06**4 * PI / 9 / 25.6 / 19),
    ("pump with its losses", "p*Q/0.9", "p*Q/540", "kW", 160 * 40 / 540),
    ("kinetic energy", "m*v_k^2/2", "m*v_k^2/25.92", "kJ", 0.006 * (50 / 3.6) ** 2),
    ("hoisting power", "F*v_c", "F*v_c/6120", "kW", 15),
    ("stress", "F/A", "F/A/1e6", "MPa", 2.5),
    ("torsion of a round shaft", "16*M/(pi*d^3)", "5100*M/d^3", "MPa", 1152e3 / PI / 216e3),
    ("braking heat", "W_B*z_h", "W_B*z_h/3600", "kW", 0.025),
    ("driving power", "F*v_k", "F*v_k/3.6", "kW", 250 / 3.6),
    ("moment", "F_N*d/2", "F_N*d/2000", "Nm", 24),
    ("bending stress", "M/W", "M*10^3/W", "MPa", 6),
    ("inches", "d_in", "25.4*d_in", "mm", 63.5),
    ("arc length", "beta*d/2", "pi*d*beta/360", "mm", 30 * math.radians(160)),
    ("rope friction", "exp(mu*beta)", "exp(mu*beta*pi/180)", "1", math.exp(0.3 * math.radians(160))),
    ("twist", "M*L/(G*I)", "180/pi*M*L/(G*I)", "°", math.degrees(57.6 / 3240)),
    ("lead angle", "atan(b/(pi*d))", "57.3*atan(b/(pi*d))", "°", math.degrees(math.atan(1 / 3 / PI))),
    ("output power", "P*eta", "P*eta/100", "kW", 10.12),
    ("strain", "y/L", "100*y/L", "%", 0.0375),
    ("speed with slip", "n*(1 - slip)", "n*(1 - slip/100)", "rpm", 1421),
    ("stirrer's Reynolds number", "rho*n*D^2/eta_o", "rho*n*D^2/(60*eta_o)", "1", 7850 * N * 0.16 / 0.03),
    ("Petroff's friction", "2*pi^2*eta_o*n/(p*psi)", "2*pi^2*eta_o*n/(60*p*psi)", "1", PI * 0.03 * W / 16000),
    ("area in a power", "p*pi*d^2/4", "p*pi*(d/1000)^2/4", "kN", 16e3 * PI * 0.0009),
    ("inertia of a disc", "m*(d/2)^2/2", "m*(d/2000)^2/2", "kg m^2", 0.0054),
    ("inertia of a rod", "m*d_in^2/12", "m*(d_in/12)^2/12", "lb in^2", 12 / 0.45359237 * 6.25 / 12),
    ("side of a square", "sqrt(A)", "sqrt(A/10000)", "mm", 2000**0.5),
    ("moment of an offset", "F*(r - d)", "F*(r/1000 - d/1000)", "Nm", 450),
    ("moment of a crooked strut", "F*(e + L/1000)", "F*(e + L/1000)/1000", "Nm", 4.25),
    ("moment of an arm in inches", "F_N*d_in", "F_N*d_in/12", "Nm", 50.8),
    ("second moment in inches", "d_in*d_in^3/12", "d_in*(d_in/12)^3/12", "cm^4", 6.35**4 / 12),
    ("sag of a beam", "5*k*d_in^4/(384*E*I)", "5*k*(d_in/12)^4/(384*E*I)", "in", 2e3 * 63.5**4 / 384 / 84e8 / 25.4),
    ("area with a small factor", "F/(pi*d^2/4)", "F/(pi*(d*1e-3)^2/4)", "MPa", 5000 / PI / 900),
    ("load for each foot", "q_ft*d_in^4/(8*E*I)", "q_ft/12*d_in^4/(8*E*I)", "mm",
     4.4482216152605 / 3.048 * 63.5**4 / 672e8),
    ("moment with a small factor", "F*d", "F*d*0.001", "Nm", 300),
    ("stress from cm³", "M/V", "M/(V*1e-6)", "MPa", 72 / 28),
    ("stress from cm²", "F/A", "F/(A*100)", "MPa", 2.5),
    ("torsion with 16000", "16*M/(pi*d^3)", "16000*M/(pi*d^3)", "MPa", 16 * 72e3 / PI / 216e3),
    ("force from horsepower", "P/v", "P*1.36/v", "N", 11000 / 12),
    ("the longer arm", "F*max(d, D)", "F*max(d/1000, D)", "Nm", 2000),
    ("force in pounds", "F*S", "F*S/4.448", "lbf", 7500 / 4.4482216152605),
    ("force in kilograms", "F*S", "F/9.81", "kgf", 7500 / 9.80665),
    ("pulley ratio", "n*d/D", "1000*n*d/D", "rpm", 217.5),
    ("affinity law", "P*(n_2/n)^3", "P*(60*n_2/n)^3", "kW", 11 * (480 / 1450) ** 3),
]  # fmt: skip
ANGLES = [
    ("slope force", "F*sin(alpha)", "F*sin(20)", "kN", 5 * math.sin(PI / 9)),
    ("half angle", "F/sin(bare*pi/180/2)", "F/sin(bare/2)", "kN", 5 / math.sin(PI / 12)),
    ("wrap angle", "180 [°] - 2*asin(d/D)", "180 - 2*asin(d/D)", "°", 180 - 2 * math.degrees(math.asin(0.15))),
    ("wrap angle, estimated", "180 [°] - 60 [°]*(D - d)/L", "180 - 60*(D - d)/L", "°", 154.5),
    ("wrap angle, large pulley", "180 [°] + 60 [°]*(D - d)/L", "180 [°] + 60*(D - d)/L", "°", 205.5),
    ("twist for each length", "phi/L <= 0.25 [°/m]", "phi/L <= 0.25 [1/m]", None, False),
    ("involute in a check", "tan(alpha) - alpha <= 0.02", "alpha <= 2", None, True),
    ("complement", "pi/2 - alpha", "90 - alpha", "°", 70),
    ("pitch angle", "360 [°]/z", "360/z", "°", 360 / 19),
    ("sprocket diameter", "b/sin(pi/z)", "b/sin(180/z)", "mm", 20 / math.sin(PI / 19)),
    ("involute", "tan(alpha) - alpha", "tan(20) - alpha", "1", math.tan(PI / 9) - PI / 9),
    ("twist in a check", "phi <= 0.25 [°]", "phi <= 0.25", None, False),
    ("self-locking", "atan(mu) >= 3 [°]", "atan(mu) >= 3", None, True),
    ("largest angle", "min(beta, 120 [°])", "min(beta, 120)", "°", 120),
]
SHARES = [
    ("losses", "P*(1 - eta)", "P*(100 - eta)", "kW", 0.88),
    ("strain in a check", "eps <= 0.02", "eps <= 2", None, False),
    ("efficiency against an input", "eta*i >= S", "eta <= bare", None, True),
    ("losses in per cent", "1 - M_B/M", "100 - M_B/M", "%", 100 * 32 / 72),
    ("power at another duty", "P*sqrt(40 [%]/eta)", "P*sqrt(40/eta)", "kW", 11 * (40 / 92) ** 0.5),
    ("capped slip", "min(slip, 1.5 [%])", "min(slip, 1.5)", "%", 1.5),
]
TEMPERATURES = [
    ("thermal growth", "a_T*L*(T_2 - T_1)", "a_T*L*(T_2 - T_K - T_1)", "mm", 1.76),
    ("radiation", "sb*A*((T_2 - (-273.15 [°C]))^4 - T_K^4)", "sb*A*(T_2 - T_1)^4", "W",
     1.134e-10 * (493.15**4 - 293**4)),
    ("joining temperature", "T_1 + y/(a_T*r)", "T_1 + 273.15 [K]", "°C", 20 + 2000 / 11),
    ("absolute temperature", "T_1 - (-273.15 [°C])", "T_1 - 273.15 [°C]", "K", 293.15),
    ("cooled shaft", "T_1 - dT", "T_2 - T_K", "°C", -60),
]  # fmt: skip
CODES = {
    "turns-without-pi": TURNS,
    "conversion-factor": CONVERSIONS,
    "angle-without-unit": ANGLES,
    "percent-without-unit": SHARES,
    "temperature-as-difference": TEMPERATURES,
}
FORMULAS = [pytest.param(code, *row[1:], id=row[0]) for code, rows in CODES.items() for row in rows]


def computed(formula, unit):
    step = {"name": "x", "formula": formula, "unit": unit} if unit else {"check": formula}
    used = {name: value for name, value in INPUTS.items() if name in formula}
    return results(one(inputs=used, steps=[step]))


@pytest.mark.parametrize(("code", "right", "slip", "unit", "expected"), FORMULAS)
def test_the_right_form_is_quiet_and_its_slip_is_in_doubt(code, right, slip, unit, expected):
    found = computed(right, unit)
    [calculation] = found.calculations
    assert [str(note.text) for note in calculation.notes] == []
    assert (calculation.values["x"].value if unit else calculation.checks[0].passed) == pytest.approx(expected)
    doubtful = computed(slip, unit)
    assert code in [doubt.code for doubt in doubtful.calculations[0].doubts]
    if unit:
        assert faulty_lines(found) + faulty_lines(doubtful, "de") == []
