# Slow: one of the models that compare the treatments. A monopole at one end of a long, thin box, at k = 12: its
# waves run almost along the long sides.
title: Treatments at grazing incidence
mesh: {shape: rectangle, from: [-0.5, -0.25], to: [4.5, 0.25], divisions: [40, 4], cells: quadrilateral}
order: 3
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: monopole, at: [0, 0]}]
analysis: {type: comparison, frequencies: 12 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: pml, setting: default}
    column: error
    at_most: 1e-2
    source: The converged run of another treatment.
