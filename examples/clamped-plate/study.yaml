title: The modes of a clamped steel disk, 1 mm thick
parameters:
  unit: 0.001 * sqrt(210e9 / (12 * 0.91 * 7850)) / (2 * pi * 0.5^2)
mesh: {shape: disk, radius: 0.5, divisions: 4}
order: 3
regions:
  domain: {physics: plate, material: steel, thickness: 0.001}
boundaries:
  outer: fixed
analysis: {type: modes, count: 4}
expect:
  - table: modes
    column: frequency_re / unit
    values: [10.2158, 21.2604, 21.2604, 34.8770]
    tolerance: 1e-3
    source: the squared roots of Jn(x) In'(x) = In(x) Jn'(x)
