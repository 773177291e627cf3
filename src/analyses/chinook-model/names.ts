import { labelKey, type Problems, shown, suggestion } from "../../inputs/index.ts";

/** Finds the rows of one table by the names that other tables give them. */
export class Names {
  private readonly places = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly section: string,
    private readonly problems: Problems,
  ) {}

  add(name: string, place: number, row: object, key: string): void {
    if ((this.places.get(labelKey(name)) ?? place) !== place) {
      this.problems.add(`${shown(name)} stands for an earlier row of ${this.section} too. Change one.`, row, key);
    }
    this.places.set(labelKey(name), place);
    this.names.push(name);
  }

  /** An unknown name is reported once, however many rows have it. */
  find(name: string, row: object, key: string): number | undefined {
    const place = this.places.get(labelKey(name));
    if (place === undefined && !this.reported.has(name)) {
      this.reported.add(name);
      const advice = /^\d+$/.test(name) ? "Add its row there, with that number." : suggestion(name, this.names);
      this.problems.add(`${shown(name)} is not in ${this.section}. ${advice}`, row, key);
    }
    return place;
  }
}
