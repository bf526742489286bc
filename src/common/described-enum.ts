import 'reflect-metadata';
import { registerEnumType } from 'type-graphql';

export type EnumValues<Value extends string> = { readonly [Name in Value]: Name };

/** A GraphQL enum that higher folders can add values to, as long as they do so before the schema is built. */
export class OpenEnum {
  readonly type: Record<string, string> = {};
  private readonly valuesConfig: Record<string, { description: string }> = {};

  constructor(name: string, description: string) {
    registerEnumType(this.type, { name, description, valuesConfig: this.valuesConfig });
  }

  add<Value extends string>(descriptions: Record<Value, string>): EnumValues<Value> {
    for (const [value, description] of Object.entries<string>(descriptions)) {
      this.type[value] = value;
      this.valuesConfig[value] = { description };
    }
    return this.type as EnumValues<Value>;
  }
}

/** Declares a GraphQL enum from its values and what each means. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): EnumValues<Value> {
  return new OpenEnum(name, description).add(values);
}
