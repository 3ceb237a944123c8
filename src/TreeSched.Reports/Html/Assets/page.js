// What every page has: its data, and a theme that follows the system until the button is pressed.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const systemDark = matchMedia('(prefers-color-scheme: dark)');

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  byId('theme').textContent = dark ? 'Light' : 'Dark';
  dispatchEvent(new Event('themechange'));
}

// The theme's colours as a canvas takes them.
function palette() {
  const probe = document.body.appendChild(document.createElement('i'));
  const colours = {};
  for (const name of ['ink', 'quiet', 'rule', 'muted', 'orange']) {
    probe.style.color = `var(--${name})`;
    colours[name] = getComputedStyle(probe).color;
  }
  probe.remove();
  return colours;
}

byId('theme').hidden = false;
byId('theme').addEventListener('click', () => setTheme(document.documentElement.dataset.theme !== 'dark'));
systemDark.addEventListener('change', () => setTheme(systemDark.matches));
setTheme(systemDark.matches);
