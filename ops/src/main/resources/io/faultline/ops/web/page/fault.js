// One event in an operator's words: what, where, and how sure.
import { byId, fill, html } from './dom.js';
import { age, distance, interval, local, sentence, utc } from './format.js';
import { feederDrawing, nodesWithin } from './feeder.js';

const STAGES = { first: 'First estimate', final: 'Final', withdrawn: 'Withdrawn', disturbance: 'Disturbance' };

/** Keeps a name with a hyphen, and a number with its unit, on one line. */
const unbroken = (text) => text.split(/(\S+-\S+|[\d.]+ (?:km|mi|m|ft)\b|\(95 % sure\),?)/)
  .map((part, i) => (i % 2 ? html('span', { class: 'whole' }, part) : part));

/** Places are numbered as in the text form. Only one that fits worse is drawn fainter. */
function marks(event) {
  return event.candidates.map((place, i) => ({
    place,
    label: event.candidates.length === 1 ? '!' : String(i + 1),
    lesser: i > 0 && !event.equally_likely,
  }));
}

function where(event) {
  const places = event.candidates;
  if (!places) return [sentence(event.reason ?? '')];
  if (event.equally_likely) {
    const stretch = places[0].low_km == null
      ? `about ${distance(event.distance_km)}`
      : interval(Math.min(...places.map((p) => p.low_km)), Math.max(...places.map((p) => p.high_km)));
    return [html('strong', {}, `${places.length} equally likely places`), ...unbroken(`, ${stretch} from the bus`)];
  }
  return [
    places.length > 1 ? 'Most likely ' : '',
    html('strong', {}, distance(event.distance_km)),
    ...unbroken(` from the bus: ${event.words.places[0]}`),
  ];
}

/** The stretch to search, and the nodes in it: the fault may lie beyond the span that is named. */
function search(event, place) {
  if (place.low_km == null) return 'No interval yet';
  const inside = event.nodes ? nodesWithin(event.nodes, place) : [];
  const listed = inside.length > 6 ? `${inside.length} nodes` : inside.join(', ');
  const verb = event.candidates.length > 1 ? 'On this branch, search' : 'Search';
  return `${verb} ${interval(place.low_km, place.high_km)} (95 % sure)${listed && `, which takes in ${listed}`}`;
}

function candidate(event, { place, label, lesser }, i) {
  return html('li', { class: lesser ? 'lesser' : '' },
    html('span', { class: 'badge' }, label),
    html('span', {},
      html('strong', {}, unbroken(sentence(event.words.places[i]))),
      html('span', { class: 'muted' }, `${lesser ? 'Less likely · ' : ''}${distance(place.distance_km)} from the bus`),
      html('span', { class: 'search' }, unbroken(search(event, place)))));
}

function facts(event) {
  return [
    event.equally_likely && 'The measurements at the bus cannot tell these branches apart.',
    event.resistance_ohm != null && `Fault resistance ${event.resistance_ohm.toFixed(1)} Ω.`,
    event.duration_ms != null && `Lasted ${event.duration_ms.toFixed(0)} ms.`,
    event.uncertainty && `The interval comes mostly from ${event.uncertainty}.`,
  ].filter(Boolean).join(' ');
}

function warnings(event) {
  return [
    event.stage === 'first' && 'A quick estimate, not confirmed: no final record has followed it so far.',
    event.stored === false && 'Not yet stored: a restart now would lose this event.',
    ...event.warnings.map(sentence),
  ].filter(Boolean);
}

export function showWhen(event) {
  fill('when', [
    html('span', { class: `tag ${event.stage}` }, STAGES[event.stage]),
    ...[utc(event.time), local(event.time)].filter(Boolean).map((text) => html('span', {}, text)),
    html('span', { class: 'age' }, age(event.time)),
  ]);
}

export function drawFault(event, forPrint = false) {
  byId('figure').hidden = !(event?.candidates && event.nodes);
  if (byId('figure').hidden) return;
  const closeUp = byId('close-up').checked;
  byId('drawing').replaceChildren(feederDrawing(event.nodes, marks(event), forPrint ? null : byId('drawing').clientWidth, closeUp));
  byId('key').textContent = `To scale along the conductors.${
    event.candidates[0].low_km == null ? '' : ' The shaded band is the 95 % interval.'}`;
}

export function showFault(event, downloadUrl) {
  byId('event').hidden = !event;
  if (!event) return;
  showWhen(event);
  byId('what').textContent = `${event.feeder}: ${event.candidates ? event.words.type : 'no fault located'}`;
  byId('where').replaceChildren(...where(event));
  fill('warnings', warnings(event).map((text) => html('li', {}, text)));
  fill('candidates', event.candidates ? marks(event).map((mark, i) => candidate(event, mark, i)) : []);
  byId('facts').textContent = facts(event);
  byId('reference').textContent = `Event ${event.id}, from ${event.source}`;
  byId('print').hidden = !event.candidates;
  byId('download').hidden = !event.evidence;
  byId('download').href = downloadUrl;
  drawFault(event);
}
