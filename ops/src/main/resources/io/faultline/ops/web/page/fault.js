// One event in an operator's words: what, where, and how sure.
import { byId, fill, html } from './dom.js';
import { age, distance, interval, local, sentence, utc } from './format.js';
import { feederDrawing } from './feeder.js';

const STAGES = { first: 'First estimate', final: 'Final', withdrawn: 'Withdrawn', disturbance: 'Disturbance' };

/** Numbers would suggest a ranking, so equally likely places get letters that are no phase's. */
function marks(event) {
  const letters = event.equally_likely && event.candidates.length <= 8;
  return event.candidates.map((place, i) => ({
    place,
    label: event.candidates.length === 1 ? '!' : letters ? 'XYZUVWST'[i] : String(i + 1),
    lesser: i > 0 && !event.equally_likely,
  }));
}

function where(event) {
  const places = event.candidates;
  if (!places) return [sentence(event.reason ?? '')];
  if (event.equally_likely) {
    const kms = places.map((place) => place.distance_km);
    const [near, far] = [distance(Math.min(...kms)), distance(Math.max(...kms))];
    return [
      html('strong', {}, `${places.length} equally likely places`),
      `, ${near === far ? near : `${near.split(' ')[0]} to ${far}`} from the bus`,
    ];
  }
  return [
    places.length > 1 ? 'Most likely ' : '',
    html('strong', {}, distance(event.distance_km)),
    ` from the bus: ${event.words.places[0]}`,
  ];
}

function candidate(event, { place, label, lesser }, i) {
  const bounds = place.low_km == null ? 'no interval yet' : `search ${interval(place.low_km, place.high_km)} (95 %)`;
  return html('li', { class: lesser ? 'lesser' : '' },
    html('span', { class: 'badge' }, label),
    html('span', {},
      html('strong', {}, sentence(event.words.places[i])),
      html('span', { class: 'muted' },
        `${lesser ? 'Less likely · ' : ''}${distance(place.distance_km)} from the bus · ${bounds}`)));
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
    ...[utc(event.time), local(event.time), age(event.time)].filter(Boolean).map((text) => html('span', {}, text)),
  ]);
}

export function drawFault(event, width) {
  byId('figure').hidden = !(event?.candidates && event.nodes);
  if (byId('figure').hidden) return;
  byId('drawing').replaceChildren(feederDrawing(event.nodes, marks(event), width ?? byId('drawing').clientWidth));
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
