import { type ReactNode, useEffect, useState } from 'react';

function asClock(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

/** Only shows the time. The server ends the group, and says so through the subscription. */
export function Countdown({ until }: { until: string }): ReactNode {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const secondsLeft = Math.max(0, Math.floor((Date.parse(until) - nowMs) / 1000));
  return (
    <span role="timer" className={secondsLeft < 300 ? 'badge warm' : 'badge'}>
      {secondsLeft > 0 ? `${asClock(secondsLeft)} left` : 'Closing…'}
    </span>
  );
}
