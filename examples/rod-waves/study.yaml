# Damljanović and Weaver's round rod, from its section. Its radius and its shear speed are one.
title: The waves of a round rod
mesh: {shape: disk, radius: 1, size: 0.6, geometry_order: 4}
order: 4
regions:
  domain: {physics: solid, material: {density: 1, youngs_modulus: 2.6, poisson_ratio: 0.3}}
analysis: {type: dispersion, frequencies: {from: 0.25 / (2 * pi), to: 3 / (2 * pi), count: 12}, count: 6}
expect:
  - table: dispersion
    where: {frequency: 1 / (2 * pi), branch: [1, 3, 4]}
    column: k
    values: [1.420591, 1, 0.626054]
    tolerance: 1e-4
    source: The flexural, torsional and longitudinal roots of Pochhammer's equation.
