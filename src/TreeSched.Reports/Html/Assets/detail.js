// The words about a row: under the pointer, over each chart, and for a screen reader.
function factsOf({ present, running, totals: [ran, waited], joined }) {
  if (present.length === 0) return 'sends nothing';
  const runs = joined ? ' (runs joined)' : running.length > 2 ? ` in ${whole(running.length / 2)} runs` : '';
  return data.network
    ? `sent for ${whole(ran)}${runs}, waited ${whole(waited)} with packets to send`
    : `released ${whole(present[0])}, ran ${whole(ran)}${runs}, waited ${whole(waited)}, finished ${whole(present.at(-1))}`;
}

function conflictsOf({ degree, conflicts }) {
  const names = [...conflicts].slice(0, 5).map(row => rows[row].label).join(', ') + (conflicts.size > 5 ? ', …' : '');
  const shown = conflicts.size < degree ? ` (${whole(conflicts.size)} shown)` : '';
  return `${whole(degree)} conflict${degree === 1 ? '' : 's'}${shown}${names && `: ${names}`}`;
}

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function describeView() {
  const row = rows[view.selected];
  const some = view.rowCount < rows.length ? `, rows ${whole(view.firstRow + 1)} to ${whole(view.firstRow + view.rowCount)}` : '';
  setText(byId('range'), `Ticks ${whole(view.start)} to ${whole(view.start + view.span)}${some}.`);
  setText(byId('selection'), row ? `${row.label} has ${conflictsOf(row)}` : '');
  byId('names').hidden = rows.length <= namedRows;
  byId('names').setAttribute('aria-pressed', view.rowCount < rows.length);
  for (const chart of charts) {
    chart.caption.setAttribute('aria-live', document.activeElement === chart.canvas ? 'polite' : 'off');
    setText(chart.caption, row ? factsOf(chart.lanes[view.selected]) : '');
  }
}

function showTip(chart, row, time, event) {
  const tip = byId('tip');
  tip.hidden = row < 0;
  if (row < 0) return;
  const lane = chart.lanes[row];
  const next = lane.running.findIndex(edge => edge > time);
  const run = next % 2 === 1 && !lane.joined ? `\nthis run: ${whole(lane.running[next - 1])} to ${whole(lane.running[next])}` : '';
  tip.textContent = `${rows[row].label}\n${factsOf(lane)}${run}`;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${event.clientY + (event.clientY + tip.offsetHeight + 20 > innerHeight ? -tip.offsetHeight - 10 : 16)}px`;
}
