/**
 * The browser's time zone, as the API's `zone` takes it. Today's offset follows, for a gateway that does not know the name.
 * @returns {string}
 */
export function timeZones() {
  const minutes = -new Date().getTimezoneOffset();
  const parts = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  const offset = (minutes < 0 ? '-' : '+') + parts.map(part => String(part).padStart(2, '0')).join(':');
  return `${Intl.DateTimeFormat().resolvedOptions().timeZone},${offset}`;
}
