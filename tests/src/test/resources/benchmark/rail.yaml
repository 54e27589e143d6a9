mesh: {file: rail.geo, scale: 0.001}
order: 2
regions:
  rail: {physics: solid, material: steel}
analysis: {type: dispersion, frequencies: {from: 500, to: 50e3, count: 100}, count: 10, error_estimate: false}
