# Slow: one of the models that compare the treatments. A soft unit disk at k = 0.02, far below a wavelength.
title: Treatments at low frequency
mesh: {shape: annulus, inner_radius: 1, outer_radius: 1.5, size: 0.25, geometry_order: 4}
order: 4
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
boundaries: {inner: soft}
exterior: {outer: aml}
sources: [{type: plane_wave, direction: [1, 0]}]
analysis: {type: comparison, frequencies: 0.02 / (2 * pi), exact: {type: round_body, soft: true}}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_most: 1e-3
    source: The series for a soft cylinder.
