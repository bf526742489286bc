import { makeVar } from '@apollo/client';
import { useReactiveVar } from '@apollo/client/react';
import { createContext, useContext } from 'react';
import type { SocketState } from './connection.js';

export const SocketStateContext = createContext(makeVar<SocketState>({ isLive: false, drops: 0 }));

export function useSocketState(): SocketState {
  return useReactiveVar(useContext(SocketStateContext));
}
