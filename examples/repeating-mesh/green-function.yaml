# Boroomand and Mossaiby's first example, by their quadrant method: a point load on an infinite mesh of bilinear squares.
title: The Green's function of an infinite mesh
mesh: {shape: rectangle, to: [0.25, 0.25], divisions: [1, 1], cells: quadrilateral}
order: 1
regions:
  domain: {physics: acoustic, material: {density: 1, sound_speed: 1}}
analysis: {type: green_function, frequencies: sqrt(3) / (2 * pi), window: 20, method: quadrant}
expect:
  - table: green_function
    where: {m: [0, 4, 20], n: 0}
    values: [0.499716+0.251972i, -0.116698+0.096991i, -0.068924+0.004006i]
    tolerance: 1e-4
    source: An independent Fourier integral over the lattice's wavenumbers.
