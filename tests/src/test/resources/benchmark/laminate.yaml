mesh: {shape: line, from: 0, to: 2e-3, divisions: 8}
order: 4
regions:
  domain:
    physics: solid
    layup:
      material:
        density: 1560
        orthotropic:
          youngs_moduli: [140e9, 10e9, 10e9]
          shear_moduli: [3.5e9, 5e9, 5e9]
          poisson_ratios: [0.43, 0.3, 0.3]
      angles: [0, 45, -45, 90]
      symmetric: true
      thickness: 0.25e-3
analysis: {type: dispersion, frequencies: {from: 10e3, to: 2e6, count: 200}, count: 4, error_estimate: false}
