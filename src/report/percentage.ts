/** Rounded down, because a receiver may demand 100% and one bad record in a million must not read so. */
export function percentage(rate: number, decimals = 2): string {
  // The small addend undoes binary error: 0.57 × 10000 is just under 5700.
  const steps = Math.floor(rate * 10 ** (decimals + 2) + 1e-9);
  return `${steps / 10 ** decimals}%`;
}
