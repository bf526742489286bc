import {
  BREAK,
  type DocumentNode,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isScalarType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';

/** graphql-jit runs the later fields of a mutation even when an earlier one has failed. */
function mayHaveSeveralWrites({ operation, selectionSet }: OperationDefinitionNode): boolean {
  const isTypename = (node: SelectionNode): boolean => node.kind === Kind.FIELD && node.name.value === '__typename';
  const [first, ...others] = selectionSet.selections.filter((node) => !isTypename(node));
  return operation === OperationTypeNode.MUTATION && (first?.kind !== Kind.FIELD || others.length > 0);
}

/**
 * Whether graphql-jit answers this operation as graphql-js does, as long as nothing fails.
 * tests/server/compiled-queries.test.ts compares the two on generated operations.
 */
export function isCompilable(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): boolean {
  const required = operation.variableDefinitions?.filter(({ type }) => type.kind === Kind.NON_NULL_TYPE) ?? [];
  let differs = mayHaveSeveralWrites(operation);
  const stopIf = (condition: boolean): unknown => {
    differs ||= condition;
    return differs ? BREAK : undefined;
  };

  const types = new TypeInfo(schema);

  visit(
    document,
    visitWithTypeInfo(types, {
      // It keeps one condition for a field or fragment, however often and wherever that is used.
      Directive: () => stopIf(true),
      // It keeps results and variables in plain objects, and tells fields apart by their path joined with "_".
      Field: ({ alias }) => stopIf(alias !== undefined && (alias.value in {} || alias.value.includes('_'))),
      VariableDefinition: ({ variable }) => stopIf(variable.name.value in {}) ?? false,
      // Inside a literal, it takes a variable that is left out for null, and lets null into a required field.
      Argument: ({ value }) => (value.kind === Kind.VARIABLE ? false : undefined),
      Variable: ({ name }) => stopIf(!required.some(({ variable }) => variable.name.value === name.value)),
      // It reads the literal of a scalar such as JSON only once, and so loses the variables in it.
      ObjectValue: () => stopIf(isScalarType(getNamedType(types.getInputType()))),
      ListValue: () => stopIf(isScalarType(getNullableType(types.getParentInputType()))),
    }),
  );
  return !differs;
}
