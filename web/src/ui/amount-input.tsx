import type { ComponentProps, ReactNode } from 'react';
import { Input } from './form.js';

/** The server knows how many decimals a currency has, and says so if there are too many. */
export function AmountInput(props: ComponentProps<typeof Input>): ReactNode {
  return <Input type="number" min={0} step="any" {...props} />;
}
