// The fast path of large files: a line of nothing but numbers, read without cutting it into strings.
const codeOf = (character: string): number => character.charCodeAt(0);
const [ZERO, SPACE, TAB, MINUS, PLUS, LOWER_E] = ["0", " ", "\t", "-", "+", "e"].map(codeOf) as [
  number,
  number,
  number,
  number,
  number,
  number,
];
const TO_LOWER_CASE = 0x20;
/** Exact as doubles, so that one product or quotient with a safe integer is rounded correctly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** From here on lie the codes that instruments send for "no value". */
const LARGEST = 1e37;

/** The line's numbers, or undefined if it holds anything else. A space stands for any white space. */
export function plainNumbers(
  line: string,
  separator: string,
  decimalMark: string,
): number[] | undefined {
  const [joint, mark] = [codeOf(separator), codeOf(decimalMark)];
  const isBlank = (code: number): boolean => code === SPACE || (code === TAB && joint === SPACE);
  const values: number[] = [];
  for (let at = 0; ; at++) {
    while (isBlank(line.charCodeAt(at))) at++;
    const start = at;
    const sign = line.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === mark && code !== joint && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    if (digits === 0) return undefined;
    let power = wholeDigits < 0 ? 0 : wholeDigits - digits;
    if (at < line.length && (line.charCodeAt(at) | TO_LOWER_CASE) === LOWER_E) {
      const exponentSign = line.charCodeAt(++at);
      if (exponentSign === MINUS || exponentSign === PLUS) at++;
      const first = at;
      let exponent = 0;
      for (
        ;
        at < line.length && line.charCodeAt(at) >= ZERO && line.charCodeAt(at) <= ZERO + 9;
        at++
      )
        exponent = exponent * 10 + (line.charCodeAt(at) - ZERO);
      if (at === first) return undefined;
      power += exponentSign === MINUS ? -exponent : exponent;
    }
    const scale = POWERS_OF_TEN[Math.abs(power)];
    const value =
      scale === undefined || mantissa > Number.MAX_SAFE_INTEGER
        ? Number(line.slice(start, at).replace(decimalMark, "."))
        : (sign === MINUS ? -1 : 1) * (power < 0 ? mantissa / scale : mantissa * scale);
    if (!(Math.abs(value) < LARGEST)) return undefined;
    values.push(value);
    if (at === line.length) return values;
    if (line.charCodeAt(at) !== joint && !(joint === SPACE && isBlank(line.charCodeAt(at))))
      return undefined;
  }
}
