import {
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isCompositeType,
  isIntrospectionType,
  isListType,
  isObjectType,
} from 'graphql';

/** The fields that hold a list of objects, on the types that pass `isWanted`. */
export function objectLists(
  schema: GraphQLSchema,
  isWanted: (type: GraphQLObjectType) => boolean = () => true,
): GraphQLField<unknown, object>[] {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type) && isWanted(type))
    .flatMap((type: GraphQLObjectType<unknown, object>) => Object.values(type.getFields()))
    .filter(({ type }) => isListType(getNullableType(type)) && isCompositeType(getNamedType(type)));
}
