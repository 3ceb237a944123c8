// Gantt charts. Waiting is a thin line and running a full bar, so colour never has to tell them apart.
const windowOf = chart => chart.labels ? { firstRow: 0, rowCount: chart.labels.length, selected: -1 } : view;
const labelOf = (chart, row) => chart.labels?.[row] ?? rows[row].label;

// The row at a fraction of the chart's height.
function rowAt(chart, down) {
  const { firstRow, rowCount } = windowOf(chart);
  return firstRow + Math.floor(down * rowCount);
}

function factsOf({ present, running, totals: [ran, waited], joined }) {
  if (present.length === 0) return 'sends nothing';
  const runs = joined ? ' (runs joined)' : running.length > 2 ? ` in ${whole(running.length / 2)} runs` : '';
  return data.network
    ? `sent for ${whole(ran)}${runs}, waited ${whole(waited)} with packets to send`
    : `released ${whole(present[0])}, ran ${whole(ran)}${runs}, waited ${whole(waited)}, finished ${whole(present.at(-1))}`;
}

function drawStretches(pen, stretches, { width, left, xOf }, middle, height) {
  for (let i = 0; i < stretches.length; i += 2) {
    const from = Math.max(left, xOf(stretches[i]));
    const to = Math.min(width, xOf(stretches[i + 1]));
    if (to > left && from < width) pen.fillRect(from, middle - height / 2, Math.max(1, to - from), height);
  }
}

function drawRow(pen, chart, index, layout, colours) {
  const { firstRow, rowCount, selected } = windowOf(chart);
  const lane = chart.lanes[index];
  const rowHeight = layout.height / rowCount;
  const middle = (index - firstRow + 0.5) * rowHeight;
  const light = index === selected ? colours.ink : rows[selected]?.conflicts.has(index) ? colours.orange : null;
  const height = Math.max(light ? 2 : 1, rowHeight * 0.76);
  if (light) {
    pen.fillStyle = light;
    pen.fillRect(0, middle - height / 2, 5, height);
    pen.globalAlpha = 0.1;
    pen.fillRect(0, middle - rowHeight / 2, layout.width, rowHeight);
  }
  const strength = light || selected < 0 ? 1 : 0.3;
  pen.globalAlpha = strength;
  pen.fillStyle = colours.muted;
  drawStretches(pen, lane.present, layout, middle, clamp(rowHeight * 0.3, 0.5, 3));
  pen.globalAlpha = lane.joined ? strength * 0.55 : strength;
  pen.fillStyle = light ?? colours.own;
  drawStretches(pen, lane.running, layout, middle, height);
  pen.globalAlpha = 1;
  pen.fillStyle = light ? colours.ink : colours.quiet;

  // Where rows are too thin for their names, one in so many has it.
  if ((index - firstRow) % Math.ceil(13 / rowHeight) === 0) {
    const indent = chart.labels ? 0 : 8 + Math.min(rows[index].depth * 7, layout.left / 4);
    drawLabel(pen, labelOf(chart, index), indent, Math.max(6, middle), layout.left - indent - 6);
  }
}

painters.rows = {
  height: chart => chart.labels ? 17 * chart.labels.length : rowsHeight,
  draw(pen, chart, layout, colours) {
    const { firstRow, rowCount } = windowOf(chart);
    for (let row = firstRow; row < firstRow + rowCount; row++) drawRow(pen, chart, row, layout, colours);
  },
  tip(chart, time, down) {
    const lane = chart.lanes[rowAt(chart, down)];
    const next = lane.running.findIndex(edge => edge > time);
    const run = next % 2 === 1 && !lane.joined ? `\nthis run: ${whole(lane.running[next - 1])} to ${whole(lane.running[next])}` : '';
    return `${labelOf(chart, rowAt(chart, down))}\n${factsOf(lane)}${run}`;
  },
};
