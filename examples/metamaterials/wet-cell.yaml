# Zhang, Cong, Sellam and Chpoun's epoxy plate with tungsten squares, on 0.2 m of water. The water splits the dry plate's gap of
# 605 to 1290 Hz in two. Their own edges are 6 to 12% higher, as their element locks.
# Slow
title: The gaps of a composite plate on water
mesh: wet-cell.geo
order: 3
regions:
  water: {physics: incompressible, material: {density: 1000, sound_speed: 1500}}
  epoxy: {physics: plate, material: {density: 1180, youngs_modulus: 3.3e9, poisson_ratio: 0.33}, thickness: 0.01}
  tungsten: {physics: plate, material: {density: 19300, youngs_modulus: 411e9, poisson_ratio: 0.28}, thickness: 0.01}
analysis: {type: bands, lattice: [[0.2, 0], [0, 0.2]], count: 5, points: [[0, 0], [0.5, 0], [0.5, 0.5]]}
outputs: {field: false}
expect:
  - {table: gaps, where: {above_band: [3, 4]}, column: from, values: [522.8, 981.2], tolerance: 0.01, source: An independent model of 80 by 80 cells.}
  - {table: gaps, where: {above_band: [3, 4]}, column: to, values: [649.7, 1205.4], tolerance: 0.01, source: The same.}
