# Half of BeTSSi model 3 at 1 kHz. Its wall has the pressure of a source inside it, so the far field is known: exp(-ik d·s).
parameters: {k: 2 * pi * 1000 / 1500}
mesh: {body: ../../../../../examples/betssi/hull.geo, symmetry: [xy], size: 1}
order: 4
exterior: {body: {type: bem, material: {density: 1000, sound_speed: 1500}}}
boundaries:
  body: {type: pressure, value: exp(i * k * sqrt((x + 20)^2 + (y - 1)^2 + z^2)) / sqrt((x + 20)^2 + (y - 1)^2 + z^2)}
analysis: {type: harmonic, frequencies: [1000], error_estimate: false}
outputs: {far_field: {plane: xy, count: 360}, field: false}
