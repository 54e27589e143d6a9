# Long: the horizontal wave barrier of Li, Brun, Djeran-Maigre and Kuznetsov, on half of their site.
# The footing and the barrier are 100 times stiffer than the soil, so they are implicit and the soil keeps its own step.
title: The amplitude ratio behind a wave barrier, against the barrier's length
parameters: {length: 8}
sweep: {length: [2, 5, 8, 11]}
mesh: {file: site.geo, scale: 1, parameters: {length: length}}
order: 2
materials:
  ground: {density: 1200, youngs_modulus: 187.5e6, poisson_ratio: 0.25}
  stiff: {density: 1200, youngs_modulus: 187.5e8, poisson_ratio: 0.25}
regions:
  soil: {physics: solid, material: ground}
  footing: {physics: solid, material: stiff}
  barrier: {physics: solid, material: stiff}
boundaries:
  cut: symmetry
exterior:
  outer: {type: pml, thickness: 4, absorption: polynomial, power: 2, reflection: 0.01}
sources:
  - {type: traction, group: pad, value: [0, 0, -125e3], signal: {type: tone_burst, frequency: 30, cycles: 5}}
analysis:
  type: transient
  end: 0.27
  subdomains: {footing: {integrator: implicit}, barrier: {integrator: implicit}}
  without: {barrier: soil}
outputs:
  probes: {points: [[31, 0, 0]], quantities: [uz]}
  field: false
expect:
  - {table: peaks, where: {length: 8}, column: amplitude_ratio, value: 0.5146, tolerance: 0.02, source: "the harmonic analysis at 30 Hz, with and without the barrier"}
