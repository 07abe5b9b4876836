function format(year: number, ...rest: number[]): string {
  const [month, day, hour, minute, second] = rest.map((part) => String(part).padStart(2, '0'));
  return `${String(year).padStart(4, '0')}-${month}-${day} ${hour}:${minute}:${second}`;
}

/** As a file manager shows it. */
export function localTime(time: Date): string {
  const clock = [time.getHours(), time.getMinutes(), time.getSeconds()];
  return format(time.getFullYear(), time.getMonth() + 1, time.getDate(), ...clock);
}

/** The date is in the high half. Writers without a clock leave zeros, which stand for the start of 1980. */
export function fromDosTime(stamp: number): string {
  const field = (shift: number, bits: number, least: number, most: number): number =>
    Math.min(Math.max((stamp >>> shift) & ((1 << bits) - 1), least), most);
  const clock = [field(11, 5, 0, 23), field(5, 6, 0, 59), field(0, 5, 0, 29) * 2];
  return format(1980 + (stamp >>> 25), field(21, 4, 1, 12), field(16, 5, 1, 31), ...clock);
}

/** Files made together share their time, and so can share its text. */
export function remembered(word: (stamp: number) => string): (stamp: number) => string {
  const known = new Map<number, string>();
  return (stamp) => known.get(stamp) ?? (known.set(stamp, word(stamp)).get(stamp) as string);
}
