# A piston in an infinite baffle, in axisymmetric form. The dome ends on the baffle, which goes on for ever. The mean
# pressure on the piston over its velocity is its radiation impedance.
title: A baffled piston
parameters: {a: 0.1, rho: 1.2, c: 343}
mesh: piston.geo
axisymmetric: true
order: 4
regions:
  air: {physics: acoustic, material: {density: rho, sound_speed: c}}
boundaries:
  piston: {type: velocity, value: 1}
exterior:
  dome: {type: aml}
analysis:
  type: harmonic
  frequencies: [c / (4 * pi * a), c / (2 * pi * a), c / (pi * a), 5 * c / (2 * pi * a)]     # ka = 0.5, 1, 2 and 5
outputs:
  probes: {points: [[0, 0.05], [0, 1]]}
  averages: {groups: [piston]}
  far_field: {plane: xy, count: 360}
expect:
  - table: probes
    value: rho * c * (exp(2 * pi * i * frequency / c * y) - exp(2 * pi * i * frequency / c * sqrt(a^2 + y^2)))
    tolerance: 1e-4
    source: Rayleigh's integral on the axis.
  - table: averages
    values: [49.3504-163.3701i, 174.2201-266.2080i, 425.1917-220.1497i, 408.0213-73.4157i]
    tolerance: 1e-4
    source: ρc (1 - J₁(2ka) / ka - i H₁(2ka) / ka), with Struve's function H₁.
