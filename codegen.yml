schema: schema.graphql
config:
  enumsAsTypes: true
  useTypeImports: true
  scalars:
    DateTime: string
    Date: string
    Decimal: { input: string | number, output: string }
generates:
  tests/generated/operations.ts:
    documents: tests/**/*.graphql
    plugins: [typescript-operations, typed-document-node]
