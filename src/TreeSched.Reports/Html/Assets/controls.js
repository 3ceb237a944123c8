// Pointer, keyboard and buttons. Each changes the view, then asks for one repaint.
let repaint = 0;

function refresh() {
  describeView();
  cancelAnimationFrame(repaint);
  repaint = requestAnimationFrame(() => {
    const colours = palette();
    charts.forEach(chart => draw(chart, colours));
  });
}

const step = by => select(view.selected < 0 ? view.firstRow : clamp(view.selected + by, 0, rows.length - 1));
const keys = new Map(Object.entries({
  'ArrowUp': () => step(-1),
  'ArrowDown': () => step(1),
  'PageUp': () => step(-namedRows),
  'PageDown': () => step(namedRows),
  'Home': () => select(0),
  'End': () => select(rows.length - 1),
  'ArrowLeft': () => pan(-0.2),
  'ArrowRight': () => pan(0.2),
  '+': () => zoom(0.5),
  '=': () => zoom(0.5),
  '-': () => zoom(2),
  '0': () => { showTimes(0n, horizon); showRows(0, rows.length); },
  'Enter': zoomToSelection,
  'Escape': () => select(-1),
}));

function onClick(button, action) {
  button.addEventListener('click', () => { action(); refresh(); });
}

function pointAt(chart, event) {
  const { left, plotWidth, rowHeight } = layoutOf(chart);
  const fraction = clamp((event.offsetX - left) / plotWidth, 0, 1);
  const row = event.offsetY >= 0 && event.offsetY < plotHeight ? view.firstRow + Math.floor(event.offsetY / rowHeight) : -1;
  return { fraction, row, time: view.start + BigInt(Math.floor(Number(view.span) * fraction)) };
}

function listen(chart) {
  const on = (type, handler) => chart.canvas.addEventListener(type, handler, { passive: false });
  let drag = null;
  on('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)();
    byId('tip').hidden = true;
    refresh();
  });
  on('wheel', event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 0.8 : 1.25, pointAt(chart, event).fraction);
    refresh();
  });
  on('pointerdown', event => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, y: event.clientY, start: view.start, firstRow: view.firstRow, moved: false };
    chart.canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', event => {
    if (drag) drag.moved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > 4;
    const { row, time } = pointAt(chart, event);
    showTip(chart, drag?.moved ? -1 : row, time, event);
    if (!drag?.moved) return;
    const { plotWidth, rowHeight } = layoutOf(chart);
    showTimes(drag.start + scaled(view.span, (drag.x - event.clientX) / plotWidth), view.span);
    showRows(drag.firstRow + (drag.y - event.clientY) / rowHeight);
    refresh();
  });
  on('pointerup', event => {
    const { row } = pointAt(chart, event);
    if (drag && !drag.moved) select(row === view.selected ? -1 : row);
    drag = null;
    refresh();
  });
  on('pointercancel', () => { drag = null; });
  on('pointerleave', () => { byId('tip').hidden = true; });
}

charts.forEach(listen);
onClick(byId('zoom-in'), keys.get('+'));
onClick(byId('zoom-out'), keys.get('-'));
onClick(byId('reset'), keys.get('0'));
onClick(byId('names'), () => showRows(view.selected - namedRows / 2, view.rowCount < rows.length ? rows.length : namedRows));
for (const button of document.querySelectorAll('[data-row]')) {
  onClick(button, () => {
    for (const panel of button.closest('details').querySelectorAll('.near')) {
      panel.classList.toggle('chosen', panel.dataset.near === button.dataset.row);
    }
    select(Number(button.dataset.row));
    zoomToSelection();
  });
}
addEventListener('themechange', refresh);
addEventListener('resize', refresh);
describeView();
charts.forEach(chart => draw(chart, palette()));
