import { type ReactNode, useState } from 'react';

/** Asks once, since nothing brings a deleted entry back. It stays one button, and so keeps the keyboard's focus. */
export function DeleteButton({ onConfirm }: { onConfirm: () => void }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  return (
    <button
      className={isAsking ? 'small asking' : 'quiet small'}
      onClick={isAsking ? onConfirm : () => setAsking(true)}
      onBlur={() => setAsking(false)}
    >
      {isAsking ? 'Really delete' : 'Delete'}
    </button>
  );
}
