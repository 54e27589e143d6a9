title: The waves of a steel pipe in soil
mesh:
  nodes: {bore: [0.050], skin: [0.055], edge: [0.060]}
  lines: {wall: [bore, skin], soil: [skin, edge]}
order: 6
axisymmetric: {harmonic: 0}
regions:
  wall: {physics: solid, material: {density: 7850, pressure_speed: 5960, shear_speed: 3260}}
  soil: {physics: solid, material: {density: 1900, pressure_speed: 900, shear_speed: 300}}
exterior: {edge: aml}
analysis: {type: dispersion, frequencies: {from: 20e3, to: 60e3, count: 9}, count: 3, near_speed: 4000, error_estimate: false}
outputs: {field: false}
expect:
  - table: dispersion
    where: {frequency: 30e3, name: ["T(0,1)", "L(0,2)"]}
    column: k
    values: [57.76136+2.54567i, 34.01178+1.52131i]
    tolerance: 1e-6
    source: the roots of the determinant of Bessel and Hankel functions
