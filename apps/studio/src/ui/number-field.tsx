import type { NumberLimits } from '@terrain/pipeline';
import type { JSX } from 'preact';
import { type FieldProps, TextField } from './controls.js';

export type Limits = Omit<NumberLimits, 'unit'>;

/** Throws what is wrong with the text, in words for a form. */
export function parseNumber(text: string, { min, max, above, integer }: Limits = {}): number {
  const value = text === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new Error('Enter a number, such as 12.5.');
  if (integer && !Number.isInteger(value)) throw new Error('Enter a whole number.');
  if (min !== undefined && value < min) throw new Error(`Enter ${min} or more.`);
  if (max !== undefined && value > max) throw new Error(`Enter ${max} or less.`);
  if (above !== undefined && value <= above) throw new Error(`Enter more than ${above}.`);
  return value;
}

interface NumberProps extends FieldProps {
  readonly value: number | undefined;
  readonly limits?: Limits;
  readonly placeholder?: string;
  readonly onChange: (value: number) => void;
  /** With this, the field may be left empty. */
  readonly onClear?: () => void;
}

export function NumberField({ value, limits, onChange, onClear, ...field }: NumberProps): JSX.Element {
  const commit = (text: string): void => (text === '' && onClear ? onClear() : onChange(parseNumber(text, limits)));
  return <TextField {...field} value={String(value ?? '')} onChange={commit} />;
}

interface GradeProps extends Partial<Pick<NumberProps, 'label' | 'help' | 'value' | 'placeholder'>> {
  /** Only a lower bound of 0 is meant, which is the same in percent. */
  readonly limits?: Pick<Limits, 'min' | 'above'>;
  readonly onChange: (grade?: number) => void;
}

/** Rise over run, typed and shown in percent. */
export function GradeField(props: GradeProps): JSX.Element {
  const { label = 'Steepest grade', help, placeholder = 'No limit', limits = { above: 0 }, value, onChange } = props;
  return (
    <NumberField
      {...{ label, help, placeholder, limits }}
      aside="%"
      value={value && Number((100 * value).toPrecision(12))}
      onChange={(percent) => onChange(percent / 100)}
      onClear={() => onChange(undefined)}
    />
  );
}
