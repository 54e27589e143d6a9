title: The echo of a solid steel sphere in water, through its first resonance
parameters: {unit: 1500 / (2 * pi)}   # the frequency at which ka = 1
mesh: {nurbs: {type: sphere, radius: 1, gap: 0.3, filled: true, meridian: true}, degree: 5, subdivisions: 6}
axisymmetric: true
regions:
  fluid: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
  interior: {physics: solid, material: {density: 7670, youngs_modulus: 196e9, poisson_ratio: 0.3}}
exterior:
  outer: {type: spline_pml}
sources:
  - {type: plane_wave, direction: [0, 1]}
analysis:
  type: harmonic
  frequencies: [5 * unit, 5.4 * unit, 5.5 * unit, 5.6 * unit, 6 * unit]
outputs:
  far_field: {monostatic: true}
expect:
  - {table: far_field, values: [-0.5190+0.1716i, -0.2899-0.2055i, 0.1695-0.4364i, 0.5889-0.1980i, 0.6721+0.0164i], tolerance: 0.01, source: the series for an elastic sphere}
