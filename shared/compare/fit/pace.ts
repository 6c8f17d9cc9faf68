/** How many solves a fit takes is not known ahead, so each leg's share only nears the leg's end. */
export class Pace {
  solves = 0;
  private leg = { from: 0, to: 0, afterSolves: 0, expected: 1 };

  /** `descentSolves` is what one descent usually takes. */
  constructor(private readonly descentSolves: number) {}

  /** The next leg, which ends at the share `to` after about so many descents. */
  begin(to: number, descents: number): void {
    const expected = descents * this.descentSolves;
    this.leg = { from: this.share(), to, afterSolves: this.solves, expected };
  }

  /** `running` is the share done of a solve under way. */
  share(running = 0): number {
    const { from, to, afterSolves, expected } = this.leg;
    return to - (to - from) * Math.exp((-2 * (this.solves + running - afterSolves)) / expected);
  }
}
