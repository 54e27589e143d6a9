# Droz and others' reduced wave elements, on one slice of a bar of 2 by 1 with a shear speed of one.
title: The waves of a bar, from one slice on its cut-on basis
mesh: {shape: box, to: [2, 1, 0.02], divisions: [3, 2, 1], cells: hexahedron}
order: 3
regions:
  domain: {physics: solid, material: {density: 1, youngs_modulus: 2.6, poisson_ratio: 0.3}}
analysis:
  type: dispersion
  lattice: [[0, 0, 0.02]]
  reduction: cut_on
  frequencies: {from: 0.1 / (2 * pi), to: 2 / (2 * pi), count: 20}
  count: 4
outputs: {field: false}
expect:
  - table: dispersion
    where: {frequency: 1 / (2 * pi), branch: [1, 4]}
    column: k
    values: [1.710114, 0.625300]
    tolerance: 1e-3
    source: An independent model of the section, of order 7.
