// What the user has chosen, and what is drawn where two choices cannot both hold.
import type { Dataset } from './datasets.js';

export interface Settings {
  readonly data: string;
  readonly method: 'default' | 'smooth' | 'spline' | 'monotone';
  readonly k: number;
  readonly extrapolate: number;
  readonly backend: 'auto' | 'wasm' | 'js' | 'gpu';
  readonly shape: 'flat' | 'globe' | 'turning';
  readonly periodic: boolean;
}

export interface Outcome {
  readonly settings: Settings;
  /** Why a setting differs from the choice, or has no effect. */
  readonly reasons: readonly string[];
}

const HIGHEST_MONOTONE_K = 3;

/** A choice that has to give way is kept, so that it comes back once it can hold. */
export class Choices {
  /** Of the data and the shape, the one that was chosen last holds. */
  private isShapeNewer = false;
  /** Whether an axis repeats is a matter of the data, so each data set has a choice of its own. */
  private readonly periodicByData = new Map<string, boolean>();

  constructor(
    private chosen: Settings,
    private readonly datasets: Record<string, Dataset>,
  ) {}

  /** Takes the named one of the settings that the controls show as the user's choice. */
  choose(name: string, shown: Settings): void {
    if (name === 'periodic') this.periodicByData.set(shown.data, shown.periodic);
    if (name === 'data') this.isShapeNewer = false;
    if (name === 'shape') this.isShapeNewer = true;
    this.chosen = { ...this.chosen, [name]: shown[name as keyof Settings] };
  }

  settle(): Outcome {
    const reasons: string[] = [];
    const { data, shape } = this.settleShape(reasons);
    const k = this.settleOrder(reasons);
    const periodic = this.settlePeriodic(data, reasons);
    return { settings: { ...this.chosen, data, shape, k, periodic }, reasons };
  }

  private settleShape(reasons: string[]): Pick<Settings, 'data' | 'shape'> {
    const { data, shape } = this.chosen;
    const { title, isGlobal } = this.datasets[data];
    if (shape === 'flat' || isGlobal) return { data, shape };
    if (this.isShapeNewer) {
      reasons.push(`Only the geoid covers a globe. ${title} comes back when the shape is flat.`);
      return { data: 'geoid', shape };
    }
    reasons.push(`${title} does not cover a globe, so it is drawn flat. The globe comes back with the geoid.`);
    return { data, shape: 'flat' };
  }

  private settleOrder(reasons: string[]): number {
    const { method, k } = this.chosen;
    if (method === 'monotone' && k > HIGHEST_MONOTONE_K) {
      reasons.push(`The monotone method is at most cubic, so k is 3. Your k=${k} comes back with another method.`);
      return HIGHEST_MONOTONE_K;
    }
    if (method !== 'default' && k === 0) reasons.push('At k=0, every method takes the nearest node.');
    if (method !== 'default' && k === 1) reasons.push('At k=1, every method is linear.');
    return k;
  }

  private settlePeriodic(data: string, reasons: string[]): boolean {
    const periodic = this.periodicByData.get(data) ?? this.datasets[data].isGlobal;
    const hasUnusualChoice = [...this.periodicByData].some(([name, own]) => own !== this.datasets[name].isGlobal);
    const overridesChoice = hasUnusualChoice && periodic !== this.chosen.periodic;
    if (overridesChoice) reasons.push('Each data set keeps its own choice of “Periodic across”.');
    return periodic;
  }
}
