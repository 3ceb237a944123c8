// A lane for each core. The data has four numbers for each bar.
for (const chart of charts.filter(one => one.kind === 'cores')) {
  const numbers = times(chart.bars);
  chart.bars = Array.from({ length: numbers.length / 4 }, (_, bar) => {
    const [core, job, start, end] = numbers.slice(4 * bar, 4 * bar + 4);
    return { core: Number(core), label: data.jobs[job][0], length: data.jobs[job][1], start, end };
  });
  chart.cores = chart.bars.reduce((count, bar) => Math.max(count, bar.core + 1), 1);
}

painters.cores = {
  height: chart => chart.cores * clamp(Math.floor(200 / chart.cores), 5, 22),
  draw(pen, chart, { width, left, xOf, height }, colours) {
    const lane = height / chart.cores;
    pen.fillStyle = colours.quiet;
    for (let core = 0; core < chart.cores; core += Math.ceil(12 / lane)) {
      pen.fillText(`core ${core + 1}`, 0, Math.max(6, (core + 0.5) * lane));
    }
    for (const { core, label, length, start, end } of chart.bars) {
      const [from, to] = [Math.max(left, xOf(start)), Math.min(width, xOf(end))];
      if (to <= from) continue;
      pen.globalAlpha = 0.2 + 0.55 * Math.sqrt(Math.min(1, length / Math.max(1, data.longJob)));
      pen.fillStyle = colours.own;
      pen.fillRect(from, core * lane, to - from > 3 ? to - from - 1 : to - from, lane - 1);
      pen.globalAlpha = 1;
      pen.fillStyle = colours.ink;
      if (lane >= 12 && to - from > 40) drawLabel(pen, label, from + 3, (core + 0.5) * lane, to - from - 6);
    }
  },
  tip(chart, time, down) {
    const core = Math.floor(down * chart.cores);
    const bar = chart.bars.find(one => one.core === core && one.start <= time && time < one.end);
    return bar
      ? `${bar.label}\nlength ${whole(bar.length)}\nthis run: ${whole(bar.start)} to ${whole(bar.end)}`
      : `Core ${core + 1} is idle at ${whole(time)}`;
  },
};
