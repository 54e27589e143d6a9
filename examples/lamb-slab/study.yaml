title: Lamb's problem in plane strain, with a matched layer on two sides
mesh: {shape: rectangle, to: [250, 250], size: 5}   # y is the depth
order: 1
regions:
  domain: {physics: plane_strain, material: {density: 1700, youngs_modulus: 10e6, poisson_ratio: 0.24}}
boundaries:
  xmin: symmetry
exterior:
  xmax: pml
  ymax: pml
sources:
  - {type: force, at: [0, 0], value: [0, 2e5], signal: {type: ricker, period: 3, delay: 3}}
analysis: {type: transient, end: 10, step: 0.025}
outputs:
  probes: {points: [[20, 0], [60, 0], [100, 0], [140, 0], [180, 0], [220, 0]], quantities: [ux, uy]}
expect:
  - {table: peaks, where: {x: 20}, column: peak, values: [0.013107, -0.028105], tolerance: 2e-3, source: the same cells on a mesh too large to echo}
