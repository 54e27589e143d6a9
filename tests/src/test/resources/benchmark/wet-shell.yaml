mesh: wet-shell.geo
order: 3
regions:
  water: {physics: acoustic, material: water}
  hull: {physics: shell, thickness: 0.02, material: steel}
exterior:
  outer: {type: aml, layers: 1, order: 3}
sources: [{type: plane_wave, direction: [1, 0, 1]}]
analysis: {type: harmonic, frequencies: [850], error_estimate: false}
outputs:
  far_field: {plane: xz, count: 36}
  field: false
