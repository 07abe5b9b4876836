import { type Outcome, valueIn } from './outcome.js';
import { fold } from './text.js';

/** In a code, it stands for any whole number up to 999: `D{n}` spells `{n}年`. */
export const ANY_NUMBER = '{n}';

const NUMBER = /(?<![\d.])0?([1-9]\d{0,2})(?![\d.])/;

/** Extends a code's reading or writing to the codes with `{n}`. One that is listed by itself comes first. */
export function withAnyNumber(convert: (text: string) => Outcome): (text: string) => Outcome {
  return (text) => {
    const listed = convert(text);
    const match = valueIn(listed) === undefined ? NUMBER.exec(fold(text)) : null;
    const general = match && valueIn(convert(fold(text).replace(NUMBER, ANY_NUMBER)));
    return general?.includes(ANY_NUMBER) ? general.replace(ANY_NUMBER, match?.[1] as string) : listed;
  };
}
