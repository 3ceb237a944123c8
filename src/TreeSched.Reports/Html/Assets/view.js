// The window on time and on the rows that all charts share. Every time is a BigInt.
const clamp = (value, least, most) => value > most ? most : value < least ? least : value;
const times = text => text ? text.split(' ').map(BigInt) : [];
const whole = value => value.toLocaleString('en-US');
const scaled = (ticks, factor) => BigInt(Math.round(Number(ticks) * factor));

const rows = data.rows.map(row => ({ ...row, conflicts: new Set() }));
for (let i = 0; i < data.conflicts.length; i += 2) {
  rows[data.conflicts[i]].conflicts.add(data.conflicts[i + 1]);
  rows[data.conflicts[i + 1]].conflicts.add(data.conflicts[i]);
}

// A run's button says whether it is chosen, and has its name and colour.
const choosers = [...document.querySelectorAll('[data-choose]')];
const isChosen = run => choosers[run].getAttribute('aria-pressed') === 'true';
const colourOf = run => getComputedStyle(choosers[run].firstElementChild).color;

// Each kind of chart adds its `height`, `draw` and `tip` here.
const painters = {};
const charts = [...document.querySelectorAll('canvas')].map((canvas, index) => ({
  ...data.charts[index],
  canvas,
  figure: canvas.closest('figure'),
  caption: canvas.closest('figure').querySelector('figcaption span'),
  frames: times(data.charts[index].frames),
  lanes: data.charts[index].lanes?.map(lane =>
    ({ present: times(lane.present), running: times(lane.running), totals: times(lane.totals), joined: lane.joined })),
}));

// These have a lane for each of the rows; an excerpt has labels of its own.
const schedules = charts.filter(chart => chart.lanes && !chart.labels);

// A few rows are all named. More may be shown whole while each gets a pixel, and beyond that only some at a time.
const namedRows = rows.length <= 64 ? rows.length : 22;
const rowsHeight = namedRows * (rows.length <= 22 ? 22 : 14);
const mostRows = rows.length <= rowsHeight ? rows.length : namedRows;
const [opening, horizon] = times(data.window);
const view = { start: 0n, span: opening, firstRow: 0, rowCount: mostRows, selected: -1 };

function showTimes(start, span) {
  view.span = clamp(span, 1n, horizon);
  view.start = clamp(start, 0n, horizon - view.span);
}

function showRows(first, count = view.rowCount) {
  view.rowCount = count;
  view.firstRow = clamp(Math.round(first), 0, rows.length - count);
}

// The time at `anchor`, a fraction of the width, stays where it is.
function zoom(factor, anchor = 0.5) {
  const span = clamp(scaled(view.span, factor) + (factor < 1 ? -1n : 1n), 1n, horizon);
  showTimes(view.start + scaled(view.span - span, anchor), span);
}

function pan(fraction) {
  showTimes(view.start + (scaled(view.span, fraction) || BigInt(Math.sign(fraction))), view.span);
}

function select(row) {
  view.selected = row;
  if (row >= 0) showRows(clamp(view.firstRow, row - view.rowCount + 1, row));
}

// Shows the lives of some lanes, with the selected row in the middle.
function zoomTo(lanes) {
  const edges = lanes.flatMap(lane => lane?.present.length ? [lane.present[0], lane.present.at(-1)] : []);
  if (edges.length === 0) return;
  const start = edges.reduce((first, edge) => edge < first ? edge : first);
  const end = edges.reduce((last, edge) => edge > last ? edge : last);
  const margin = (end - start) / 10n + 1n;
  showTimes(start - margin, end - start + 2n * margin);
  showRows(view.selected - namedRows / 2, namedRows);
}
