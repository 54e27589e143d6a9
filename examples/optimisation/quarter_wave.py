"""Finds the layer that lets the most sound from water into a heavier liquid, with SciPy.

A layer reflects nothing if it is a quarter of a wavelength thick, with the geometric mean of the two impedances.

    PYTHONPATH=cli/src/dist/python python3 examples/optimisation/quarter_wave.py
"""

import anechoic
import numpy as np
from scipy.optimize import least_squares

FREQUENCY = 1000
SPEED = 1500  # of all three media, so that their impedances go as their densities
NEAR, FAR = 1000, 9000


def reflection(thickness, density):
    """The reflection coefficient of a layer on 0 < x < thickness, for a wave from the left."""
    result = anechoic.run(
        {
            "mesh": {"shape": "line", "from": 0, "to": thickness, "divisions": 2},
            "order": 8,
            "regions": {"domain": {"physics": "acoustic", "material": {"density": density, "sound_speed": SPEED}}},
            "boundaries": {
                "xmin": {"type": "velocity", "value": 1},
                "xmax": {"type": "impedance", "value": FAR * SPEED},
            },
            "analysis": {"type": "harmonic", "frequencies": [FREQUENCY], "error_estimate": False},
            "outputs": {"probes": [[0]], "field": False},
        }
    )
    impedance = result.table("probes")["value"][0]  # the pressure for a velocity of 1 m/s
    return (impedance - NEAR * SPEED) / (impedance + NEAR * SPEED)


def residual(design):
    r = reflection(*design)
    return [r.real, r.imag]


best = least_squares(residual, [0.3, 2000], bounds=([0.1, NEAR], [0.6, FAR]), x_scale=[0.1, 1000])
print(f"thickness {best.x[0]:.5f} m, density {best.x[1]:.2f} kg/m³, |R| = {np.hypot(*best.fun):.1e}")
np.testing.assert_allclose(best.x, [SPEED / FREQUENCY / 4, np.sqrt(NEAR * FAR)], rtol=1e-5)
