# A column of water on a rod, in three parts that were meshed apart. With no Poisson's effect, the waves are plane.
title: Water and a rod, tied across meshes that do not match
parameters:
  k: 2 * pi * 1000 / 1500
  q: 2 * pi * 1000 / 5000
  rod: 200e9 * q / tan(0.3 * q)                   # the pressure on the rod over its motion
  slope: 1000 * (2 * pi * 1000)^2 / (k * rod)     # ∂p/∂x over k p, at the rod
mesh: parts.geo
order: 3
regions:
  water: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
  rod: {physics: solid, material: {density: 8000, youngs_modulus: 200e9, poisson_ratio: 0}}
ties: [[water, water], [water, rod]]
boundaries:
  piston: {type: pressure, value: 1}
  foot: fixed
analysis: {type: harmonic, frequencies: [1000]}
outputs:
  probes: [[0.2, 0.1, 0.1], [0.45, 0.05, 0.12]]
expect:
  - table: probes
    where: {quantity: pressure}
    value: (cos(k * (x - 0.5)) + slope * sin(k * (x - 0.5))) / (cos(k / 2) - slope * sin(k / 2))
    tolerance: 1e-3
    source: the standing wave of a fluid column that ends on a clamped rod
