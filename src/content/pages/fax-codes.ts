// The code words of ITU-T T.4, tables 2 and 3, for runs of 0 to 63 pixels and then of 64, 128 and so on.
// Each is in hex, behind a 1 bit that keeps its leading zeros.
const WHITE = `
  135 47 17 18 1b 1c 1e 1f 33 34 27 28 48 43 74 75 6a 6b a7 8c 88 97 83 84 a8 ab 93 a4 98 102 103 11a 11b 112 113
  114 115 116 117 128 129 12a 12b 12c 12d 104 105 10a 10b 152 153 154 155 124 125 158 159 15a 15b 14a 14b 132 133
  134 3b 32 57 b7 136 137 164 165 168 167 2cc 2cd 2d2 2d3 2d4 2d5 2d6 2d7 2d8 2d9 2da 2db 298 299 29a 58 29b`;
const BLACK = `
  437 a 7 6 b 13 12 23 45 44 84 85 87 104 107 218 417 418 408 867 868 86c 837 828 817 818 10ca 10cb 10cc 10cd 1068
  1069 106a 106b 10d2 10d3 10d4 10d5 10d6 10d7 106c 106d 10da 10db 1054 1055 1056 1057 1064 1065 1052 1053 1024
  1037 1038 1027 1028 1058 1059 102b 102c 105a 1066 1067 40f 10c8 10c9 105b 1033 1034 1035 206c 206d 204a 204b
  204c 204d 2072 2073 2074 2075 2076 2077 2052 2053 2054 2055 205a 205b 2064 2065`;
const EITHER = '808 80c 80d 1012 1013 1014 1015 1016 1017 101c 101d 101e 101f';

export const LONGEST_CODE = 13;
export const LONGEST_RUN = 2560;

/** By colour, white first: the code words in the order above. */
const CODES = [WHITE, BLACK].map((own) =>
  `${own} ${EITHER}`
    .trim()
    .split(/\s+/)
    .map((hex) => Number.parseInt(hex, 16)),
);

const lengthOf = (code: number): number => 31 - Math.clz32(code);

/** Of a run that has a word of its own: one under 64, or a multiple of 64. */
export function codeOf(colour: number, run: number): [bits: number, length: number] {
  const code = CODES[colour]?.[run < 64 ? run : 63 + run / 64] as number;
  return [code ^ (1 << lengthOf(code)), lengthOf(code)];
}

/** By colour, then by the next `LONGEST_CODE` bits: 16 times the run, plus the length of its word. 0 is no word. */
export const RUNS = CODES.map((codes, colour) => {
  const table = new Uint16Array(1 << LONGEST_CODE);
  for (const at of codes.keys()) {
    const run = at < 64 ? at : (at - 63) * 64;
    const [bits, length] = codeOf(colour, run);
    table.fill(run * 16 + length, bits << (LONGEST_CODE - length), (bits + 1) << (LONGEST_CODE - length));
  }
  return table;
});
