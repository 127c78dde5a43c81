// One spelling for each value, by toml-test's rules of equality. Text that is no such value stays as it is, and so differs.

/** @typedef {{ type: string, value: string }} Scalar */

const DATE = String.raw`(?<date>\d{4}-\d\d-\d\d)`;
const TIME = String.raw`(?<hour>\d\d?)(?<rest>:[0-5]\d:[0-5]\d)(?:[.,](?<fraction>\d+))?`;
const OFFSET = String.raw`(?:Z|(?<sign>[+-])(?<hours>[01]\d|2[0-4]):(?<minutes>[0-5]\d|60))`;
const MOMENTS = new Map([
  ['datetime', new RegExp(`^${DATE}[T ]${TIME}${OFFSET}$`, 'i')],
  ['datetime-local', new RegExp(`^${DATE}[T ]${TIME}$`, 'i')],
  ['date-local', new RegExp(`^${DATE}$`)],
  ['time-local', new RegExp(`^${TIME}$`)],
]);
const DECIMAL = /^[+-]?(\d+(_\d+)*(\.(\d+(_\d+)*)?)?|\.\d+(_\d+)*)(e[+-]?\d+(_\d+)*)?$/;
const HEXADECIMAL = /^(?<sign>[+-]?)0x(?=\.?[\da-f])(?<whole>[\da-f]*)(?:\.(?<fraction>[\da-f]*))?p(?<power>[+-]?\d+)$/;

/** @type {(scalar: Scalar) => Scalar} */
export function normalizeScalar({ type, value }) {
  if (type === 'bool') return { type, value: value.toLowerCase() };
  if (type === 'float') return { type, value: spellFloat(value.toLowerCase()) ?? value };
  const parts = MOMENTS.get(type)?.exec(value)?.groups;
  return { type, value: (parts && spellMoment(type, parts)) ?? value };
}

/** @type {(text: string) => string | undefined} Neither the sign of NaN nor that of zero counts. */
function spellFloat(text) {
  if (/^[+-]*nan$/.test(text)) return 'nan';
  if (/^[+-]?inf(inity)?$/.test(text)) return text[0] === '-' ? '-inf' : 'inf';
  const number = DECIMAL.test(text) ? Number(text.replaceAll('_', '')) : readHexadecimal(text);
  return Number.isFinite(number) ? String(number) : undefined;
}

/** @param {string} text As C prints it with %a. */
function readHexadecimal(text) {
  const { sign, whole, fraction = '', power } = HEXADECIMAL.exec(text)?.groups ?? {};
  const digits = Number(`0x${whole}${fraction}`) / 16 ** fraction.length;
  return (sign === '-' ? -digits : digits) * 2 ** Number(power);
}

/** @type {(type: string, parts: Record<string, string | undefined>) => string | undefined} Exact to the nanosecond. */
function spellMoment(type, { date = '2000-01-01', hour = '0', rest = ':00:00', fraction = '', sign, hours, minutes }) {
  const local = `${date}T${hour.padStart(2, '0')}${rest}`;
  const instant = new Date(`${local}Z`);
  // Date would move 30 February into March.
  if (!instant.toJSON()?.startsWith(local)) return undefined;
  if (sign)
    instant.setUTCMinutes(instant.getUTCMinutes() - Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)));
  const [day, clock = ''] = instant.toISOString().split('T');
  const time = clock.slice(0, 8) + `.${fraction.slice(0, 9)}`.replace(/\.?0*$/, '');
  if (type === 'date-local') return day;
  return type === 'time-local' ? time : `${day}T${time}${type === 'datetime' ? 'Z' : ''}`;
}
