# A steel shell in water, with no fluid mesh. At ka = π the inside of the sphere would resonate, which a plain
# boundary integral equation cannot bear. A quarter is meshed: the fluid takes the shell's planes of symmetry by images.
title: A steel shell in water, by boundary elements
mesh:
  nurbs: {type: revolution, profile: [[1, 0], [-1, 0, 180]], angles: [0, 90]}
  degree: 5
  subdivisions: 4
regions:
  body: {physics: shell, thickness: 0.01, material: {density: 7670, youngs_modulus: 196e9, poisson_ratio: 0.3}}
boundaries: {first: symmetry, last: symmetry}
exterior:
  body: {type: bem, material: {density: 1000, sound_speed: 1500}}
sources: [{type: plane_wave, direction: [1, 0, 0]}]
analysis: {type: harmonic, frequencies: [750], error_estimate: false}
outputs:
  far_field: {plane: xy, count: 72}
  probes: {points: [[-3, 0, 0]]}
expect:
  - table: far_field
    where: {azimuth: [0, 180]}
    values: [-2.25451+2.05549i, -0.0883258-0.0229755i]
    absolute: 1e-3
    source: The series for a thin spherical shell, in Koiter's theory.
