# The default route: a STEP file and a tolerance. The benchmark writes the body and the points beside a copy of this.
parameters: {k: 20}
mesh: {body: body.step}
tolerance: 1e-3
regions:
  fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: harmonic, frequencies: [k / (2 * pi)]}
outputs:
  probes: {points: points.csv, quantities: [scattered_pressure]}
