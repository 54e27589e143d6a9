# The scattering resonances of a soft sphere are the zeros of the spherical Hankel functions. With this speed of sound, a
# frequency in Hz is ka. Try `--set exterior.outer.type=aml`.
title: Resonances of a soft sphere
mesh:
  {shape: annulus, inner_radius: 1, outer_radius: 1.3, angles: [-90, 90], divisions: [1, 8], cells: quadrilateral, geometry_order: 5}
axisymmetric: true
order: 6
regions:
  domain: {physics: acoustic, material: {density: 1, sound_speed: 2 * pi}}
boundaries:
  inner: {type: soft}
exterior:
  outer: {type: hardy}
analysis: {type: modes, count: 2, near: 1.4-1.6i}
expect:
  - table: modes
    column: frequency
    values: [0.8660254-1.5i, 1.7543810-1.8389073i]
    tolerance: 1e-6
    source: The zeros of h₂ and h₃.
