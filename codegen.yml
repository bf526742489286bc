schema: schema.graphql
config:
  enumsAsTypes: true
  useTypeImports: true
  scalars:
    DateTime: string
    Date: string
    JSON: Record<string, unknown>
    Decimal: { input: string | number, output: string }
generates:
  web/src/generated/operations.ts:
    documents: web/src/**/*.graphql
    plugins: [typescript-operations, typed-document-node]
  tests/generated/operations.ts:
    documents: [tests/**/*.graphql, '!tests/releases/*/*']
    plugins: [typescript-operations, typed-document-node]
