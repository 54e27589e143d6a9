# An exponential horn by Webster's equation, which is that of a duct whose density falls as its area grows. It shows
# parameters, values that depend on position and frequency, a sweep, and a closed form as the expectation.
title: An exponential horn, for three flare rates
parameters:
  flare: 2                          # the area grows as exp(2 flare x), in 1/m
  length: 0.8
  c: 343
  s: -flare + i * sqrt((omega / c)^2 - flare^2)       # the outgoing wave is exp(s x)
mesh: {shape: rectangle, to: [length, 0.05], divisions: [8, 1]}
order: 6
regions:
  domain:
    physics: acoustic
    material: {density: 1.2 * exp(-2 * flare * x), sound_speed: c}
boundaries:
  xmin: {type: pressure, value: 1}
  xmax: {type: impedance, value: i * omega * 1.2 * exp(-2 * flare * length) / s}
analysis:
  type: harmonic
  frequencies: {from: 50, to: 1000, count: 12, spacing: log}
sweep:
  flare: [1, 2, 4]
outputs:
  probes: {points: [[0.4, 0], [0.8, 0]]}
  field: false
expect:
  - table: probes
    where: {flare: 2}
    value: exp(x * (-2 + i * sqrt((2 * pi * frequency / c)^2 - 4)))
    tolerance: 1e-4
    source: The outgoing solution of Webster's equation, above and below the cut-off.
