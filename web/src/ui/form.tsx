import type { ComponentProps, ReactNode, SubmitEvent } from 'react';
import type { Action } from '../api/use-action.js';

export interface Values {
  /** The text of a field, or of the button that was pressed. Empty if there is none of that name. */
  readonly text: (name: string) => string;
  readonly all: FormData;
  readonly reset: () => void;
}

interface FormProps extends Omit<ComponentProps<'form'>, 'action' | 'onSubmit'> {
  action: Action;
  onSubmit: (values: Values, idempotencyKey: string) => Promise<string | undefined>;
}

/** Its buttons are never disabled while it is busy, because that would take the keyboard's focus away. */
export function Form({ action, onSubmit, className = 'fields', ...props }: FormProps): ReactNode {
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const all = new FormData(form, event.nativeEvent.submitter);
    const text = (name: string): string => (all.get(name) as string | null) ?? '';
    action.run((idempotencyKey) => onSubmit({ text, all, reset: () => form.reset() }, idempotencyKey));
  }
  return <form onSubmit={submit} aria-busy={action.isBusy} className={className} {...props} />;
}

export function Input({ label, ...props }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className={props.type === 'number' ? 'field narrow' : 'field'}>
      {label}
      <input autoComplete="off" {...props} />
    </label>
  );
}

export function Select({ label, ...props }: { label: string } & ComponentProps<'select'>): ReactNode {
  return (
    <label className="field">
      {label}
      <select {...props} />
    </label>
  );
}
