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
  '0': () => { showTimes(0n, opening); showRows(0, mostRows); },
  'Enter': () => zoomTo(schedules.map(chart => chart.lanes[view.selected])),
  'Escape': () => select(-1),
}));

function onClick(button, action) {
  button.addEventListener('click', () => { action(); refresh(); });
}

function pointAt(chart, event) {
  const { left, plotWidth, height } = layoutOf(chart);
  const fraction = clamp((event.offsetX - left) / plotWidth, 0, 1);
  const time = view.start + clamp(BigInt(Math.floor(Number(view.span) * fraction)), 0n, view.span - 1n);
  return { fraction, time, down: event.offsetY / height, isInside: event.offsetY >= 0 && event.offsetY < height };
}

function listen(chart) {
  const on = (type, handler) => chart.canvas.addEventListener(type, handler, { passive: false });
  const hasRows = schedules.includes(chart);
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
    const { time, down, isInside } = pointAt(chart, event);
    showTip(isInside && !drag?.moved && painters[chart.kind].tip(chart, time, down), event);
    if (!drag?.moved) return;
    const { plotWidth, height } = layoutOf(chart);
    showTimes(drag.start + scaled(view.span, (drag.x - event.clientX) / plotWidth), view.span);
    if (hasRows) showRows(drag.firstRow + (drag.y - event.clientY) * view.rowCount / height);
    refresh();
  });
  on('pointerup', event => {
    const { down, isInside } = pointAt(chart, event);
    const row = isInside ? rowAt(chart, down) : -1;
    if (hasRows && drag && !drag.moved) select(row === view.selected ? -1 : row);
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
onClick(byId('names'), () => showRows(view.selected - namedRows / 2, view.rowCount < mostRows ? mostRows : namedRows));
choosers.forEach((button, run) => onClick(button, () => button.setAttribute('aria-pressed', !isChosen(run))));

// Shows one of the panels in a card, and gives it.
function choosePanel(button, place) {
  const panels = [...button.closest('.card').querySelectorAll('.near')];
  panels.forEach((panel, index) => panel.classList.toggle('chosen', index === Number(place)));
  return panels[place];
}

for (const button of document.querySelectorAll('[data-cause]')) {
  onClick(button, () => {
    const panel = choosePanel(button, button.dataset.cause);
    select(Number(button.dataset.row));
    zoomTo(charts.filter(chart => panel.contains(chart.canvas)).flatMap(chart => chart.lanes));
  });
}
for (const button of document.querySelectorAll('[data-tree]')) {
  onClick(button, () => {
    choosePanel(button, button.dataset.tree);
    [...button.parentElement.children].forEach(other => other.setAttribute('aria-pressed', other === button));
  });
}
document.querySelectorAll('details').forEach(details => details.addEventListener('toggle', refresh));
addEventListener('themechange', refresh);
addEventListener('resize', refresh);
describeView();
charts.forEach(chart => draw(chart, palette()));
