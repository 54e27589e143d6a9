# Slow. The echo of a hard bottle in water, from its STEP file and a tolerance. It needs Gmsh.
mesh: {body: bottle.step}
tolerance: 1e-2
regions: {fluid: {physics: acoustic, material: water}}
sources: [{type: plane_wave, direction: [-1, -1, 0]}]
analysis: {type: harmonic, frequencies: [3000]}
outputs: {far_field: {plane: xy, count: 360}}
expect:
  - table: far_field
    where: {azimuth: [45, 135, 225]}
    values: [-0.021876+0.012318i, -0.149474+0.107616i, 0.165707+0.167776i]
    norm: true
    tolerance: 1e-2
    source: A sum of azimuthal harmonics of order 5, on a meridian that is graded towards the rim, closed by a box of PML.
