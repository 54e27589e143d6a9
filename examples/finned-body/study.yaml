# From a CAD body to its target strength. A STEP, IGES, STL, PLY, OBJ or MSH file can stand in place of the script.
mesh: {body: body.geo}
regions:
  fluid: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
exterior:
  outer: {type: aml}
sources:
  - {type: monostatic, from: 0, to: 180, count: 37}
analysis: {type: harmonic, frequencies: [500]}
outputs: {far_field: {monostatic: true}, field: false}
expect:
  - {table: far_field, where: {case: azimuth 90}, column: level_db, value: 10.43, absolute: 0.2, source: the same body in a box}
