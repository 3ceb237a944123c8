// The words about the view and the selected row, and the box under the pointer.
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
  const some = view.rowCount < rows.length ? `Rows ${whole(view.firstRow + 1)} to ${whole(view.firstRow + view.rowCount)} of ${whole(rows.length)}` : '';
  setText(byId('range'), `Ticks ${whole(view.start)} to ${whole(view.start + view.span)}.`);
  setText(byId('selection'), row ? `${row.label} has ${conflictsOf(row)}` : some);
  byId('names').hidden = mostRows === namedRows;
  byId('names').setAttribute('aria-pressed', view.rowCount < rows.length);
  for (const chart of schedules) {
    chart.caption.setAttribute('aria-live', document.activeElement === chart.canvas ? 'polite' : 'off');
    setText(chart.caption, row ? factsOf(chart.lanes[view.selected]) : '');
  }
}

function showTip(text, event) {
  const tip = byId('tip');
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${event.clientY + (event.clientY + tip.offsetHeight + 20 > innerHeight ? -tip.offsetHeight - 10 : 16)}px`;
}
