# Long: the monostatic target strength of BeTSSi model 3, on its exact geometry, from one factorisation.
title: BeTSSi model 3 at 100 Hz
mesh:
  nurbs:
    type: revolution
    profile: [[5, 0], [0, 5, 90], [-41, 3], [-44, 0, 90]]   # two hemispheres and a cone
    gap: 1.25
  degree: 3
  size: 2
regions:
  fluid: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
exterior:
  outer: {type: spline_pml}
sources:
  - {type: monostatic, from: 180, to: 360, count: 91}
analysis: {type: harmonic, frequencies: [100]}
outputs:
  far_field: {monostatic: true}
  field: false
expect:
  - table: far_field
    where: {case: azimuth 240}
    column: level_db
    value: 2.706
    absolute: 0.1
    source: cubic Lagrange elements with aml, on a mesh of hull.geo
