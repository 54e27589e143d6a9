# A lossy duct that is driven at one end and open at the other. Wave correlation recovers its wavenumber from the field alone.
title: A wavenumber from a sampled field
mesh: {shape: rectangle, to: [2, 0.1], divisions: [12, 1], cells: quadrilateral}
order: 4
regions:
  domain: {physics: acoustic, material: {density: 1.2, sound_speed: 343, loss_factor: 0.05}}
boundaries:
  xmin: {type: pressure, value: 1}
exterior:
  xmax: {type: hardy_port}
analysis: {type: wavenumbers, frequencies: [300, 500], angles: [0]}
expect:
  - table: wavenumbers
    column: k
    value: 2 * pi * frequency / (343 * sqrt(1 - 0.05i))
    tolerance: 1e-4
    source: The plane wave of the lossy fluid.
