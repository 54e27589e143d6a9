mesh: slender.geo
order: 2
regions:
  water: {physics: acoustic, material: water}
exterior:
  outer: {type: aml, layers: 2, order: 2}
sources:
  - {type: plane_wave, direction: [1, 1, 0]}
analysis: {type: harmonic, frequencies: [1000], error_estimate: false}
outputs:
  far_field: {plane: xy, count: 36}
  field: false
