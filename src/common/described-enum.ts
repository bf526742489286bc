import { registerEnumType } from 'type-graphql';

export type EnumValues<Value extends string> = { readonly [Name in Value]: Name };

/** Each key as its own value. */
export function namesOf<Value extends string>(descriptions: Record<Value, string>): EnumValues<Value> {
  return Object.fromEntries(Object.keys(descriptions).map((value) => [value, value])) as EnumValues<Value>;
}

/** Declares a GraphQL enum from its values and what each means. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): EnumValues<Value> {
  const type = namesOf(values);
  const meanings = Object.entries<string>(values).map(([value, meaning]) => [value, { description: meaning }] as const);
  registerEnumType<object>(type, { name, description, valuesConfig: Object.fromEntries(meanings) });
  return type;
}
