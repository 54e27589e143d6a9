# Dumont and de Oliveira, "From frequency-dependent mass and stiffness matrices to the dynamic response of elastic
# systems": a portal frame with one element to a member, and four terms of the series in frequency.
title: A portal frame with frequency-series elements
mesh:
  nodes: {left: [0, 0], knee: [0, 3], elbow: [4, 3], right: [4, 0]}
  lines: {frame: [left, knee, elbow, right]}
order: 1
regions:
  frame: {physics: beam, section: {type: stiffness, axial: 1000, bending: 1000 / 12, mass: 1}, method: series, terms: 4}
boundaries: {left: fixed, right: fixed}
analysis: {type: modes, count: 6}
expect:
  - table: modes
    column: 2 * pi * frequency_re
    values: [2.8196, 7.122, 12.954, 14.418, 18.556, 19.288]
    tolerance: 1.5e-4
    source: Dumont and de Oliveira, Table 1.
