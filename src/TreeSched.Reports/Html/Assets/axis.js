// What all charts have: a margin for labels, an axis of ticks, and a painter for the rest.
const axisHeight = 22;

function layoutOf(chart) {
  const width = chart.canvas.clientWidth;
  const left = Math.min(170, Math.round(width * 0.24));
  const plotWidth = Math.max(1, width - left);
  const xOf = time => left + Number(time - view.start) * plotWidth / Number(view.span);
  return { width, left, plotWidth, xOf, height: painters[chart.kind].height(chart) };
}

// The least of 1, 2, 5, 10, 20, ... ticks that leaves room for the labels.
function axisStep(plotWidth) {
  const room = 30 + 7 * whole(view.start + view.span).length;
  for (let power = 1n; ; power *= 10n) {
    const step = [power, 2n * power, 5n * power].find(ticks => Number(ticks) * plotWidth / Number(view.span) >= room);
    if (step) return step;
  }
}

// Where frames have their upright lines, the axis has only short ones.
function drawAxis(pen, chart, { width, left, plotWidth, xOf, height }, colours) {
  const step = axisStep(plotWidth);
  const top = chart.frames.length > 0 ? height : 0;
  for (let time = (view.start + step - 1n) / step * step; time <= view.start + view.span; time += step) {
    const x = Math.round(xOf(time));
    pen.fillStyle = colours.rule;
    pen.fillRect(x, top, 1, height - top + 5);
    pen.fillStyle = colours.quiet;
    const labelWidth = pen.measureText(whole(time)).width;
    pen.fillText(whole(time), clamp(x - labelWidth / 2, 0, width - labelWidth), height + 14);
  }
  pen.fillText('tick', 0, height + 14);
  pen.fillStyle = colours.rule;
  pen.fillRect(left, height, plotWidth, 1);
  pen.fillStyle = colours.muted;
  pen.globalAlpha = 0.6;
  chart.frames.map(xOf).filter(x => x >= left && x <= width).forEach(x => pen.fillRect(Math.round(x), 0, 1, height));
  pen.globalAlpha = 1;
}

// Writes as much of a text as fits.
function drawLabel(pen, label, x, middle, room) {
  let letters = [...label].slice(0, 40);
  const text = () => letters.join('') + (letters.join('') === label ? '' : '…');
  while (letters.length > 1 && pen.measureText(text()).width > room) letters = letters.slice(0, -1);
  pen.fillText(text(), x, middle);
}

function draw(chart, colours) {
  chart.figure.hidden = !chart.always && !isChosen(chart.run);
  if (!chart.canvas.checkVisibility()) return;
  const layout = layoutOf(chart);
  chart.canvas.style.height = `${layout.height + axisHeight}px`;
  chart.canvas.width = Math.round(layout.width * devicePixelRatio);
  chart.canvas.height = Math.round((layout.height + axisHeight) * devicePixelRatio);
  const pen = chart.canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '11px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  drawAxis(pen, chart, layout, colours);
  painters[chart.kind].draw(pen, chart, layout, { ...colours, own: chart.run < 0 ? colours.ink : colourOf(chart.run) });
}
