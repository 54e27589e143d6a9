# Droz, Lainé, Ichchou and Inquiété's sandwich beam, from one slice on its cut-on basis. Four waves start at rest, and eight more
# cut on below 900 Hz.
# Slow
title: The waves of a sandwich beam
mesh: sandwich.geo
order: 1
regions:
  steel: {physics: solid, material: {density: 7850, youngs_modulus: 210e9, poisson_ratio: 0.3, loss_factor: 0.01}}
  rubber: {physics: solid, material: {density: 950, youngs_modulus: 1.5e6, poisson_ratio: 0.48, loss_factor: 0.01}}
analysis:
  type: dispersion
  lattice: [[0, 0, 0.002]]
  reduction: cut_on
  frequencies: {from: 10, to: 900, count: 90}
  count: 4
expect:
  - table: cut_offs
    where: {mode: [5, 6, 7, 8, 9, 10, 11, 12]}
    column: cut_off
    values: [239.50, 299.80, 487.05, 524.19, 647.87, 678.44, 701.84, 820.87]
    tolerance: 5e-4
    source: An independent model on the same mesh. The paper reads about 230, 300, 500 and 650 Hz.
  - table: dispersion
    where: {frequency: 100}
    column: k
    values: [12.7889+0.0336i, 3.5948+0.0091i, 2.3471+0.0112i, 0.1487+0.0008i]
    tolerance: 1e-3
    source: The same model, unreduced.
