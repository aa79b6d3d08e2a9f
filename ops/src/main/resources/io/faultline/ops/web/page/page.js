// Asks the service for its state every second, and keeps the page in step with it.
import { byId, fill, html } from './dom.js';
import { unit, utc } from './format.js';
import { showHealth, showNoContact } from './health.js';
import { showFault, showWhen, drawFault } from './fault.js';
import { showEvidence } from './evidence.js';

const POLL_MS = 1000;
const TIMEOUT_MS = 5000;
const TOGETHER_MS = 60000;
const LISTED = 200;

let revision = null;
let events = [];
let latest = null;
let shown = null;
let contact = null;
let turn = 0;

const key = (event) => `${encodeURIComponent(event.id)}?source=${encodeURIComponent(event.source)}`;
const chosen = () => (location.hash.startsWith('#event=') ? location.hash.slice('#event='.length) : null);

async function get(path) {
  // A relative address would inherit any login in the page's own, which fetch refuses.
  const url = new URL(path, location.origin + location.pathname);
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

async function loadEvents() {
  const [all, finals] = await Promise.all([
    get(`api/events?limit=${LISTED}`),
    get(`api/events?stage=final&limit=${LISTED}`),
  ]);
  // Faults stay in the list, however many disturbances have come since.
  const merged = new Map([...all, ...finals].map((event) => [key(event), event]));
  events = [...merged.values()];
  latest = events.find((event) => event.candidates) ?? null;
  byId('more').textContent =
    all.length === LISTED ? "These are the newest. 'faultline events' lists them all." : '';
  await loadShown();
}

async function loadShown() {
  const mine = ++turn;
  const wanted = chosen() ?? (latest && key(latest));
  const event = wanted && (await get(`api/events/${wanted}`));
  if (mine !== turn) return;
  const changed = JSON.stringify(event) !== JSON.stringify(shown);
  shown = event;
  if (changed || !shown) render();
  showNotice();
  showList();
}

function render() {
  byId('empty').hidden = Boolean(shown) || chosen() !== null;
  showFault(shown, shown && `api/events/${key(shown).replace('?', '/comtrade.zip?')}`);
  showEvidence(shown);
}

/** Lightning can fault several feeders at once, and only one of them is on show. */
function alsoFaulted(event) {
  const together = (other) => Math.abs(new Date(other.time) - new Date(event.time)) <= TOGETHER_MS;
  const others = events.filter((other) => other.candidates && other.feeder !== event.feeder && together(other));
  return event.candidates ? [...new Set(others.map((other) => other.feeder))] : [];
}

/** Says when the fault on show is not the whole of the news. */
function showNotice() {
  const withdrawn = events.find((event) => event.stage !== 'disturbance');
  let text = '';
  if (chosen() && !shown) text = 'That event is no longer kept.';
  else if (chosen() && latest && key(shown) !== key(latest)) {
    text = `You are looking at another event than the latest fault (${latest.feeder}, ${utc(latest.time)}).`;
  } else if (!chosen() && withdrawn?.stage === 'withdrawn') {
    text = `The first estimate for ${withdrawn.feeder} at ${utc(withdrawn.time)} was withdrawn: ${withdrawn.reason}`;
  } else if (shown && alsoFaulted(shown).length) {
    text = `Also faulted within a minute of this: ${alsoFaulted(shown).join(', ')}. See the list of events.`;
  }
  byId('newer').hidden = !text;
  byId('newer').firstElementChild.textContent = text;
  byId('newer').lastElementChild.hidden = !chosen();
}

function showList() {
  const listed = events.filter((event) => event.candidates || !byId('faults-only').checked);
  const items = listed.map((event) => {
    const link = html('a', { href: `#event=${key(event)}`, class: event.candidates ? 'located' : '' },
      html('span', {}, html('strong', {}, event.feeder), ` ${utc(event.time)}`),
      html('span', {}, event.summary));
    if (shown && key(shown) === key(event)) link.setAttribute('aria-current', 'true');
    return html('li', {}, link);
  });
  fill('events', items.length ? items : [html('li', { class: 'muted' }, html('a', {}, 'None yet'))]);
}

async function poll() {
  let status = null;
  try {
    status = await get('api/status');
    contact = new Date();
    Object.assign(unit, status.unit);
    byId('site').textContent = status.site;
    document.title = `${status.site} · Faultline`;
    if (status.revision !== revision) await loadEvents();
    revision = status.revision;
    showHealth(status);
  } catch (failure) {
    if (status) showHealth(status, `The events cannot be read: ${failure.message}`);
    else showNoContact(contact);
  }
  if (shown) showWhen(shown);
  setTimeout(poll, POLL_MS);
}

function setTheme(day) {
  document.documentElement.classList.toggle('day', day);
  byId('theme').textContent = day ? 'Night' : 'Day';
}

byId('theme').onclick = () => {
  const day = !document.documentElement.classList.contains('day');
  setTheme(day);
  showEvidence(shown);
  localStorage.setItem('theme', day ? 'day' : 'night');
};
byId('faults-only').onchange = showList;
byId('close-up').onchange = () => drawFault(shown);
byId('print').onclick = () => print();
addEventListener('hashchange', () => {
  if (location.hash !== '#health') scrollTo(0, 0);
  loadShown().catch(() => { revision = null; });
});
addEventListener('beforeprint', () => drawFault(shown, true));
addEventListener('afterprint', () => drawFault(shown));

// A phone fires this whenever its address bar slides, which must not undo a zoom.
let width = innerWidth;
addEventListener('resize', () => {
  // Until the events have come, an empty page would read as an all-clear.
  if (width !== innerWidth && revision !== null) render();
  width = innerWidth;
});

poll();
setTheme(localStorage.getItem('theme') === 'day');
