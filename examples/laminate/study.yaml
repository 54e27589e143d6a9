# A quasi-isotropic plate, 2 mm thick, with one cell for each ply. The waves travel at 30° to the first ply's fibres.
title: The waves of a carbon laminate
mesh: {shape: line, from: 0, to: 2e-3, divisions: 8}
order: 3
materials:
  cfrp:
    density: 1560
    orthotropic:
      youngs_moduli: [140e9 - 0.4e9i, 10e9 - 0.2e9i, 10e9 - 0.2e9i]
      shear_moduli: [3.5e9 - 0.1e9i, 5e9 - 0.15e9i, 5e9 - 0.15e9i]
      poisson_ratios: [0.4, 0.3, 0.3]
regions:
  domain: {physics: solid, layup: {material: cfrp, angles: [0, 45, -45, 90], symmetric: true, thickness: 0.25e-3}}
analysis: {type: dispersion, frequencies: {from: 10e3, to: 800e3, count: 12}, count: 3, angle: 30, shapes: [200e3]}
expect:
  - table: dispersion
    where: {frequency: 10e3, name: [SH0, S0]}
    column: k
    values: [17.28335+0.05759i, 10.14232+0.02735i]
    tolerance: 1e-3
    source: Lamination theory, by which its stiffness in its plane is the same in all directions.
