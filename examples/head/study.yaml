# Long
title: The level at an ear, for sound from every side
mesh: {body: head.geo, symmetry: [xy]}
regions:
  fluid: {physics: acoustic, material: air}
exterior: {outer: aml}
sources: [{type: monostatic, count: 36}]
analysis: {type: harmonic, frequencies: {from: 500, to: 4000, count: 8}}
outputs:
  probes: [[0, 0.0875, 0]]             # the left ear; the nose points along x
  reference_pressure: sqrt(0.5)        # that of the incident wave, so that levels are re the free field
  field: false
expect:
  - table: levels
    where: {frequency: 2000, case: [azimuth 0, azimuth 90, azimuth 270]}
    column: spl_db
    values: [1.555, 5.140, 1.236]
    absolute: 0.03
    source: The series for a hard sphere.
