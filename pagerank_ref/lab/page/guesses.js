// Reading a number as a student writes it, and comparing it with the right one.

const PLACES = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
const FRACTION = /^([-+]?\d+(?:\.\d+)?)\/(\d+(?:\.\d+)?)$/;
const DECIMAL = /^[-+]?(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?(%?)$/;

// Take the number out of a guess such as "w = 5/8", "3rd place" or "about 66,7 %".
function bareNumber(guess) {
  const text = guess.toLowerCase().split(/[=≈~]/).at(-1)
    .replace(/[a-z]+/g, (word) => (PLACES.includes(word) ? PLACES.indexOf(word) + 1 : word))
    .replace(/\b(about|the|in|place)\b|(?<=\d)(st|nd|rd|th)\b|[#º°()]/g, "");
  if (/\d\s+\d/.test(text)) return ""; // "1 1/2" is not 11/2
  return text.replace(/\s/g, "").replace(/\.$/, "").replace(",", ".").replace(/[−–]/g, "-");
}

// "right", "wrong", "unread", or "rough" if it has too few digits to tell. A fraction must be exact.
// A decimal may be rounded, if it keeps two significant digits or more, or cut off, if it keeps three.
export function verdictOn(guess, value) {
  const text = bareNumber(guess), fraction = FRACTION.exec(text), decimal = DECIMAL.exec(text);
  const isWithin = (number, gap) => Math.abs(number - value) <= gap + 1e-9 * Math.abs(value) + 1e-15;
  if (fraction) return isWithin(fraction[1] / fraction[2], 0) ? "right" : "wrong";
  if (!decimal) return "unread";
  const [, whole, decimals, exponent, percent] = decimal;
  const number = parseFloat(text) / (percent ? 100 : 1);
  const lastDigit = 10 ** ((exponent ?? 0) - decimals.length - (percent ? 2 : 0));
  if (isWithin(number, 0)) return "right";
  if (lastDigit >= 1) return "wrong";
  const digits = (whole + decimals).replace(/^0+/, "").length;
  if (isWithin(number, lastDigit / 2)) return digits >= 2 ? "right" : "rough";
  const isCutOff = Math.abs(number) < Math.abs(value) && isWithin(number, 0.999 * lastDigit);
  if (!isCutOff) return "wrong";
  return digits >= 3 ? "right" : "rough";
}

export const ADVICE = {
  unread: "We cannot read that. Write one number, such as 3, 2/5 or 0.42.",
  rough: "That is close. Write more digits, or a fraction.",
};
