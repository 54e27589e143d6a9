title: A quarter of the Scordelis-Lo roof under its own weight
mesh: {file: roof.g2, scale: 1, degree: 4, subdivisions: 8}
regions:
  patch1: {physics: shell, thickness: 0.25, material: {density: 1, youngs_modulus: 4.32e8, poisson_ratio: 0}}
boundaries:
  patch1.umin: symmetry
  patch1.vmin: symmetry
  patch1.umax: {type: fixed, components: [uy, uz]}   # a diaphragm
sources:
  - {type: traction, group: patch1, value: [0, 0, -90]}
analysis: static
outputs:
  probes: {points: [[0, 16.06969024, 19.15111108]], quantities: [uz]}
expect:
  - {table: probes, value: -0.3024, tolerance: 0.01, source: the benchmark's usual reference value}
