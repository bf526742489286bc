import {
  defaultFieldResolver,
  getArgumentValues,
  getNamedType,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInputObjectType,
  isObjectType,
  isScalarType,
} from 'graphql';
import { certain } from '../../common/certain.js';

/** Only a scalar whose `parseLiteral` takes the variables can have one inside its literal. */
function mayHoldVariables(input: GraphQLInputType, seen: Set<GraphQLNamedType> = new Set()): boolean {
  const type = getNamedType(input);
  if (isScalarType(type)) return type.parseLiteral.length > 1;
  if (!isInputObjectType(type) || seen.has(type)) return false;
  seen.add(type);
  return Object.values(type.getFields()).some((field) => mayHoldVariables(field.type, seen));
}

/**
 * graphql-jit reads a scalar's literal once, when it compiles, and so loses `$color` in `values: { color: $color }`.
 * A field that takes such a scalar gets its arguments from graphql-js, whichever of the two runs it.
 */
export function readVariablesInScalars(schema: GraphQLSchema): void {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const field of types.flatMap((type) => Object.values(type.getFields()))) {
    if (!field.args.some(({ type }) => mayHoldVariables(type))) continue;
    const { resolve = defaultFieldResolver } = field;
    field.resolve = (source, _args, context, info) => {
      const args = getArgumentValues(field, certain(info.fieldNodes[0], 'the field'), info.variableValues);
      return resolve(source, args, context, info);
    };
  }
}
