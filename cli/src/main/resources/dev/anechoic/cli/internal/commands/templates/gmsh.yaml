# A geometry that Gmsh meshes, solved for three lengths. It needs the gmsh program.
title: Elliptic cylinders in water
parameters:
  length: 1                         # m
mesh: {file: body.geo, parameters: {length: length}}
order: 4
regions:
  fluid: {physics: acoustic, material: water}
boundaries:
  body: {type: hard}
exterior:
  outer: {type: aml}
sources:
  - {type: plane_wave, direction: [1, 1]}
analysis: {type: harmonic, frequencies: [4000]}
sweep:
  length: [0.6, 1, 1.4]
outputs:
  far_field: {plane: xy, count: 360}
