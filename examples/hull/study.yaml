title: The echo of BeTSSi model 3, from its meridian
parameters: {f: 100}
mesh:
  nurbs:
    type: revolution
    profile: [[5, 0], [0, 5, 90], [-41, 3], [-44, 0, 90]]   # two hemispheres and a cone
    gap: 125 / f
    meridian: true
  degree: 4
  size: 250 / f
axisymmetric: {harmonics: auto}
regions:
  fluid: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
exterior:
  outer: {type: spline_pml}
sources:
  - {type: monostatic, from: -90, to: 90, count: 181}       # from the stern, past the beam, to the bow
analysis: {type: harmonic, frequencies: [f]}
outputs:
  far_field: {monostatic: true}
  field: false
expect:
  - table: far_field
    where: {case: azimuth -30}
    column: level_db
    value: 2.706
    absolute: 0.1
    source: cubic Lagrange elements in 3D with aml, on a mesh of betssi/hull.geo
