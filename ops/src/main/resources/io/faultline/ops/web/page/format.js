/** The unit in which the site wants its distances. The service sets it. */
export const unit = { symbol: 'km', per_km: 1 };

export const figure = (km, extraDigits = 0) =>
  (km * unit.per_km).toFixed(unit.symbol === 'ft' ? 0 : 2 + extraDigits);

export const distance = (km) => `${figure(km)} ${unit.symbol}`;

export const interval = (lowKm, highKm) => `${figure(lowKm)} to ${distance(highKm)}`;

export const utc = (time) => `${time.slice(0, 10)} ${time.slice(11, 23)} UTC`;

/** The reader's own clock, where that is not UTC. */
export function local(time) {
  const date = new Date(time);
  if (date.getTimezoneOffset() === 0) return '';
  return date.toLocaleString([], { weekday: 'short', hour: '2-digit', minute: '2-digit', timeZoneName: 'short' });
}

export function age(time) {
  const minutes = Math.floor((Date.now() - new Date(time)) / 60000);
  if (minutes < -1) return '';
  if (minutes < 1) return 'just now';
  if (minutes < 120) return `${minutes} min ago`;
  return minutes < 2880 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} days ago`;
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
