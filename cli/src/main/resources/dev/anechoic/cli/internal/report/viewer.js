// A view of the model: drag to turn or move, scroll with Shift to zoom, and cut with a plane.
'use strict';

const AXES = ['x', 'y', 'z'];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function indicesOf(text) {
  return new Uint16Array(Uint8Array.from(atob(text), letter => letter.charCodeAt(0)).buffer);
}

function numbersOf(packed, count) {
  if (!packed.data) return new Float64Array(count).fill(packed.least ?? NaN);
  return Float64Array.from(indicesOf(packed.data), code => code === 0xffff ? NaN : packed.least + code * packed.step);
}

function unpacked(part) {
  const [x, y, z] = part.position.map(axis => numbersOf(axis, part.count));
  const result = {...part, vertices: Array.from(x, (unused, i) => [x[i], y[i], z[i]]), bias: 0};
  for (const kind of ['points', 'segments', 'edges', 'triangles', 'tetrahedra']) result[kind] = indicesOf(part[kind]);
  return result;
}

function addChoice(bar, label, names, changed) {
  const select = add(bar, 'select');
  select.setAttribute('aria-label', label);
  names.forEach(name => add(select, 'option', name));
  select.hidden = names.length < 2;
  select.onchange = changed;
  return select;
}

class View {
  constructor(grid, title, parts) {
    const {card, bar} = addCard(grid, title);
    this.card = card;
    this.canvas = Object.assign(add(card, 'canvas', '', 'view'), {width: 1120, height: 840});
    this.controls = add(card, 'div', '', 'bar');
    this.raster = new Raster(960, 780);
    this.fit(parts);
    const flat = this.high[2] - this.low[2] <= 1e-9 * this.size;
    Object.assign(this, {flat, yaw: flat ? 0 : 0.5, pitch: flat ? 0 : 0.9, ruled: true, zoom: 1, shift: [0, 0], scale: null});
    this.cut = addChoice(bar, 'Cut plane', flat ? ['no cut'] : ['no cut', 'cut in x', 'cut in y', 'cut in z'], () => this.draw());
    this.place = Object.assign(add(bar, 'input'), {type: 'range', min: 0, max: 200, value: 100, hidden: flat, title: 'Position of the cut'});
    this.place.oninput = () => this.draw();
    if (parts.some(part => part.dimension === 3 || part.tetrahedra.length)) this.cut.selectedIndex = 3;
    add(bar, 'button', 'PNG').onclick = () => save(`${title}.png`, this.canvas.toDataURL());
    this.listen();
  }

  fit(parts) {
    const vertices = parts.flatMap(part => part.vertices);
    this.parts = parts;
    this.low = AXES.map((name, axis) => vertices.reduce((least, vertex) => Math.min(least, vertex[axis]), Infinity));
    this.high = AXES.map((name, axis) => vertices.reduce((most, vertex) => Math.max(most, vertex[axis]), -Infinity));
    this.centre = between(this.low, this.high, 0.5);
    this.size = 2 * vertices.reduce((most, vertex) => Math.max(most, Math.hypot(...vertex.map((x, i) => x - this.centre[i]))), 0) || 1;
  }

  listen() {
    this.canvas.onpointerdown = event => this.canvas.setPointerCapture(event.pointerId);
    this.canvas.onpointermove = event => {
      if (!event.buttons) return;
      const pixels = this.canvas.width / this.canvas.clientWidth;
      if (this.flat || event.shiftKey) {
        this.shift = [this.shift[0] + pixels * event.movementX, this.shift[1] + pixels * event.movementY];
      } else {
        this.yaw -= event.movementX / 150;
        this.pitch -= event.movementY / 150;
      }
      this.draw();
    };
    this.canvas.onwheel = event => {
      if (!event.shiftKey && !event.ctrlKey) return;
      event.preventDefault();
      const factor = (event.deltaY || event.deltaX) < 0 ? 1.25 : 0.8;
      this.zoom *= factor;
      this.shift = this.shift.map(pixels => pixels * factor);
      this.draw();
    };
  }

