# The lowest modes of a steel block that is clamped at one end.
title: A clamped block
mesh: {shape: box, to: [0.4, 0.06, 0.03], divisions: [10, 2, 1]}
order: 3
regions:
  domain: {physics: solid, material: steel}
boundaries:
  xmin: {type: fixed}
analysis: {type: modes, count: 6}
