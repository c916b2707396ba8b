import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { messageOf } from '../workers/messages.js';

interface ButtonProps {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function Button({ label, icon: Icon, primary, ...rest }: ButtonProps & { primary?: boolean }): JSX.Element {
  return (
    <button class={primary ? 'button primary' : 'button'} {...rest}>
      {Icon && <Icon size={16} />}
      {label}
    </button>
  );
}

export function IconButton({ label, icon: Icon, ...rest }: ButtonProps & { icon: LucideIcon }): JSX.Element {
  return (
    <button class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon size={18} />
    </button>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export interface FieldProps {
  readonly label: string;
  /** Beside the label: a unit, or the value. */
  readonly aside?: string;
  readonly help?: string;
}

interface Links {
  readonly id: string;
  readonly 'aria-describedby': string;
}

function Field({
  label,
  aside,
  help,
  error,
  children,
}: FieldProps & { error?: string; children: (links: Links) => JSX.Element }): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <div class="field-head">
        <label for={id}>{label}</label>
        <span>{aside}</span>
      </div>
      {children({ id, 'aria-describedby': `${id}-help` })}
      <small id={`${id}-help`} class={error && 'invalid'} role={error ? 'alert' : undefined}>
        {error ?? help}
      </small>
    </div>
  );
}

export type Choices<Value extends string> = readonly (readonly [value: Value, label: string])[];

interface ChoiceProps<Value extends string> extends FieldProps {
  readonly value: Value | undefined;
  readonly choices: Choices<Value>;
  readonly onChange: (value: Value) => void;
}

export function choicesOf<Value extends string>(labels: Readonly<Record<Value, string>>): Choices<Value> {
  return Object.entries(labels) as [Value, string][];
}

export function Select<Value extends string>(
  props: ChoiceProps<Value> & { children?: ComponentChildren },
): JSX.Element {
  const { value, choices, onChange, children, ...field } = props;
  return (
    <Field {...field}>
      {(links) => (
        <select {...links} value={value ?? ''} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
          {choices.map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
          {children}
        </select>
      )}
    </Field>
  );
}

/** A few choices, all in sight. */
export function Segments<Value extends string>({ label, value, choices, onChange }: ChoiceProps<Value>): JSX.Element {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map(([each, text]) => (
        <label key={each}>
          <input type="radio" name={name} checked={each === value} onChange={() => onChange(each)} />
          {text}
        </label>
      ))}
    </div>
  );
}

interface SliderProps extends FieldProps {
  readonly value: number;
  readonly text: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly onChange: (value: number) => void;
}

export function Slider({ label, help, text, onChange, ...range }: SliderProps): JSX.Element {
  return (
    <Field label={label} aside={text} help={help}>
      {(links) => (
        <input
          type="range"
          {...links}
          {...range}
          aria-valuetext={text}
          onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
        />
      )}
    </Field>
  );
}

export function Checkbox({
  label,
  help,
  checked,
  onChange,
}: FieldProps & { checked: boolean; onChange: (checked: boolean) => void }): JSX.Element {
  return (
    <div class="field">
      <label class="checkbox">
        <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
        {label}
      </label>
      <small>{help}</small>
    </div>
  );
}

interface TextProps extends FieldProps {
  readonly value: string;
  readonly placeholder?: string;
  readonly onFocus?: () => void;
  /** Called on Enter, and on leaving. What it throws is shown under the field. */
  readonly onChange: (text: string) => void;
}

export function TextField({ value, placeholder, onFocus, onChange, ...field }: TextProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const settle = (): void => {
    setDraft(undefined);
    setError(undefined);
  };
  useEffect(settle, [value]);
  const commit = (text: string): void => {
    try {
      onChange(text.trim());
      settle();
    } catch (problem) {
      setError(messageOf(problem));
    }
  };
  return (
    <Field {...field} error={error}>
      {(links) => (
        <input
          type="text"
          {...{ ...links, placeholder, onFocus }}
          autocomplete="off"
          spellcheck={false}
          aria-invalid={error !== undefined}
          value={draft ?? value}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onChange={({ currentTarget }) => commit(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function Facts({ rows }: { rows: readonly (readonly [name: string, value: string])[] }): JSX.Element {
  return (
    <dl class="facts">
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
