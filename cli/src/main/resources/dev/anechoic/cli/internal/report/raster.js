// Draws triangles and lines into a depth buffer. It needs no graphics card, so the report works on any machine.
// A vertex is [column, row, depth, side, value]: what has a positive side is cut away, and the value picks the colour.
'use strict';

class Raster {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.image = new ImageData(width, height);
    this.depths = new Float32Array(width * height);
  }

  clear() {
    this.image.data.fill(255);
    this.depths.fill(-Infinity);
  }

  /** Colours one pixel from a palette of RGB triples, if nothing nearer is there. */
  put(column, row, depth, value, palette, light) {
    const pixel = row * this.width + column;
    if (column < 0 || column >= this.width || !(depth >= this.depths[pixel])) return;
    this.depths[pixel] = depth;
    const last = palette.length / 3 - 1;
    const entry = 3 * Math.max(0, Math.min(last, Math.round(value * last)));
    for (let channel = 0; channel < 3; channel++) {
      this.image.data[4 * pixel + channel] = light * (Number.isNaN(value) ? 205 : palette[entry + channel]);
    }
  }

  /** The bias, in pixels of depth, settles which of two surfaces in one place is seen. */
  triangle(a, b, c, palette, bias, shaded) {
    const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2], vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
    const area = ux * vy - uy * vx;
    if (area === 0 || (a[3] > 0 && b[3] > 0 && c[3] > 0)) return;
    const light = shaded ? 0.55 + 0.45 * Math.abs(area) / Math.hypot(area, uy * vz - uz * vy, uz * vx - ux * vz) : 1;
    const right = Math.min(this.width - 1, Math.max(a[0], b[0], c[0]));
    const bottom = Math.min(this.height - 1, Math.max(a[1], b[1], c[1]));
    for (let row = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))); row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]))); column <= right; column++) {
        const s = ((column - a[0]) * vy - (row - a[1]) * vx) / area;
        const t = ((row - a[1]) * ux - (column - a[0]) * uy) / area;
        const r = 1 - s - t;
        if (r > -1e-4 && s > -1e-4 && t > -1e-4 && r * a[3] + s * b[3] + t * c[3] <= 0) {
          this.put(column, row, a[2] + s * uz + t * vz + bias, r * a[4] + s * b[4] + t * c[4], palette, light);
        }
      }
    }
  }

  line(a, b, palette, bias, radius) {
    const steps = Math.min(4 * this.width, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])) + 1);
    for (let step = 0; step <= steps; step++) {
      const [column, row, depth, side, value] = between(a, b, step / steps);
      for (let down = -radius; side <= 0 && down <= radius; down++) {
        for (let across = -radius; across <= radius; across++) {
          this.put(Math.round(column) + across, Math.round(row) + down, depth + bias, value, palette, 1);
        }
      }
    }
  }

  /** Fills the part of the cut that lies inside a closed surface, by the even-odd rule along each row. */
  cap(triangles, at, depthAt, palette) {
    const crossings = Array.from({length: this.height}, () => []);
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b] = crossingsOf([at[triangles[i]], at[triangles[i + 1]], at[triangles[i + 2]]]).sort((p, q) => p[1] - q[1]);
      for (let row = a ? Math.max(0, Math.ceil(a[1])) : this.height; row < this.height && row < b[1]; row++) {
        crossings[row].push(a[0] + (b[0] - a[0]) * (row - a[1]) / (b[1] - a[1]));
      }
    }
    crossings.forEach((columns, row) => {
      columns.sort((p, q) => p - q);
      for (let i = 1; i < columns.length; i += 2) {
        for (let column = Math.max(0, Math.ceil(columns[i - 1])); column < Math.min(this.width, columns[i]); column++) {
          this.put(column, row, depthAt(column, row), 0, palette, 1);
        }
      }
    });
  }

  /** Fills the triangle or quadrilateral in which the cut meets a tetrahedron. */
  slice(corners, palette) {
    const points = crossingsOf(corners);
    points.forEach(point => { point[3] = 0; });
    for (let i = 2; i < points.length; i++) this.triangle(points[i - 2], points[i - 1], points[i], palette, 0, false);
  }
}

/** Where the cut crosses the edges of a simplex. */
function crossingsOf(corners) {
  const kept = corners.filter(corner => corner[3] <= 0);
  return corners.filter(corner => corner[3] > 0).flatMap(a => kept.map(b => between(a, b, a[3] / (a[3] - b[3]))));
}

function between(a, b, share) {
  return a.map((value, i) => value + share * (b[i] - value));
}

/** A palette that runs evenly through some colours, each written #rrggbb. */
function paletteOf(...colours) {
  const stops = colours.map(colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16)));
  return stops.length === 1 ? stops[0] : Array.from({length: 256}, (unused, i) => {
    const place = i / 255 * (stops.length - 1);
    const below = Math.min(stops.length - 2, Math.floor(place));
    return between(stops[below], stops[below + 1], place - below);
  }).flat();
}

// Both are perceptually even: viridis for magnitudes, and Moreland's cool-to-warm for signed values.
const SEQUENTIAL = paletteOf('#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725');
const DIVERGING = paletteOf('#3b4cc0', '#6282ea', '#8db0fe', '#b8d0f9', '#dddddd', '#f5c4ad', '#f49a7b', '#de604d', '#b40426');
