import type { CostName } from '@terrain/hikers';
import type { HikerName } from '../jobs/hikes.js';

interface HikerInfo {
  readonly label: string;
  readonly summary: string;
  /** The parts of a plan that it heeds. */
  readonly takes: readonly ('cost' | 'maxGrade')[];
}

export const HIKERS: Readonly<Record<HikerName, HikerInfo>> = {
  'least-cost': { label: 'Least cost', summary: 'The cheapest route there is', takes: ['cost', 'maxGrade'] },
  gentlest: { label: 'Gentlest', summary: 'The route whose steepest step is least', takes: ['cost'] },
  stepwise: { label: 'Stepwise', summary: 'Takes the most level step towards the end', takes: [] },
  'best-stepwise': { label: 'Best stepwise', summary: 'The best of the stepwise hikes', takes: [] },
  'maximum-cost': { label: 'Maximum cost', summary: 'Takes the step of most height change', takes: [] },
  arc: { label: 'Arc', summary: 'Bends away from the straight line', takes: [] },
  random: { label: 'Random', summary: 'Wanders towards the end', takes: ['maxGrade'] },
  'slope-reduction': {
    label: 'Slope reduction',
    summary: 'Breeds random hikes into a gentler one',
    takes: ['maxGrade'],
  },
};

export const COSTS: Readonly<Record<CostName, string>> = {
  tobler: 'Time (Tobler)',
  naismith: 'Time (Naismith)',
  'irmischer-clarke': 'Time (Irmischer-Clarke)',
  minetti: 'Energy (Minetti)',
  pandolf: 'Energy (Pandolf)',
  elevation: 'Height change',
  distance: 'Distance',
};
