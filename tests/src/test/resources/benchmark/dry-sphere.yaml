# A steel shell in about 800 cubic triangles.
mesh: {file: spheres.geo, scale: 1, parameters: {radius: 3}}
order: 3
regions:
  body: {physics: shell, thickness: 0.03, material: {density: 7670, youngs_modulus: 196e9, poisson_ratio: 0.3}}
analysis: {type: modes, count: 18, error_estimate: false}
outputs: {field: false}
