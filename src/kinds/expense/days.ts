/** YYYY-MM-DD, in no time zone. Days compare as strings. */
export type Day = string;

/** The day in UTC. A `date` column arrives as its midnight in UTC. */
export function dayOf(instant: Date): Day {
  return instant.toISOString().slice(0, 10);
}

export function midnightOf(day: Day): Date {
  return new Date(`${day}T00:00:00Z`);
}
