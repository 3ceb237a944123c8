// A line for each chosen run. The data has its mean in each slice of time, and slices are joined until a point is 6 pixels wide.
function pointsOf(chart, plotWidth) {
  const slice = BigInt(chart.width);
  const joined = Math.max(1, Math.round(6 * Number(view.span) / plotWidth / Number(slice)));
  const width = slice * BigInt(joined);
  const first = Number(view.start / width);
  const count = Number((view.start + view.span - 1n) / width) - first + 1;
  const lines = chart.lines.map((means, run) => ({ run, means })).filter(({ run }) => isChosen(run)).map(({ run, means }) => ({
    run,
    values: Array.from({ length: count }, (_, point) => {
      const some = means.slice((first + point) * joined, (first + point + 1) * joined);
      return some.reduce((sum, mean) => sum + mean, 0) / some.length;
    }),
  }));
  return { start: BigInt(first) * width, width, lines };
}

// Draws rules at round numbers up to the highest value, and gives the height of any value.
function drawScale(pen, most, { left, plotWidth, height }, colours) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, most / 4)));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(one => most <= 4 * one) ?? 10 * power;
  const top = Math.max(step, Math.ceil(most / step) * step);
  const yOf = value => height - value / top * (height - 8);
  for (let value = step; value <= top; value += step) {
    pen.fillStyle = colours.rule;
    pen.fillRect(left, Math.round(yOf(value)), plotWidth, 1);
    pen.fillStyle = colours.quiet;
    pen.fillText(whole(value), left - 8 - pen.measureText(whole(value)).width, yOf(value));
  }
  return yOf;
}

painters.lines = {
  height: () => 150,
  draw(pen, chart, layout, colours) {
    const { start, width, lines } = pointsOf(chart, layout.plotWidth);
    const yOf = drawScale(pen, Math.max(0, ...lines.flatMap(line => line.values)), layout, colours);
    const region = new Path2D();
    region.rect(layout.left, 0, layout.plotWidth, layout.height + 1);
    pen.clip(region);
    pen.lineWidth = 1.75;
    pen.lineJoin = 'round';

    // The best is drawn last, on top. A wide point is a step.
    for (const { run, values } of lines.reverse()) {
      pen.beginPath();
      values.forEach((value, point) => {
        const [from, to] = [point, point + 1].map(edge => layout.xOf(start + BigInt(edge) * width));
        (to - from > 12 ? [from, to] : [(from + to) / 2]).forEach(x => pen.lineTo(x, yOf(value)));
      });
      pen.strokeStyle = colourOf(run);
      pen.stroke();
    }
  },
  tip(chart, time) {
    const { start, width, lines } = pointsOf(chart, layoutOf(chart).plotWidth);
    const point = (time - start) / width;
    const figures = lines.map(({ run, values }) => `${choosers[run].textContent}: ${whole(Math.round(10 * values[point]) / 10)}`);
    return [`Ticks ${whole(start + point * width)} to ${whole(start + (point + 1n) * width)}`, ...figures].join('\n');
  },
};
