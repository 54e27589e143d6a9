# A line source off the centre, at k = 8. A probe beyond the mesh hears what the boundary lets out.
title: Padé's condition on a square
mesh: {shape: rectangle, from: [-1, -1], to: [1, 1], size: 0.25}
order: 5
regions:
  domain: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior:
  outer: {type: pade, order: 6}
sources:
  - {type: monopole, at: [0.25, 0]}
analysis: {type: harmonic, frequencies: 8 / (2 * pi)}
outputs:
  probes: {points: [[-0.75, 0], [0.25, 3]]}
expect:
  - table: probes
    values: [-0.05588037+0.04291270i, 0.03820851-0.01405757i]
    tolerance: 1e-4
    source: The free field, (i / 4) H₀(kr).
