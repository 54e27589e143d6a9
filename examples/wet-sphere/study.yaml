title: Wet and dry modes of a steel spherical shell in water
mesh: {nurbs: {type: sphere, radius: 3}, degree: 5, subdivisions: 3}
regions:
  body: {physics: shell, thickness: 0.03, material: {density: 7670, youngs_modulus: 196e9, poisson_ratio: 0.3}}
exterior:
  body: {type: added_mass, material: {density: 1000, sound_speed: 1500}, degree: 4}
analysis: {type: modes, count: 11}   # six rigid modes, and five of degree 2
expect:
  - {table: wet_modes, where: {mode: [7, 8, 9, 10, 11]}, column: wet_frequency, value: 97.465, tolerance: 5e-3, source: the thin sphere's frequency equation}
  - {table: wet_modes, where: {mode: [7, 8, 9, 10, 11]}, column: dry_frequency, value: 197.08, tolerance: 1e-3, source: the same without the fluid}
