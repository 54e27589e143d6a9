// Lays the page out from its data. Names from the user's files only ever become text nodes.
'use strict';

// Okabe and Ito's colours, which stay apart under colour blindness, and a few more.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#332288', '#999933', '#882255', '#555555'];

function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function dataOf(kind) {
  return [...document.querySelectorAll(`script[data-kind="${kind}"]`)].map(node => JSON.parse(node.textContent));
}

function shown(value, digits = 6) {
  if (value === null) return '–';
  if (Array.isArray(value)) return `[${value.map(item => shown(item, digits)).join(', ')}]`;
  if (typeof value === 'object') return `{${Object.entries(value).map(([key, item]) => `${key}: ${shown(item, digits)}`).join(', ')}}`;
  if (typeof value !== 'number' || (Number.isInteger(value) && Math.abs(value) < 1e8)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(value) < 1e-3 || Math.abs(value) >= 1e8 ? rounded.toExponential() : String(rounded);
}

function save(name, address) {
  Object.assign(document.createElement('a'), {download: name.replace(/[^\w.]+/g, '-'), href: address}).click();
}

function addCard(grid, title) {
  const card = add(grid, 'div', '', 'card');
  const bar = add(card, 'div', '', 'bar');
  add(bar, 'h3', title);
  return {card, bar};
}

function addTable(title, columns, rows, open, note = '') {
  if (rows.length === 0) return;
  const details = add(document.body, 'details');
  details.open = open;
  add(details, 'summary', title);
  const table = add(details, 'table');
  const head = add(table, 'tr');
  columns.forEach(column => add(head, 'th', column));
  for (const row of rows) {
    const line = add(table, 'tr');
    row.forEach(cell => add(line, 'td', shown(cell)));
  }
  if (note) add(details, 'div', note, 'note');
}

/** The leaves of nested options as [dotted key, value]. */
function flattened(value, path = '') {
  const nested = value !== null && typeof value === 'object'
      && (!Array.isArray(value) || value.every(item => item !== null && typeof item === 'object' && !Array.isArray(item)));
  return nested ? Object.entries(value).flatMap(([key, item]) => flattened(item, path ? `${path}.${key}` : key)) : [[path, value]];
}

function addHead(summary, findings) {
  const options = summary.options || {};
  const title = options.title || Object.keys(summary.inputs || {})[0] || 'Results';
  document.title = `${title} – Anechoic`;
  add(document.body, 'h1', title);
  findings.forEach(finding => add(document.body, 'p', finding, 'finding'));
  const exteriors = [...new Set(Object.values(options.exterior || {}).map(exterior => exterior.type))].join(', ');
  const facts = add(document.body, 'div', '', 'facts');
  for (const [name, value] of [['analysis', (options.analysis || {}).type], ['exterior', exteriors || null],
      ['order', summary.resolved.order], ['unknowns', summary.unknowns], ['estimated error', summary.error_estimate],
      ['residual', summary.residual], ['warnings', summary.warnings.length]]) {
    if (value !== null && value !== undefined) {
      const fact = add(facts, 'div', '', 'fact');
      add(fact, 'b', shown(value, 2));
      add(fact, 'span', name);
    }
  }
  for (const warning of summary.warnings) {
    const line = add(document.body, 'p', '', 'warning');
    const mark = (summary.places || []).findIndex(place => place.warning === warning);
    if (mark >= 0) add(line, 'span', mark + 1, 'mark');
    line.append(warning);
  }
}

function addDetails(summary) {
  add(document.body, 'h2', 'The run');
  (summary.notes || []).forEach(note => add(document.body, 'p', note, 'note'));
  for (const [key, value] of flattened(summary)) {
    if (/advice$/.test(key) && value) add(document.body, 'p', shown(value), 'advice');
  }
  const {options, resolved, seconds, inputs, expectations, warnings, notes, places, files, ...rest} = summary;
  const {expect, ...settings} = options || {};
  addTable('Expectations', ['of', 'met', 'found', 'source'],
      (expectations || []).map(entry => [entry.subject, entry.met ? 'yes' : 'NO', entry.finding, entry.source]), true);
  addTable('Options as resolved', ['key', 'value'], [...new Map([...flattened(settings), ...Object.entries(resolved)])], true);
  addTable('Summary', ['key', 'value'], flattened(rest), false);
  addTable('Time', ['stage', 'seconds'], Object.entries(seconds).map(([stage, time]) => [stage, time.toFixed(2)]), false);
  addTable('Inputs', ['file', 'SHA-256'], Object.entries(inputs || {}), false);
}

function addGrid(heading) {
  add(document.body, 'h2', heading);
  return add(document.body, 'div', '', 'grid');
}

(function layOut() {
  const report = dataOf('report')[0];
  const parts = dataOf('model').flat();
  const frames = dataOf('frame');
  const [leading, further] = [true, false].map(headline => report.plots.filter(plot => plot.headline === headline));
  addHead(report.summary, report.findings);
  if (leading.length) {
    const grid = addGrid('Results');
    const profiles = profilesOf(frames, report);
    leading.forEach(plot => addPlot(grid, plot));
    if (profiles.length) addChart(grid, profiles[0], profiles);
  }
  if (parts.length + frames.length > 0) {
    const grid = addGrid(frames.length ? 'Model and field' : 'Model');
    if (parts.length) addModelView(grid, parts, report.summary.places || []);
    if (frames.length) addFieldView(grid, frames, report);
  }
  if (further.length) {
    const grid = addGrid(leading.length ? 'Further plots' : 'Plots');
    further.forEach(plot => addPlot(grid, plot));
  }
  if (report.tables.length) add(document.body, 'h2', 'Tables');
  for (const table of report.tables) {
    const note = table.count > table.rows.length ? `The first ${table.rows.length} of ${table.whole ? '' : 'more than '}${table.count} rows.` : '';
    addTable(`${table.name}.csv`, table.columns, table.rows, table.count <= 12 || table.name === 'comparison', note);
  }
  addDetails(report.summary);
  document.body.dataset.state = 'ready';
})();
