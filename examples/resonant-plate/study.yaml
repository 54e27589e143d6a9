# Russillo, Failla, Amendola and Luciano, "On the free vibrations of non-classically damped locally resonant metamaterial
# plates": a simply supported plate with 63 resonators of two masses each. A cluster of 63 modes lies within 8 rad/s. The
# paper's tables belong to a thickness of 5 mm.
# Slow: it takes some seconds.
title: A locally resonant Lévy plate
mesh: {shape: rectangle, to: [0.2, 0.2], divisions: [8, 1]}
order: 1
regions:
  domain: {physics: plate_strip, material: {density: 7750, youngs_modulus: 2e11, poisson_ratio: 0.3}, thickness: 0.005, harmonics: 9}
boundaries:
  outer: {type: fixed, components: [uz]}
attachments:
  - type: resonator_chain
    points: [[0.025, 0.02]]
    repeat: [{step: [0.025, 0], count: 7}, {step: [0, 0.02], count: 9}]
    direction: [0, 0, 1]
    chain: [{mass: 0.01, stiffness: 1e4, damping: 0.05}, {mass: 0.01, stiffness: 1e4, damping: 0.05}]
analysis: {type: modes, near: 614 / (2 * pi), radius: 8 / (2 * pi)}
outputs: {field: false}
expect:
  - table: modes
    where: {mode: [1, 2, 3, 4, 63]}
    column: 2 * pi * frequency
    values: [609.9453-0.9052i, 616.7468-0.9470i, 616.7470-0.9470i, 617.5305-0.9518i, 618.0297-0.9548i]
    tolerance: 0
    absolute: 2e-3
    source: Russillo, Failla, Amendola and Luciano, Table 1, conjugated.
  - {table: modes, column: mode, at_most: 63, source: One mode for each resonator.}
