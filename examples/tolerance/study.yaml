# A body and a tolerance are enough: the cells, their orders and the exterior are chosen to meet it. The cells shrink
# towards the can's sharp rims. It needs Gmsh.
title: A can, to one per cent
mesh: {body: can.geo}
tolerance: 1e-2
regions:
  fluid: {physics: acoustic, material: {density: 1.2, sound_speed: 343}}
sources:
  - {type: plane_wave, direction: [0.8, 0.48, 0.36]}
analysis: {type: harmonic, frequencies: [700]}
outputs:
  far_field: {directions: [[0.8, 0.48, 0.36], [0.6, -0.64, -0.48], [-0.8, -0.48, -0.36]]}
expect:
  - table: far_field
    values: [0.1062822+0.1352112i, -0.0560532+0.0005206i, 0.0853111-0.0493628i]
    norm: true
    tolerance: 1e-2
    source: An axisymmetric run of order 6 on a meridian that is graded by hand towards the rims.
  - {summary: error_estimate, at_most: 5e-3, source: Half the tolerance.}
