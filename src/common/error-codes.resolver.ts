import { Query, Resolver } from 'type-graphql';
import { describedEnum } from './described-enum.js';
import { ERROR_CODES } from './error-codes.js';

export const ErrorCode = describedEnum(
  'ErrorCode',
  'The value of `extensions.code` in a refusal. More values may come.',
  ERROR_CODES,
);

@Resolver()
export class ErrorCodesResolver {
  @Query(() => [ErrorCode], {
    description: 'Every refusal code, so that generated clients can switch over them. Needs no token.',
  })
  errorCodes(): string[] {
    return Object.keys(ERROR_CODES);
  }
}
