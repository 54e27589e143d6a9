# Dumont and de Oliveira's hybrid boundary element: a rectangle in antiplane shear, held on its left, from its outline alone.
title: A rectangle as one hybrid boundary element
mesh:
  nodes: {a: [0, 0], b: [6, 0], c: [12, 0], d: [12, 6], e: [6, 6], f: [0, 6]}
  lines: {outline: [a, b, c, d, e, f, a], left: [f, a]}
  divisions: 6
order: 1
regions:
  outline: {physics: hybrid, material: {density: 1, youngs_modulus: 2, poisson_ratio: 0}, terms: 3}
boundaries: {left: fixed}
analysis: {type: modes, count: 1}
expect:
  - {table: modes, column: 2 * pi * frequency_re, value: pi / 24, tolerance: 0.003, source: A quarter of a wave along the rectangle.}
