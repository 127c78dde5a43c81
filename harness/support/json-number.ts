/** Sums of this many digits are exact in a double. */
const EXACT_DIGITS = 15;

/** The same text for every spelling of one JSON number: 1.0, 1 and 10e-1. */
export function canonicalNumber(spelling: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = spelling.match(/^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i) ?? [];
  const digits = withoutLeadingZeros(whole + fraction);
  const zeros = countTrailing('0', digits);
  return digits === ''
    ? '0'
    : `${sign}${digits.slice(0, digits.length - zeros)}e${add(exponent, zeros - fraction.length)}`;
}

/** Adds a small number to a decimal of any length. BigInt would take more than linear time to read and print it. */
function add(decimal: string, small: number): string {
  const digits = withoutLeadingZeros(decimal.replace(/^[+-]/, ''));
  if (digits.length <= EXACT_DIGITS) return String(Number(decimal) + small);
  const isNegative = decimal.startsWith('-');
  const low = Number(digits.slice(-EXACT_DIGITS)) + (isNegative ? -small : small);
  const carry = Math.floor(low / 10 ** EXACT_DIGITS);
  const lowDigits = String(low - carry * 10 ** EXACT_DIGITS).padStart(EXACT_DIGITS, '0');
  return (
    (isNegative ? '-' : '') + withoutLeadingZeros(addCarry(`0${digits.slice(0, -EXACT_DIGITS)}`, carry) + lowDigits)
  );
}

/** The carry is -1, 0 or 1. */
function addCarry(digits: string, carry: number): string {
  if (carry === 0) return digits;
  const [from, to] = carry > 0 ? ['9', '0'] : ['0', '9'];
  const rolled = countTrailing(from, digits);
  const place = digits.length - rolled - 1;
  return digits.slice(0, place) + (Number(digits[place]) + carry) + to.repeat(rolled);
}

function withoutLeadingZeros(digits: string): string {
  return digits.replace(/^0+/, '');
}

function countTrailing(digit: string, digits: string): number {
  let count = 0;
  while (digits[digits.length - count - 1] === digit) count++;
  return count;
}