  draw() {
    const [cy, sy, cp, sp] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    const [right, up, toward] = [[cy, sy, 0], [-sy * cp, cy * cp, sp], [sy * sp, -cy * sp, cp]];
    const {width, height} = this.raster;
    const extent = AXES.map((name, axis) => this.high[axis] - this.low[axis] + 0.15 * this.size);
    const pixels = this.zoom * (this.flat ? Math.min(width / extent[0], height / extent[1]) : 0.95 * height / this.size);
    const axis = this.cut.selectedIndex - 1;
    // The plane is kept just off the middle, where whole faces of a mesh often lie.
    const level = axis < 0 ? 0 : this.low[axis] + (this.high[axis] - this.low[axis]) * (this.place.value / 200 + 1e-4);
    const project = (vertex, value = 0) => {
      const offset = vertex.map((x, i) => x - this.centre[i]);
      return [width / 2 + this.shift[0] + pixels * dot(offset, right), height / 2 + this.shift[1] - pixels * dot(offset, up),
        pixels * dot(offset, toward), axis < 0 ? 0 : Math.sign(toward[axis]) * (vertex[axis] - level), value];
    };
    const depthAt = axis < 0 ? null : (column, row) => (pixels * (level - this.centre[axis])
        - (column - width / 2 - this.shift[0]) * right[axis] + (row - height / 2 - this.shift[1]) * up[axis]) / toward[axis];
    this.raster.clear();
    for (const part of this.parts.filter(each => !each.hidden)) {
      this.drawPart(part, (part.moved || part.vertices).map((vertex, i) => project(vertex, part.values?.[i])), depthAt);
    }
    const pen = this.canvas.getContext('2d');
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, this.canvas.width, this.canvas.height);
    pen.putImageData(this.raster.image, 0, 0);
    Object.assign(pen, {font: '22px system-ui, sans-serif', fillStyle: '#1d2733', strokeStyle: '#1d2733', lineWidth: 2});
    this.drawAxes(pen, right, up, pixels, axis < 0 ? '' : `cut at ${AXES[axis]} = ${shown(Number((level / this.size).toFixed(3)) * this.size, 3)} m`);
    if (this.scale) this.drawScale(pen);
    this.places?.forEach((place, i) => this.drawMark(pen, i + 1, place.points.map(point => project(point))));
  }

  /** The points of a warning, with its number. They show through whatever lies before them. */
  drawMark(pen, number, points) {
    const disc = ([x, y], radius) => {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    };
    Object.assign(pen, {fillStyle: '#c1121f', strokeStyle: '#fff', textAlign: 'center'});
    points.forEach(point => disc(point, 7));
    const [x, y] = points[(number - 1) % points.length];
    disc([x + 18, y - 18], 17);
    pen.fillStyle = '#fff';
    pen.fillText(number, x + 18, y - 10);
    pen.textAlign = 'start';
  }

  drawPart(part, at, depthOfCut) {
    const {triangles, tetrahedra, segments, edges, points, palette, bias} = part;
    const lift = this.flat ? 1 : 2.5;
    for (let i = 0; i < triangles.length; i += 3) {
      this.raster.triangle(at[triangles[i]], at[triangles[i + 1]], at[triangles[i + 2]], palette, bias, !this.flat);
    }
    if (depthOfCut && part.dimension === 3) this.raster.cap(triangles, at, depthOfCut, palette);
    for (let i = 0; depthOfCut && i < tetrahedra.length; i += 4) {
      const corners = [at[tetrahedra[i]], at[tetrahedra[i + 1]], at[tetrahedra[i + 2]], at[tetrahedra[i + 3]]];
      if (corners.some(corner => corner[3] > 0 !== corners[0][3] > 0)) this.raster.slice(corners, palette);
    }
    const dark = palette.slice(0, 3).map(channel => 0.55 * channel);
    for (let i = 0; i < edges.length; i += 2) this.raster.line(at[edges[i]], at[edges[i + 1]], dark, bias + lift, 0);
    for (let i = 0; i < segments.length; i += 2) this.raster.line(at[segments[i]], at[segments[i + 1]], palette, bias + 2 * lift, 2);
    points.forEach(point => this.raster.line(at[point], at[point], palette, bias + 4 * lift, 6));
  }

  /** The directions of the axes, and a ruler of a round length. */
  drawAxes(pen, right, up, pixels, caption) {
    const stroke = (x, y, toX, toY) => pen.stroke(new Path2D(`M${x} ${y} L${toX} ${toY}`));
    const base = this.canvas.height - 60;
    AXES.forEach((name, axis) => {
      if (Math.hypot(right[axis], up[axis]) < 0.1) return;
      stroke(70, base, 70 + 44 * right[axis], base - 44 * up[axis]);
      pen.fillText(name, 64 + 58 * right[axis], base + 6 - 58 * up[axis]);
    });
    if (!this.ruled) return;
    const decade = 10 ** Math.floor(Math.log10(260 / pixels));
    const length = [5, 2, 1].map(step => step * decade).find(metres => metres * pixels <= 260);
    stroke(200, base + 36, 200 + length * pixels, base + 36);
    pen.fillText(`${shown(length, 2)} m`, 212 + length * pixels, base + 44);
    pen.fillText(caption, 680, base + 44);
  }

  drawScale(pen) {
    const {palette, least, most, label} = this.scale;
    [0, 0.25, 0.5, 0.75, 1].forEach(share => pen.fillText(shown(least + share * (most - least), 3), 1004, 648 - 512 * share));
    pen.fillText(label, this.canvas.width - 8 - pen.measureText(label).width, 30);
    for (let i = 0; i < 256; i++) {
      pen.fillStyle = `rgb(${palette.slice(3 * i, 3 * i + 3).join(',')})`;
      pen.fillRect(970, 638 - 2 * i, 26, 2);
    }
  }
}

function addModelView(grid, packedParts, places) {
  const parts = packedParts.map(unpacked);
  const view = new View(grid, 'Model', parts);
  view.places = places;
  const top = Math.max(...parts.map(part => part.dimension));
  parts.forEach((part, i) => {
    // Regions are pale, so that the boundaries on them stand out.
    const grown = part.name === 'grown layer';
    const strong = paletteOf(grown ? '#9a9a9a' : COLOURS[i % COLOURS.length]);
    part.palette = part.dimension === top && top > 1 ? between(strong, [255, 255, 255], 0.62) : strong;
    part.bias = grown && top === 3 ? -1 : 0.6 * (top - part.dimension) + 0.01 * i;
    const label = add(view.controls, 'label');
    Object.assign(add(label, 'input'), {type: 'checkbox', checked: true}).onchange = event => {
      part.hidden = !event.target.checked;
      view.draw();
    };
    add(label, 'span', '', 'swatch').style.background = `rgb(${part.palette.join(',')})`;
    label.append(part.name);
  });
  add(view.card, 'div', `Drag to ${view.flat ? 'move' : 'turn'}; scroll with Shift to zoom.`, 'note');
  view.draw();
}
